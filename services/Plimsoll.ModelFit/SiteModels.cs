using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Models;
using Plimsoll.Models.History;
using Plimsoll.Statistics.Vines;
using Plimsoll.Streaming.State;

namespace Plimsoll.ModelFit;

/// <summary>Refits the window and the climate of one site from its history.</summary>
internal sealed class SiteModels(Site site, IState state, SeaHistory history)
{
    private const double FewestClimateDays = 10;
    private const int FewestDirectionRows = 40;

    // A variable joins the window's model once it has been observed for a third of the window.
    private const double WindowParts = 3;

    // How often a vine's families are chosen anew. In between, only their parameters are refitted.
    private const int WindowReviewDays = 5;
    private const int ClimateReviewMonths = 3;

    private readonly SeaVariable[] candidates = JointFit.Candidates(site.Variables);

    // Each different set of variables that an asset reads.
    private readonly SeaVariable[][] assetVariables =
    [
        .. site.Assets.Select(asset => asset.Variables).DistinctBy(variables => string.Join(' ', variables)),
    ];

    /// <summary>The vines of the last window, from which the next fit starts.</summary>
    public static StateKey<Vine[]> WindowVinesKey { get; } = new("window_vines");

    public JointModel ClimateModel => Climate.Model;

    private StoredClimate Climate
    {
        get => state.Get(StoredClimate.Key) ?? StoredClimate.Empty;
        set => state.Set(StoredClimate.Key, value);
    }

    /// <returns>The window's model and its report.</returns>
    public List<Message> RefitWindow(long end)
    {
        var whole = StepPeaks.Read(history, candidates, end - site.Window, end, site.Step);
        var record = WithoutDirections(whole);
        var isReviewDay = end / Duration.Day % WindowReviewDays == 0;
        var refit = new VineRefit(JointFit.WindowRows, state.Get(WindowVinesKey) ?? [], isReviewDay);
        var fit = JointFit.Fit(record, site, site.Window / WindowParts / Duration.Day, refit, ClimateModel);
        var model = fit.Model;

        var assetVines = FitAssetVines(record, model, refit);
        var allVines = assetVines.Prepend(model.Vine).Distinct();
        state.Set(WindowVinesKey, [.. allVines.Select(vine => NumberedByVariable(model, vine))]);

        var report = FitReports.DescribeJointFit(site, FitReport.Window, end, fit) with
        {
            Inputs = FitReports.DescribeInputs(site, record),
        };
        return
        [
            new WindowFit(end, model, [.. fit.Failures.Keys], assetVines) { Directions = SampleDirections(whole) },
            report,
        ];
    }

    /// <returns>The report, and the new model unless the old one stays.</returns>
    /// <param name="end">The end of the record.</param>
    /// <param name="ranksDirections">
    /// Whether directions join the vine, as a design of solver runs or a study needs.
    /// </param>
    public List<Message> RefitClimate(long end, bool ranksDirections = true)
    {
        var whole = history.Read(candidates, end - SeaHistory.ClimateLength, end);
        var record = ranksDirections ? whole : WithoutDirections(whole);
        var isReviewMonth = end / Duration.Day / RefitSchedule.ClimateDays % ClimateReviewMonths == 0;
        var isUnderAYear = record.Times.Length < Duration.Year / site.Step;
        var refit = ClimateVineRefit(reviews: isReviewMonth || isUnderAYear);
        var fit = JointFit.Fit(record, site, FewestClimateDays, refit, climate: null);
        var inputs = FitReports.DescribeInputs(site, record);
        List<Message> messages =
        [
            FitReports.DescribeJointFit(site, FitReport.Climate, end, fit) with
            {
                Inputs = inputs,
            },
        ];

        // The old climate stays if the new one has lost one of its variables to a failed fit.
        var hasLostAVariable = fit.Failures.Keys.Intersect(ClimateModel.Variables).Any();
        if (!hasLostAVariable)
        {
            Climate = new StoredClimate(end, fit.Model, Conditioned: []);
            messages.Add(new ClimateFit(end, fit.Model) { Directions = SampleDirections(whole) });
        }

        return messages;
    }

    /// <summary>
    /// Prepares the fit of the vine that draws what a sea state lacks. The fit itself needs no state.
    /// </summary>
    /// <returns>Null if the sea state lacks nothing that can be drawn, or if that vine has been sent.</returns>
    public Func<Message[]>? PrepareConditionalFit(SeaState sea)
    {
        if (Array.TrueForAll(site.Variables, sea.Has))
        {
            return null;
        }

        var climate = Climate;
        var modelled = climate.Model.Variables;
        var ranked = Array.FindAll(modelled, variable => !variable.IsDirection());
        var given = Array.FindAll(ranked, sea.Has);
        SeaVariable[] wanted = [.. ranked.Except(given).Intersect(site.Variables)];
        var wasSent = Array.Exists(climate.Conditioned, sent => sent.SequenceEqual(given));
        if (given.Length == 0 || wanted.Length == 0 || wasSent)
        {
            return null;
        }

        SeaVariable[] variables = [.. given, .. wanted];
        var record = history.Read(variables, climate.End - SeaHistory.ClimateLength, climate.End);
        Climate = climate with { Conditioned = [.. climate.Conditioned, given] };
        var refit = ClimateVineRefit(reviews: false);
        return () => [new ConditionalFit(given, JointFit.FitVine(record.Complete(variables), modelled, given, refit))];
    }

    /// <summary>
    /// The vine with variables' numbers for columns, which hold whatever variables the next model has.
    /// </summary>
    private static Vine NumberedByVariable(JointModel model, Vine vine) =>
        vine.Renumbered(column => (int)model.Variables[column]);

    /// <summary>
    /// A vine that starts with each asset's variables. Drawing through those of other assets would cost far more than
    /// fitting a small vine.
    /// </summary>
    private Vine[] FitAssetVines(SeaRecord record, JointModel model, VineRefit refit)
    {
        var vines = new List<Vine>();
        var ranked = assetVariables.Select(read => Array.FindAll(read, variable => !variable.IsDirection()));
        foreach (var variables in ranked.DistinctBy(variables => string.Join(' ', variables)))
        {
            if (variables.Length < 2 || !variables.All(model.Variables.Contains))
            {
                continue;
            }

            var vine = model.Leads(model.Vine, variables)
                ? model.Vine
                : JointFit.FitVine(record.Complete(variables), model.Variables, variables, refit);
            vines.Add(vine);
        }

        return [.. vines];
    }

    private static SeaRecord WithoutDirections(SeaRecord record)
    {
        var ranked = Array.FindAll(record.Variables, variable => !variable.IsDirection());
        return new SeaRecord(ranked, record.Times, Array.ConvertAll(ranked, variable => record[variable]));
    }

    private DirectionSample[] SampleDirections(SeaRecord record) =>
        [
            .. assetVariables
                .Select(read => DirectionSample.From(record, read, FewestDirectionRows))
                .OfType<DirectionSample>(),
        ];

    private VineRefit ClimateVineRefit(bool reviews) =>
        new(JointFit.ClimateRows, [NumberedByVariable(ClimateModel, ClimateModel.Vine)], reviews);
}

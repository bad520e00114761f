using System.Text.Json.Serialization;
using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Domain.Status;
using Plimsoll.Models;
using Plimsoll.Models.History;
using Plimsoll.Statistics;
using Plimsoll.Statistics.Extremes;
using Plimsoll.Statistics.Vines;
using Plimsoll.Streaming.State;

namespace Plimsoll.ModelFit;

/// <summary>Refits the models of one site from its history, and remembers the climate that later fits build on.</summary>
internal sealed class SiteModels(Site site, IState state, SeaHistory history)
{
    private const string Collection = "climate";
    private const string WindowVines = "window_vines";
    private const double FewestClimateDays = 10;

    // How often the families of the window's vine, and of a grown climate's, are open to challenge.
    private const int ReviewDays = 5,
        ReviewMonths = 3;

    private readonly SeaVariable[] variables = JointFit.Candidates(site.Variables);
    private readonly SeaVariable[][] sets =
    [
        .. site.Assets.Select(asset => asset.Variables).DistinctBy(set => string.Join(' ', set)),
    ];
    private readonly Remembered<StoredClimate> climate = new(
        state,
        Collection,
        new StoredClimate(0, JointModel.Empty, [])
    );
    private readonly Remembered<Vine[]> windowVines = new(state, WindowVines, []);

    public JointModel ClimateModel => Current.Model;

    private StoredClimate Current
    {
        get => climate.Value;
        set => climate.Value = value;
    }

    public void Save()
    {
        climate.Save();
        windowVines.Save();
    }

    public List<Message> RefitWindow(long end)
    {
        var record = history.Read(variables, end - site.Window, end);
        var refit = new VineRefit(
            JointFit.WindowRows,
            windowVines.Value,
            Reviews: end / Duration.Day % ReviewDays == 0
        );
        var fit = JointFit.Of(record, site, site.Window / 3.0 / Duration.Day, refit, Current.Model);

        // Drawing through the variables of other assets would cost far more than a small vine of an asset's own.
        Vine[] vines =
        [
            .. sets.Where(read => read.Length > 1 && read.All(fit.Model.Variables.Contains))
                .Select(read =>
                    fit.Model.Leads(fit.Model.Vine, read)
                        ? fit.Model.Vine
                        : JointFit.Vine(record.Complete(read), fit.Model.Variables, read, refit)
                ),
        ];
        windowVines.Value = [.. vines.Prepend(fit.Model.Vine).Distinct().Select(vine => ByVariable(fit.Model, vine))];
        return
        [
            new WindowFit(end, fit.Model, [.. fit.Failures.Keys], vines),
            FitReports.Of(site, FitReport.Window, end, fit) with
            {
                Inputs = record.Described(),
            },
        ];
    }

    /// <returns>Its messages, and the fit of its storms, which needs no state and can be made later.</returns>
    public (List<Message> Messages, Func<Message[]> Storms) RefitClimate(long end)
    {
        var record = history.Read(variables, end - SeaHistory.ClimateLength, end);
        var fit = JointFit.Of(
            record,
            site,
            FewestClimateDays,
            ClimateRefit(
                reviews: end / Duration.Day / 30 % ReviewMonths == 0 || record.Times.Length < Duration.Year / site.Step
            ),
            climate: null
        );
        var inputs = record.Described();
        List<Message> messages = [FitReports.Of(site, FitReport.Climate, end, fit) with { Inputs = inputs }];
        if (!fit.Failures.Keys.Intersect(Current.Model.Variables).Any())
        {
            Current = new StoredClimate(end, fit.Model, []);
            messages.Add(new ClimateFit(end, fit.Model));
        }

        return (messages, () =>
            [
                .. sets.SelectMany(read => FitStorms(record, read, end))
                    .Select(message => message is FitReport report ? report with { Inputs = inputs } : message),
            ]
        );
    }

    /// <summary>The fit of the vine that draws what this sea state lacks, if it lacks something that can be drawn and has not been sent. It needs no state.</summary>
    public Func<Message[]>? ConditionalFor(SeaState sea)
    {
        if (Array.TrueForAll(site.Variables, sea.Has))
        {
            return null;
        }

        var given = Array.FindAll(Current.Model.Variables, sea.Has);
        SeaVariable[] wanted = [.. Current.Model.Variables.Except(given).Intersect(site.Variables)];
        if (
            given.Length == 0
            || wanted.Length == 0
            || Array.Exists(Current.Conditioned, sent => sent.SequenceEqual(given))
        )
        {
            return null;
        }

        SeaVariable[] columns = [.. given, .. wanted];
        var record = history.Read(columns, Current.End - SeaHistory.ClimateLength, Current.End);
        Current = Current with { Conditioned = [.. Current.Conditioned, given] };
        var known = Current.Model.Variables;
        var refit = ClimateRefit(reviews: false);
        return () => [new ConditionalFit(given, JointFit.Vine(record.Complete(columns), known, given, refit))];
    }

    private static Vine ByVariable(JointModel model, Vine vine) =>
        vine.Renumbered(column => (int)model.Variables[column]);

    private VineRefit ClimateRefit(bool reviews) =>
        new(JointFit.ClimateRows, [ByVariable(Current.Model, Current.Model.Vine)], reviews);

    private Message[] FitStorms(SeaRecord record, SeaVariable[] read, long end)
    {
        if (read.Length == 0)
        {
            return [new StormFit(end, read, null, null)];
        }

        var complete = record.Complete(read);
        var coverage = new Coverage(complete.Times, site.Step);
        if (
            (read.All(SeaVariables.IsDirection) ? Reason.NoStormVariable : record.LackForAYear(read, coverage)) is
            { } lack
        )
        {
            return [new StormFit(end, read, null, lack)];
        }

        try
        {
            var model = StormPeakFit.Of(complete, coverage, site.Step);
            return [new StormFit(end, read, model, null), FitReports.Of(site, read, end, coverage, model, null)];
        }
        catch (FitException failure)
        {
            return
            [
                new StormFit(end, read, null, Reason.FitFailed),
                FitReports.Of(site, read, end, coverage, null, failure.Message),
            ];
        }
    }

    /// <param name="End">The end of its record.</param>
    /// <param name="Model">The model.</param>
    /// <param name="Conditioned">The sets of observed variables for which a conditional vine has been sent.</param>
    private sealed record StoredClimate(
        [property: JsonPropertyName("end")] long End,
        [property: JsonPropertyName("model")] JointModel Model,
        [property: JsonPropertyName("conditioned")] SeaVariable[][] Conditioned
    );
}

using System.CommandLine;
using Plimsoll.Commands.StudyWiring;
using Plimsoll.Common;
using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Sites;
using Plimsoll.Domain.Status;
using Plimsoll.Hosting;
using Plimsoll.ModelFit.Responses;
using Plimsoll.Models.Storms;
using Plimsoll.Reliability.Structures;
using Plimsoll.Studies.Assessments;
using Plimsoll.Web.StudyPages;

namespace Plimsoll.Commands;

internal sealed class AssessCommand : Command
{
    // Reading the files and aligning them take about these shares of the time.
    private const double ShareOnceRead = 0.2;
    private const double ShareOnceAligned = 0.4;

    private const int OldestAge = 200;

    private readonly Terminal terminal;
    private readonly DataFiles files;
    private readonly Argument<string> sitePath = new("SITE") { Description = "The site file." };
    private readonly Option<string> assetName = new("--asset") { Description = "Only this one of the site's assets." };
    private readonly Option<string[]> between = new("--between")
    {
        Description = "Also the probability from one date to another, both included, as 06-01 08-31.",
        Arity = new ArgumentArity(2, 2),
        AllowMultipleArgumentsPerToken = true,
    };
    private readonly Option<string> date = new("--date")
    {
        Description =
            "The date whose age and inspections count; by default the end of the record, or a later inspection.",
    };
    private readonly Option<string> start = new("--start")
    {
        Description = "The date and time of second 0 in files of sensors that have no dates.",
    };
    private readonly Option<string> output = new("--out") { Description = "A folder for assessment.html." };
    private readonly Option<bool> json = Flags.Json();

    public AssessCommand(Terminal terminal)
        : base("assess", "Find each asset's annual probability of failure from a record, and judge it by its target.")
    {
        this.terminal = terminal;
        Add(sitePath);
        files = new DataFiles(this, terminal);
        Add(assetName);
        Add(between);
        Add(date);
        Add(start);
        Add(output);
        Add(json);
        this.SetInterruptibleAction(Run);
    }

    private static List<Asset> ChooseAssets(Site site, string? name)
    {
        var assessable = site
            .Assets.Where(asset => asset.Structure.LimitStates.Count > 0 || asset.Details is not null)
            .ToList();
        if (assessable.Count == 0)
        {
            throw new BadInputException(
                $"{site.Name} has no asset with a limit state or details, so there is nothing to assess."
            );
        }

        var chosen = assessable.FindAll(asset => name is null || asset.Name == name);
        if (chosen.Count == 0)
        {
            throw new BadInputException(
                $"--asset must be one of: {string.Join(", ", assessable.Select(asset => asset.Name))}."
            );
        }

        return chosen;
    }

    private static long DateOf(Asset asset, long? stated, long recordEnd)
    {
        var inspections = asset.Details?.Findings.Select(finding => finding.Time) ?? [];
        var time = stated ?? inspections.Append(recordEnd).Max();
        if (asset.Ageing.AgeAt(time) > OldestAge)
        {
            throw new BadInputException(
                $"{asset.Name} would be over {OldestAge} years old on {IsoTime.Format(time)}. "
                    + "Check in_service and --date."
            );
        }

        return Math.Max(time, asset.Ageing.InService ?? time);
    }

    private void Run(ParseResult parsed, CancellationToken cancellation)
    {
        var period = parsed.GetValue(between) is [var first, var last] ? DateSpan.Between(first, last) : null;
        var statedDate = Flags.ParseTime("--date", parsed.GetValue(date));
        var site = SiteLoader.Read(parsed.GetRequiredValue(sitePath)).Accept(terminal.Warn);
        var assets = ChooseAssets(site, parsed.GetValue(assetName));
        var folder = parsed.PrepareFolder(output);
        var progress = new ProgressLines(terminal);
        var readsSensors = assets.Exists(asset => asset.Details?.Sensors.Any() == true);
        var recording = readsSensors
            ? files.ReadWithSensors(parsed, site, Flags.ParseTime("--start", parsed.GetValue(start)))
            : files.Read(parsed, site);
        progress.Show(ShareOnceRead);
        var needsStorms =
            recording.Observations.Count > 0 && assets.Exists(asset => asset.Structure.LimitStates.Count > 0);
        var ledgers = RecordedLoads.Count(site, assets, recording);
        var models = needsStorms ? new FittedModels(site, recording, terminal.Warn) : null;
        progress.Show(ShareOnceAligned);

        var assessments = new List<AssetAssessment>();
        foreach (var (done, asset) in assets.Select(each => models?.ForAYear(each) ?? each).Index())
        {
            void Report(double share) => progress.Show(double.Lerp(ShareOnceAligned, 1, (done + share) / assets.Count));
            var time = DateOf(asset, statedDate, recording.Span.Last + 1);
            var details = asset.Details is null ? [] : DetailStudy.AssessAll(asset, ledgers[asset.Name], time);
            var storms = StormsOf(asset, models);
            var study = new AssessStudy(site, asset, storms, time, details);
            assessments.Add(
                storms.WhyNone is { } whyNone
                    ? study.Unknown(whyNone)
                    : study.Run(Bind(site, asset, models!, cancellation), period, Report)
            );
            Report(1);
        }

        if (statedDate is null)
        {
            assessments = assessments.ConvertAll(WithCautionOfOldDate);
        }

        var notes = assessments.SelectMany(asset => asset.Notes, (asset, note) => $"{asset.Name}: {note}");
        if (assessments.TrueForAll(HasNoFigure))
        {
            throw new BadInputException(string.Join('\n', notes));
        }

        folder?.Write("assessment.html", RenderPage(parsed, site, assets, assessments));
        terminal.WarnAll(notes);
        Print(site, assessments, parsed.GetValue(json));
        if (folder is not null && !parsed.GetValue(json))
        {
            terminal.Out.WriteLine(folder);
        }
    }

    private static bool HasNoFigure(AssetAssessment asset) =>
        asset.Year.Estimate is null && asset.Details.All(detail => detail.Present is null);

    // The figures never read the clock, so that they can be repeated. A reader would still take them for today's.
    private static AssetAssessment WithCautionOfOldDate(AssetAssessment asset)
    {
        var isOld = asset.Time < TimeProvider.System.GetUtcNow().ToUnixTimeSeconds() - Duration.Year;
        if (asset.Age is not { } age || !isOld)
        {
            return asset;
        }

        var caution =
            $"It is judged as of {AssessmentTables.Date(asset.Time)}, at an age of {age:F1} years, and not as of "
            + "today. It is older now, and an inspection may be overdue. Give today's date with --date.";
        return asset with { Notes = [caution, .. asset.Notes] };
    }

    private static FittedStorms StormsOf(Asset asset, FittedModels? models)
    {
        if (asset.Structure.LimitStates.Count == 0)
        {
            return new FittedStorms(Climate: null, Reason.NoLimitStates);
        }

        return models?.StormsOf(asset) ?? new FittedStorms(Climate: null, Reason.TooLittleData);
    }

    private IEnumerable<string> RenderPage(
        ParseResult parsed,
        Site site,
        List<Asset> assets,
        List<AssetAssessment> assessments
    )
    {
        var path = parsed.GetRequiredValue(sitePath);
        var inputs = AssessmentSources.Describe(assets, path, files.Paths(parsed));
        return AssessmentPage.Render(site, files.Subject!.DefinedBy(path), assessments, inputs);
    }

    private Structure Bind(Site site, Asset asset, FittedModels models, CancellationToken cancellation)
    {
        if (asset.Responses.Length == 0)
        {
            return asset.Bind([], new Dictionary<string, bool>())!;
        }

        var solver = new SolverWorker(new ServiceLog(terminal, json: false), [site]);
        var metamodels = new AssetMetamodels(solver, site, asset, models.Climate, cancellation);
        metamodels.Prepare(terminal.Warn);
        return metamodels.Refine(asset.Structure);
    }

    private void Print(Site site, List<AssetAssessment> assessments, bool asJson)
    {
        if (asJson)
        {
            terminal.Json(AssessmentJson.Of(site, assessments));
            return;
        }

        foreach (var asset in assessments)
        {
            var tables = AssessmentTables.InDecimals;
            terminal.Out.WriteLine(AssessmentWording.Headline(asset));
            terminal.Tables(
                tables.Summary(asset),
                tables.Parts("limit state", asset.LimitStates),
                tables.Parts(asset.SectorVariable ?? "", asset.Sectors),
                tables.Parts("month", asset.Months),
                tables.Years(asset.Years),
                tables.Details(asset.Details),
                AssessmentTables.Plan(asset.Details)
            );
        }
    }
}

using Plimsoll.Common;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Domain.Status;
using Plimsoll.Domain.Wording;
using Plimsoll.Models.Life;
using Plimsoll.Statistics;
using Plimsoll.Studies.Assessments;

namespace Plimsoll.Web.StudyPages;

/// <summary>
/// The tables of an assessment, which the page and the terminal share. The first row of each is its heading.
/// </summary>
/// <param name="format">How a probability is written.</param>
internal sealed class AssessmentTables(Func<double, string> format)
{
    // Of a long life, the first year is listed and then every so many.
    private const int YearsBetweenRows = 5;

    private const double LeastWithoutExponent = 0.001;
    private const double LeastLevelWithOneDecimal = 3;

    /// <summary>With probabilities such as 0.0043 and 1.8e-4.</summary>
    public static AssessmentTables InDecimals { get; } = new(Decimal);

    /// <summary>With probabilities such as 1 in 230.</summary>
    public static AssessmentTables InWords { get; } = new(Words);

    public static string Decimal(double probability) =>
        probability is 0 or >= LeastWithoutExponent ? $"{probability:g3}" : $"{probability:0.0e0}";

    public static string Words(double probability) => probability == 0 ? "0" : Chance.InWords(probability);

    public static string Date(long time) => IsoTime.Format(time)[.."2000-01-01".Length];

    public static string[][] ReturnLevels(Site site, StormLevel[] levels)
    {
        var periods = levels[0].Levels.Select(level => level.Years == 1 ? "1 year" : $"{level.Years:N0} years");
        string[] heading = ["variable", "observed", .. periods];
        return [heading, .. levels.Select(each => ReturnLevelRow(site, each))];
    }

    /// <summary>The inspections of all details, with those of one day and method together.</summary>
    public static string[][] Plan(DetailAssessment[] details)
    {
        var visits = details
            .SelectMany(detail => detail.Plan, (detail, inspection) => (detail.Detail, Inspection: inspection))
            .GroupBy(each => (Date: Date(each.Inspection.Time), Method: each.Detail.Method ?? "not stated"))
            .OrderBy(visit => visit.Key.Date, StringComparer.Ordinal);
        List<string[]> rows =
        [
            ["inspect by", "method", "details"],
        ];
        foreach (var visit in visits)
        {
            var names = visit.Select(each => each.Detail.Name + (each.Inspection.MeetsTarget ? "" : " (not enough)"));
            rows.Add([visit.Key.Date, visit.Key.Method, string.Join(", ", names)]);
        }

        return [.. rows];
    }

    public string[][] Summary(AssetAssessment asset)
    {
        List<string[]> rows =
        [
            ["figure", "probability", "95% interval"],
        ];
        void Add(string name, Estimate? estimate)
        {
            if (estimate is { } known)
            {
                rows.Add([name, format(known.Value), IntervalOf(known)]);
            }
        }

        Add("in a year", asset.Year.Estimate);
        Add("with no credit for survived storms", asset.Uncredited);
        Add("counted in the record", asset.Counted);
        Add($"from {asset.Period?.Name}", asset.Period?.Estimate.Predicted);
        Add(
            $"in year {asset.WorstComingYear?.Age} of service, the worst to come",
            asset.WorstComingYear?.GivenSurvival
        );
        return [.. rows];
    }

    public string[][] Parts(string kind, RiskPart[] parts) =>
        [
            [kind, "probability", "95% interval", "share", "counted"],
            .. parts.Select(PartRow),
        ];

    public string[][] Years(LifeYear[] years) =>
        [
            ["year of service", "given survival", "95% interval", "no credit for survival", "since new"],
            .. years
                .Where(year => year.Age == 1 || year.Age % YearsBetweenRows == 0 || year == years[^1])
                .Select(YearRow),
        ];

    /// <summary>The details, with the one whose inspection is due soonest first.</summary>
    public string[][] Details(DetailAssessment[] details) =>
        [
            ["detail", "Miner's sum", "S-N, in a year", "crack, in a year", "last inspected", "next due", "verdict"],
            .. details.OrderBy(detail => detail.Due ?? long.MaxValue).Select(DetailRow),
        ];

    private static string[] ReturnLevelRow(Site site, StormLevel levels)
    {
        var extreme = levels.IsMaximum ? "" : "lowest ";
        var name = $"{extreme}{site.NameOf(levels.Variable)} {UnitOf(levels.Variable)}".TrimEnd();
        var cells = levels.Levels.Select(level => $"{Level(level.Level)} ({Level(level.Low)} to {Level(level.High)})");
        return [name, Level(levels.Observed), .. cells];
    }

    private static string Level(double value) =>
        Math.Abs(value) < LeastLevelWithOneDecimal ? $"{value:F2}" : $"{value:F1}";

    private static string UnitOf(SeaVariable variable) => variable.Unit() is { Length: > 0 } unit ? $"({unit})" : "";

    private static string DueOf(DetailAssessment detail)
    {
        if (detail.Due is not { } due)
        {
            return detail is { Detail.HasDueDate: true, Present: not null } ? "none in 100 years" : "";
        }

        return detail.Says(Reason.InspectionOverdue) ? $"{Date(due)}, overdue" : Date(due);
    }

    private string[] PartRow(RiskPart part)
    {
        var (predicted, counted) = part.Estimate;
        return [part.Name, format(predicted.Value), IntervalOf(predicted), $"{100 * part.Share:F0}%", ValueOf(counted)];
    }

    private string[] YearRow(LifeYear year) =>
        [
            $"{year.Age}",
            ValueOf(year.GivenSurvival),
            IntervalOf(year.GivenSurvival),
            ValueOf(year.Unconditional),
            ValueOf(year.SinceNew),
        ];

    private string[] DetailRow(DetailAssessment detail) =>
        [
            detail.Detail.Name,
            detail.Present is null ? "unknown" : $"{detail.Present.Damage:g3}",
            ValueOf(detail.Present?.Sn),
            ValueOf(detail.Present?.Crack),
            detail.Findings is [.., var last] ? $"{Date(last.Time)}: {last.Describe()}" : "never",
            DueOf(detail),
            detail.Verdict?.Word() ?? "",
        ];

    private string ValueOf(Estimate? estimate) => estimate is { } known ? format(known.Value) : "";

    private string IntervalOf(Estimate estimate) => $"{format(estimate.Low)} to {format(estimate.High)}";
}

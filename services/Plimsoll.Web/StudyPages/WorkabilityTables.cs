using System.Globalization;
using Plimsoll.Studies.Planning;

namespace Plimsoll.Web.StudyPages;

/// <summary>
/// The tables that the page of workability shares with the terminal. The first row of each is its heading.
/// </summary>
internal static class WorkabilityTables
{
    private const string Unknown = "unknown";
    private const double NotableGaps = 0.001;

    public static string MonthName(int month) => CultureInfo.InvariantCulture.DateTimeFormat.GetMonthName(month);

    public static string ShortName(int month) => MonthName(month)[..3];

    public static string[][] Months(OperationWorkability operation) =>
        [
            ["month", "workable", "starts", "mean (h)", "P50 (h)", "P90 (h)", "years"],
            .. operation.Months.Select(MonthRow),
        ];

    /// <summary>What the gaps leave open, in the months that have gaps to speak of.</summary>
    public static string[][] Gaps(OperationWorkability operation) =>
        [
            ["month", "missing", "starts, whatever the gaps held", "censored waits", "P90 at most (h)"],
            .. operation.Months.Where(month => month.Missing is >= NotableGaps and < 1).Select(GapRow),
        ];

    public static string[][] Months(CampaignPlan plan) =>
        [
            ["begun in", "P10 (h)", "P50 (h)", "P90 (h)", "mean (h)", "cases", "censored", "longest wait"],
            .. plan.Months.Select(MonthRow),
        ];

    /// <summary>The mean wait in hours, by month and by task and limit.</summary>
    public static string[][] Waits(CampaignPlan plan)
    {
        List<string[]> rows =
        [
            ["task", "limit", .. plan.Months.Select(month => ShortName(month.Month))],
        ];
        foreach (var (place, wait) in plan.Months[0].Waits.Index())
        {
            rows.Add([wait.Task, wait.Limit, .. plan.Months.Select(month => Hours(month.Waits[place].Hours))]);
        }

        return [.. rows];
    }

    public static string[][] Alpha(AlphaCell[] cells) =>
        [
            ["lead (h)", "hs (m)", "alpha", "95% interval", "bias (m)", "spread (m)", "pairs"],
            .. cells.Select(cell =>
                new[]
                {
                    $"{cell.Hours}",
                    $"{cell.Height}",
                    $"{cell.Alpha.Value:F2}",
                    $"{cell.Alpha.Low:F2} to {cell.Alpha.High:F2}",
                    $"{cell.Bias:F2}",
                    $"{cell.Spread:F2}",
                    $"{cell.Pairs}",
                }
            ),
        ];

    public static string Percent(double share) => double.IsNaN(share) ? Unknown : $"{PercentNumber(share)}%";

    /// <summary>A duration in hours, marked if it is only a lower bound.</summary>
    public static string Hours(DurationFigure figure) => (figure.IsLowerBound ? ">= " : "") + Hours(figure.Least.Value);

    private static string Hours(double hours) =>
        double.IsNaN(hours) ? Unknown : hours.ToString(hours < 10 ? "0.#" : "0", CultureInfo.InvariantCulture);

    // Rounding must not turn a rare start into none.
    private static string PercentNumber(double share) =>
        share is > 0 and < 0.01 ? $"{100 * share:0.##}" : $"{100 * share:F0}";

    private static string WithInterval(Ranged share) =>
        Percent(share.Value) + (double.IsNaN(share.Low) ? "" : $" ({100 * share.Low:F0} to {100 * share.High:F0})");

    private static string WithInterval(DurationFigure figure) =>
        Hours(figure)
        + (double.IsNaN(figure.Least.Low) ? "" : $" ({Hours(figure.Least.Low)} to {Hours(figure.Least.High)})");

    private static string[] MonthRow(MonthWorkability month) =>
        [
            ShortName(month.Month),
            WithInterval(month.Workable),
            WithInterval(month.Starts),
            WithInterval(month.Durations.Mean),
            WithInterval(month.Durations.P50),
            WithInterval(month.Durations.P90),
            $"{month.Durations.Years}",
        ];

    private static string[] GapRow(MonthWorkability month) =>
        [
            ShortName(month.Month),
            Percent(month.Missing),
            $"{Percent(month.StartsLeast)} to {Percent(month.StartsMost)}",
            $"{month.Durations.Censored} of {month.Durations.Cases}",
            Hours(month.Durations.P90.Most),
        ];

    private static string[] MonthRow(CampaignMonth month) =>
        [
            ShortName(month.Month),
            Hours(month.Durations.P10),
            WithInterval(month.Durations.P50),
            WithInterval(month.Durations.P90),
            WithInterval(month.Durations.Mean),
            $"{month.Durations.Cases}",
            $"{month.Durations.Censored}",
            month.Waits.MaxBy(wait => wait.Hours) is { Hours: > 0 } longest
                ? $"{longest.Task}, for {longest.Limit}"
                : "",
        ];
}

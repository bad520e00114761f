using Plimsoll.Studies.Planning;
using Plimsoll.Web.Reports;

namespace Plimsoll.Web.StudyPages;

/// <summary>How the verdicts on operations did in a backtest: its sections of the page, and its table.</summary>
internal static class WindowSections
{
    public static IEnumerable<Section> Of(IEnumerable<WindowScore> scores) =>
        scores.GroupBy(score => score.Operation).Select(alike => SectionOf(alike.Key, [.. alike]));

    public static string[][] Table(IEnumerable<WindowScore> scores) =>
        [
            ["operation", "starts given", "starts", "mean given", "held", "95% interval"],
            .. scores.Select(TableRow),
        ];

    /// <summary>The rows of window_scores.csv.</summary>
    public static IEnumerable<object?[]> Csv(IEnumerable<WindowScore> scores) =>
        [
            ["operation", "given", "starts", "mean_probability", "held", "held_low", "held_high"],
            .. scores.Select(CsvRow),
        ];

    private static string[] TableRow(WindowScore score) =>
        [
            score.Operation,
            score.Given,
            $"{score.Starts}",
            $"{score.MeanProbability:F3}",
            $"{score.Held:F3}",
            score.HeldLow is null ? "" : $"{score.HeldLow:F3} to {score.HeldHigh:F3}",
        ];

    private static object?[] CsvRow(WindowScore score) =>
        [score.Operation, score.Given, score.Starts, score.MeanProbability, score.Held, score.HeldLow, score.HeldHigh];

    private static Section SectionOf(string operation, List<WindowScore> scores)
    {
        var bands = scores.Where(score => score.Given != WindowScoring.Go);
        Trace[] traces =
        [
            Trace.Through("As given", Mark.Dashed, "window", [(0, 0), (100, 100)]),
            Trace.Through(
                "Held",
                Mark.Points,
                "sea",
                bands.Select(score => (100 * score.MeanProbability, 100 * score.Held))
            ),
        ];
        var ninety = scores.Find(score => score.Given == WindowScoring.AboutNinety);
        return new Section(
            $"Windows of {operation}",
            "Each coming start is set against the weather that came. "
                + "Starts of neighbouring hours share their weather, so the intervals go by months.",
            [new Plot("How often the limits held", "Given (in 100)", "Held (in 100)", traces)],
            Table(scores)
        )
        {
            Lead = ninety is null
                ? "No start was given about 90 in 100."
                : $"Windows given about 90 in 100 held {100 * ninety.Held:F0} times in 100.",
        };
    }
}

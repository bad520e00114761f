using Plimsoll.Studies.Optimization;
using Plimsoll.Web.Reports;

namespace Plimsoll.Web.StudyPages;

/// <summary>An optimum as a page, and the rows that the page shares with the terminal.</summary>
internal static class OptimizePage
{
    // Far safer designs are plotted at this share of the target, or they would squeeze those that matter.
    private const double LeastPlottedShareOfTarget = 1e-4;

    public static IEnumerable<string> Render(OptimizeResult result, PageSubject subject)
    {
        string[] heading = ["figure", "value"];
        var section = new Section("The optimum", Plots: [TrialPlot(result)], Table: [heading, .. SummaryRows(result)]);
        return Page.Render("Design optimisation", subject, result.Warnings, [section]);
    }

    /// <summary>A name and a value in each row, with no heading.</summary>
    public static IEnumerable<string[]> SummaryRows(OptimizeResult result)
    {
        foreach (var (name, value) in result.Design)
        {
            yield return [name, $"{value:g5}"];
        }

        var (pf, low, high) = result.Pf;
        yield return [result.IsMaximum ? "maximum" : "cost", $"{result.Objective:g6}"];
        yield return [$"pf per {result.TimeBasis}, on fresh samples", $"{pf:g3} ({low:g3} to {high:g3})"];
        yield return ["target", $"{result.Target:g3}"];
    }

    private static Plot TrialPlot(OptimizeResult result)
    {
        var bottom = LeastPlottedShareOfTarget * result.Target;
        var left = result.Trials.Min(trial => trial.Objective);
        var right = result.Trials.Max(trial => trial.Objective);
        Trace[] traces =
        [
            Trace.Through(
                "Tried",
                Mark.Points,
                "sea",
                result.Trials.Select(trial => (trial.Objective, Math.Max(bottom, trial.Pf)))
            ),
            Trace.Through("Target", Mark.Dashed, "year", [(left, result.Target), (right, result.Target)]),
            Trace.Through("Optimum", Mark.Points, "now", [(result.Objective, result.Pf.Value)]),
        ];
        return new Plot(
            "The designs that were tried",
            result.IsMaximum ? "Goal" : "Cost",
            $"Probability of failure per {result.TimeBasis}",
            traces,
            LogY: true
        );
    }
}

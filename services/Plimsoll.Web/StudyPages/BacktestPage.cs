using Plimsoll.Studies.Backtests;
using Plimsoll.Studies.Planning;
using Plimsoll.Web.Reports;

namespace Plimsoll.Web.StudyPages;

/// <summary>A backtest as a page, and the tables that the page shares with the terminal.</summary>
internal static class BacktestPage
{
    private const int MostStormsListed = 500;

    // The diagonal of a diagram on log scales reaches at least down to this.
    private const double HighestDiagonalStart = 0.01;

    public static IEnumerable<string> Render(BacktestResult result, List<WindowScore> windows, PageSubject subject) =>
        Page.Render(
            $"Backtest of {result.Site}",
            subject,
            result.Warnings,
            [.. result.AlertLevels.Select(AlertLevelSections.For), .. WindowSections.Of(windows), .. Sections(result)]
        );

    public static string[][] ForecastTable(BacktestResult result)
    {
        List<string[]> table =
        [
            ["asset", "figure", "forecaster", "rows", "Brier skill", "Brier score", "log score", "forecast / observed"],
        ];
        foreach (var figure in result.Forecasts)
        {
            foreach (var (forecaster, score) in figure.Forecasters())
            {
                var ratio =
                    figure.ObservedFrequency > 0 ? $"{score.MeanForecast / figure.ObservedFrequency:g3}" : "no event";
                table.Add([
                    figure.Asset,
                    figure.Figure,
                    forecaster,
                    $"{figure.Rows}",
                    $"{score.BrierSkill:F3}",
                    $"{score.Brier:g3}",
                    $"{score.LogScore:g3}",
                    ratio,
                ]);
            }
        }

        return [.. table];
    }

    public static string[][] SmallForecastTable(BacktestResult result)
    {
        string[] heading =
        [
            "asset",
            "figure",
            "forecasts",
            "rows",
            "storms",
            "mean",
            "observed (95% interval)",
            "verdict",
        ];
        return [heading, .. result.SmallForecasts.Select(SmallForecastRow)];
    }

    public static string[][] AlertTable(BacktestResult result)
    {
        string[] heading = ["alert", "asset", "a storm is", "hits", "misses", "false alarms", "median warning"];
        return [heading, .. result.Alerts.Select(AlertRow)];
    }

    /// <summary>A verdict as storms.csv has it.</summary>
    public static string NameOf(AlertVerdict verdict) =>
        verdict == AlertVerdict.FalseAlarm ? "false_alarm" : verdict.ToString().ToLowerInvariant();

    private static string[] SmallForecastRow(SmallForecastScore score) =>
        [
            score.Asset,
            score.Figure,
            score.Describe(),
            $"{score.Rows}",
            $"{score.Storms:F0}",
            $"{score.MeanForecast:g2}",
            $"{score.ObservedFrequency:g2} ({score.ObservedLow:g2} to {score.ObservedHigh:g2})",
            score.Verdict.Replace('_', ' '),
        ];

    private static string[] AlertRow(AlertScore score) =>
        [
            score.Alert,
            score.Asset,
            $"pf_now > {score.StormLevel:g3}",
            $"{score.Hits}",
            $"{score.Misses}",
            $"{score.FalseAlarms}",
            score.MedianWarningHours is { } hours ? $"{hours:0.#} h" : "",
        ];

    private static IEnumerable<Section> Sections(BacktestResult result)
    {
        var hasScores = result.Forecasts.Count + result.Alerts.Count > 0;
        if (!hasScores)
        {
            yield break;
        }

        yield return new Section(
            "Forecasts",
            "Each forecast used only what was known at its time. Skill is 1 for a perfect forecast, "
                + "and 0 for one no better than the month's frequency in earlier years. Lower scores are better.",
            Table: ForecastTable(result)
        );
        yield return new Section(
            "Reliability",
            "How often failure followed forecasts of each size. Points on the line mean that the probabilities "
                + "can be taken at their word; points above it, that risk was understated.",
            [.. result.Forecasts.SelectMany(ReliabilityDiagrams)]
        );
        if (result.SmallForecasts.Count > 0)
        {
            yield return new Section(
                "Small forecasts",
                "How often failure followed the forecasts of each decade. The rows before one storm share its outcome, "
                    + "so the intervals come from resampling whole storms. "
                    + "With few storms they are wide, and prove little.",
                Table: SmallForecastTable(result)
            );
        }

        if (result.Alerts.Count > 0)
        {
            yield return new Section(
                "Alerts",
                "A hit was firing when its storm began. A miss fired later or never. "
                    + "A false alarm fired and cleared with no storm.",
                Table: AlertTable(result)
            );
        }

        foreach (var score in result.Alerts.Where(score => score.Storms.Length > 0))
        {
            yield return StormSection(score);
        }
    }

    private static Section StormSection(AlertScore score)
    {
        string[] heading = ["Start", "End", "Result", "Warning (h)", "Highest Hs (m)", "Highest pf_now"];
        var isCut = score.Storms.Length > MostStormsListed;
        return new Section(
            $"{score.Alert} for {score.Asset}, storm by storm",
            isCut ? $"The last {MostStormsListed}; storms.csv has them all." : null,
            Table: [heading, .. score.Storms.TakeLast(MostStormsListed).Select(StormRow)]
        );
    }

    private static string[] StormRow(ScoredEpisode storm) =>
        [
            storm.Start,
            storm.End,
            NameOf(storm.Result).Replace('_', ' '),
            $"{storm.WarningHours:0.#}",
            $"{storm.PeakHs}",
            $"{storm.PeakPfNow:g2}",
        ];

    private static IEnumerable<Plot> ReliabilityDiagrams(ForecastScore score)
    {
        var title = $"{score.Asset}: {score.Figure}";
        yield return ReliabilityDiagram(title, score.Reliability, diagonalStart: 0);

        // The small probabilities, by which most alerts go, show only on log scales.
        var positive = Array.FindAll(score.Reliability, bin => bin.ObservedFrequency > 0 && bin.From > 0);
        var diagonalStart = positive.Select(bin => bin.MeanForecast).Append(HighestDiagonalStart).Min();
        var diagram = ReliabilityDiagram($"{title}, log scales", positive, diagonalStart);
        yield return diagram with
        {
            LogX = true,
            LogY = true,
        };
    }

    private static Plot ReliabilityDiagram(string title, ReliabilityBin[] bins, double diagonalStart)
    {
        var diagonal = Trace.Through(null, Mark.Dashed, "wind", [(diagonalStart, diagonalStart), (1, 1)]);
        var observed = Trace.Through(
            null,
            Mark.Points,
            "now",
            bins.Select(bin => (bin.MeanForecast, bin.ObservedFrequency))
        );
        return new Plot(title, "Forecast", "Observed frequency", [diagonal, observed]);
    }
}

using Plimsoll.Commands.StudyWiring;
using Plimsoll.Domain.Wording;
using Plimsoll.Hosting;
using Plimsoll.Publish.Results;
using Plimsoll.Studies.Backtests;
using Plimsoll.Studies.Planning;
using Plimsoll.Web.Reports;
using Plimsoll.Web.StudyPages;

namespace Plimsoll.Commands;

/// <summary>Runs a backtest when a replay ends, and writes its scores beside the replay's own files.</summary>
/// <param name="terminal">Where the scores are printed.</param>
/// <param name="replay">The replay's own output.</param>
/// <param name="period">The steps to score.</param>
/// <param name="stormLevel">The pf_now above which a step is in a storm; null for each rule's own level.</param>
/// <param name="json">Whether to print JSON.</param>
internal sealed class BacktestOutput(
    Terminal terminal,
    ReplayOutput replay,
    ScoredPeriod period,
    double? stormLevel,
    bool json
) : IReplayOutput
{
    public void Prepare() => replay.Prepare();

    public void Write(SiteResults results, string dataFolder, string? banner)
    {
        replay.WriteFiles(results, dataFolder, banner);
        var assets = StoredReplay.ReadAssets(results, dataFolder);
        var request = new BacktestRequest(results.Site, assets, [.. results.Alerts()], period, stormLevel);
        var result = BacktestStudy.Run(request);

        replay.Folder.WriteCsv("scores.csv", ScoreRows(result));
        replay.Folder.WriteCsv("small_forecasts.csv", SmallForecastRows(result));
        replay.Folder.WriteCsv("storms.csv", StormRows(result));
        replay.Folder.WriteCsv("alert_levels.csv", LevelRows(result));
        var windows = ScoreWindows(results);
        if (windows.Count > 0)
        {
            replay.Folder.WriteCsv("window_scores.csv", WindowSections.Csv(windows));
        }

        replay.Folder.Write("backtest.html", BacktestPage.Render(result, windows, WithScoredPeriod(replay.Subject()!)));
        Print(result, windows);
    }

    private static IEnumerable<object?[]> ScoreRows(BacktestResult result)
    {
        yield return
        [
            "asset",
            "figure",
            "forecaster",
            "rows",
            "brier",
            "brier_skill",
            "log_score",
            "mean_forecast",
            "observed_frequency",
        ];
        foreach (var figure in result.Forecasts)
        {
            foreach (var (forecaster, score) in figure.Forecasters())
            {
                yield return
                [
                    figure.Asset,
                    figure.Figure,
                    forecaster,
                    figure.Rows,
                    score.Brier,
                    score.BrierSkill,
                    score.LogScore,
                    score.MeanForecast,
                    figure.ObservedFrequency,
                ];
            }
        }
    }

    private static IEnumerable<object?[]> SmallForecastRows(BacktestResult result)
    {
        yield return
        [
            "asset",
            "figure",
            "from",
            "to",
            "rows",
            "storms",
            "mean_forecast",
            "observed_frequency",
            "observed_low",
            "observed_high",
            "verdict",
        ];
        foreach (var score in result.SmallForecasts)
        {
            yield return
            [
                score.Asset,
                score.Figure,
                score.From,
                score.To,
                score.Rows,
                score.Storms,
                score.MeanForecast,
                score.ObservedFrequency,
                score.ObservedLow,
                score.ObservedHigh,
                score.Verdict,
            ];
        }
    }

    private static IEnumerable<object?[]> StormRows(BacktestResult result)
    {
        yield return ["alert", "asset", "start", "end", "result", "warning_hours", "peak_hs", "peak_pf_now"];
        foreach (var score in result.Alerts)
        {
            foreach (var storm in score.Storms)
            {
                yield return
                [
                    score.Alert,
                    score.Asset,
                    storm.Start,
                    storm.End,
                    BacktestPage.NameOf(storm.Result),
                    storm.WarningHours,
                    storm.PeakHs,
                    storm.PeakPfNow,
                ];
            }
        }
    }

    private static IEnumerable<object?[]> LevelRows(BacktestResult result)
    {
        yield return
        [
            "alert",
            "asset",
            "figure",
            "level",
            "storms",
            "caught",
            "caught_early",
            "median_warning_hours",
            "false_alarms_per_year",
            "share_firing",
        ];
        foreach (var sweep in result.AlertLevels)
        {
            foreach (var score in sweep.Levels)
            {
                yield return
                [
                    sweep.Alert,
                    sweep.Asset,
                    sweep.Figure,
                    score.Level,
                    sweep.Storms,
                    score.Caught,
                    score.CaughtEarly,
                    score.MedianWarningHours,
                    score.FalseAlarmsPerYear,
                    score.ShareFiring,
                ];
            }
        }
    }

    private List<WindowScore> ScoreWindows(SiteResults results) =>
        [
            .. results.Site.Operations.SelectMany(operation =>
                WindowScoring.Score(operation, results.Site.Step, results.OperationRows(operation.Name), period)
            ),
        ];

    private PageSubject WithScoredPeriod(PageSubject subject)
    {
        var from = period.From == long.MinValue ? "" : $" from {Phrases.Moment(period.From)}";
        var to = period.To == long.MaxValue ? "" : $" until {Phrases.Moment(period.To)}";
        return from + to == "" ? subject : subject with { Period = $"{subject.Period}, scored{from}{to}" };
    }

    private void Print(BacktestResult result, List<WindowScore> windows)
    {
        terminal.WarnAll(result.Warnings);
        if (json)
        {
            terminal.Json(
                new
                {
                    result.Site,
                    result.Forecasts,
                    result.SmallForecasts,
                    result.Alerts,
                    result.AlertLevels,
                    Windows = windows,
                    result.Warnings,
                    Files = replay.Folder.Written,
                }
            );
            return;
        }

        terminal.Tables(
            BacktestPage.ForecastTable(result),
            BacktestPage.SmallForecastTable(result),
            BacktestPage.AlertTable(result),
            WindowSections.Table(windows)
        );
        foreach (var sweep in result.AlertLevels)
        {
            terminal.Out.WriteLine($"{AlertLevelSections.Title(sweep)}. {AlertLevelSections.Basis(sweep)}");
            terminal.Tables(AlertLevelSections.Table(sweep));
        }

        terminal.Out.WriteLine(replay.Folder);
    }
}

using Plimsoll.Commands.StudyWiring;
using Plimsoll.Hosting;
using Plimsoll.Publish.Results;
using Plimsoll.Studies.Backtests;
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
        replay.Folder.Write("backtest.html", BacktestPage.Render(result));
        Print(result);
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

    private void Print(BacktestResult result)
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
                    result.Warnings,
                    Files = replay.Folder.Written,
                }
            );
            return;
        }

        terminal.Tables(
            BacktestPage.ForecastTable(result),
            BacktestPage.SmallForecastTable(result),
            BacktestPage.AlertTable(result)
        );
        terminal.Out.WriteLine(replay.Folder);
    }
}

using Plimsoll.Commands;
using Plimsoll.Domain.Sea;
using Plimsoll.Hosting;
using Plimsoll.Publish.Results;
using Plimsoll.Simulation;
using Plimsoll.Streaming;
using Plimsoll.Streaming.State;
using Plimsoll.Streaming.Storage;
using Plimsoll.Web.Reports;

namespace Plimsoll.Backtests;

/// <summary>Scores a replay's forecasts and alerts against what happened, and writes that beside the replay's own files.</summary>
/// <param name="terminal">The terminal.</param>
/// <param name="replay">The replay's output.</param>
/// <param name="period">The steps that are scored start from the first time to before the second.</param>
/// <param name="stormLevel">The pf_now above which a step is a storm, if not each rule's own.</param>
/// <param name="json">Whether to print JSON.</param>
internal sealed class BacktestOutput(
    Terminal terminal,
    ReplayOutput replay,
    (long From, long To) period,
    double? stormLevel,
    bool json
) : IReplayOutput
{
    // A frequency from fewer events than this many rows' worth is mostly chance.
    private const double FewEvents = 100;

    public void Prepare() => replay.Prepare();

    public void Write(SiteResults results, string dataFolder, string? banner)
    {
        replay.WriteFiles(results, dataFolder, banner);
        var (forecasts, alerts, warnings) = Score(results, dataFolder);
        var scoreTable = ScoreTable(forecasts);
        var alertTable = AlertTable(alerts);
        var episodes = alerts.SelectMany(
            score => score.Storms,
            (score, storm) =>
                (object?[])
                    [
                        score.Alert,
                        score.Asset,
                        storm.Start,
                        storm.End,
                        Name(storm.Result),
                        storm.WarningHours,
                        storm.PeakHs,
                        storm.PeakPfNow,
                    ]
        );
        replay.Folder.WriteCsv(
            "scores.csv",
            [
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
                ],
                .. forecasts.SelectMany(Forecasters, (score, by) =>
                    (object?[])
                        [
                            score.Asset,
                            score.Figure,
                            by.Name,
                            score.Rows,
                            by.Score.Brier,
                            by.Score.BrierSkill,
                            by.Score.LogScore,
                            by.Score.MeanForecast,
                            score.ObservedFrequency,
                        ]
                ),
            ]
        );
        replay.Folder.WriteCsv(
            "storms.csv",
            episodes.Prepend(["alert", "asset", "start", "end", "result", "warning_hours", "peak_hs", "peak_pf_now"])
        );
        replay.Folder.Write(
            "backtest.html",
            Page.Of(
                $"Backtest of {results.Site.Name}",
                warnings,
                [
                    new(
                        "Forecasts",
                        "Each forecast used only what was known at its time. Skill is 1 for a perfect forecast, and 0 for one no better than the month's frequency in earlier years. Lower scores are better.",
                        Table: scoreTable
                    ),
                    new(
                        "Reliability",
                        "How often failure followed forecasts of each size. Points on the line mean that the probabilities can be taken at their word; points above it, that risk was understated.",
                        [.. forecasts.SelectMany(Diagrams)]
                    ),
                    .. alerts.Count == 0
                        ? []
                        : (Section[])
                            [
                                new(
                                    "Alerts",
                                    "A hit was firing when its storm began. A miss fired later or never. A false alarm fired and cleared with no storm.",
                                    Table: alertTable
                                ),
                            ],
                    .. alerts.Where(score => score.Storms.Length > 0).Select(StormSection),
                ]
            )
        );
        warnings.ForEach(terminal.Warn);
        if (json)
        {
            terminal.Json(
                new
                {
                    Site = results.Site.Name,
                    Forecasts = forecasts,
                    Alerts = alerts,
                    Warnings = warnings,
                    Files = replay.Folder.Written,
                }
            );
            return;
        }

        terminal.Tables(scoreTable, alertTable);
        terminal.Out.WriteLine(replay.Folder);
    }

    private static string Name(Verdict verdict) =>
        verdict == Verdict.FalseAlarm ? "false_alarm" : verdict.ToString().ToLowerInvariant();

    private static (string Name, Score Score)[] Forecasters(ForecastScore score) =>
        [("plimsoll", score.Forecast), ("hs_alone", score.HsAlone), ("climatology", score.Climatology)];

    private static string[][] ScoreTable(List<ForecastScore> scores) =>
        [
            ["asset", "figure", "forecaster", "rows", "Brier skill", "Brier score", "log score", "forecast / observed"],
            .. scores.SelectMany(Forecasters, (score, by) =>
                (string[])
                    [
                        score.Asset,
                        score.Figure,
                        by.Name,
                        $"{score.Rows}",
                        $"{by.Score.BrierSkill:F3}",
                        $"{by.Score.Brier:g3}",
                        $"{by.Score.LogScore:g3}",
                        score.ObservedFrequency > 0
                            ? $"{by.Score.MeanForecast / score.ObservedFrequency:g3}"
                            : "no event",
                    ]
            ),
        ];

    private static string[][] AlertTable(List<AlertScore> scores) =>
        [
            ["alert", "asset", "a storm is", "hits", "misses", "false alarms", "median warning"],
            .. scores.Select(score =>
                (string[])
                    [
                        score.Alert,
                        score.Asset,
                        $"pf_now > {score.StormLevel:g3}",
                        $"{score.Hits}",
                        $"{score.Misses}",
                        $"{score.FalseAlarms}",
                        score.MedianWarningHours is { } hours ? $"{hours:0.#} h" : "",
                    ]
            ),
        ];

    private static Section StormSection(AlertScore score) =>
        new(
            $"{score.Alert} for {score.Asset}, storm by storm",
            score.Storms.Length > 500 ? "The last 500; storms.csv has them all." : null,
            Table:
            [
                ["Start", "End", "Result", "Warning (h)", "Highest Hs (m)", "Highest pf_now"],
                .. score
                    .Storms.TakeLast(500)
                    .Select(storm =>
                        (string[])
                            [
                                storm.Start,
                                storm.End,
                                Name(storm.Result).Replace('_', ' '),
                                $"{storm.WarningHours:0.#}",
                                $"{storm.PeakHs}",
                                $"{storm.PeakPfNow:g2}",
                            ]
                    ),
            ]
        );

    // The small probabilities, by which most alerts go, show only on log scales.
    private static IEnumerable<Plot> Diagrams(ForecastScore score) =>
        ((bool[])[false, true]).Select(log =>
        {
            var points = score
                .Reliability.Where(bin => !log || (bin.ObservedFrequency > 0 && bin.From > 0))
                .Select(bin => (bin.MeanForecast, bin.ObservedFrequency))
                .ToList();
            var least = log ? points.Select(point => point.MeanForecast).Append(0.01).Min() : 0;
            return new Plot(
                $"{score.Asset}: {score.Figure}{(log ? ", log scales" : "")}",
                "Forecast",
                "Observed frequency",
                [
                    Trace.Of(null, Mark.Dashed, "wind", [(least, least), (1, 1)]),
                    Trace.Of(null, Mark.Points, "now", points),
                ],
                log,
                log
            );
        });

    private (List<ForecastScore> Forecasts, List<AlertScore> Alerts, List<string> Warnings) Score(
        SiteResults results,
        string dataFolder
    )
    {
        var site = results.Site;
        var forecasts = new List<ForecastScore>();
        var alerts = new List<AlertScore>();
        var warnings = new List<string>();
        using var simulation = Database.OpenToRead(Address.Of(Role.Simulate, site.Name).PathIn(dataFolder));
        bool IsScored(ResultRow row) => row.Start >= period.From && row.Start < period.To;
        foreach (var asset in site.Assets)
        {
            var rows = results.Rows(asset.Name).ToList();
            foreach (
                var (horizon, outcomes) in site.Horizons.Zip(
                    Outcomes.Of(
                        site,
                        asset,
                        new BoundAsset(asset, new StateChanges(simulation.StateOf(site.Name))).Structure,
                        rows
                    )
                )
            )
            {
                var (climatology, hsAlone) = Baselines.Of(
                    [.. rows.Select(row => row.Start)],
                    [.. rows.Select(row => row[SeaVariable.Hs.Name()])],
                    outcomes,
                    horizon.Seconds
                );
                var score = ForecastScore.Of(
                    asset.Name,
                    horizon.Figure.Column,
                    [
                        .. rows.Index()
                            .Where(row => IsScored(row.Item))
                            .Select(row =>
                                (
                                    outcomes[row.Index],
                                    row.Item[horizon.Figure],
                                    climatology[row.Index],
                                    hsAlone[row.Index]
                                )
                            ),
                    ]
                );
                forecasts.AddRange(score is null ? [] : [score]);
                warnings.AddRange(
                    score is null
                        ?
                        [
                            $"{horizon.Figure} of {asset.Name} has no row to score. Forecasts begin after a month of data.",
                        ]
                    : score.Rows * score.ObservedFrequency < FewEvents
                        ?
                        [
                            $"{horizon.Figure} of {asset.Name} was followed by failure in only {score.Rows * score.ObservedFrequency:g2} rows, so its scores are mostly chance. A lower limit tests the forecasts better.",
                        ]
                    : []
                );
            }

            var scored = rows.FindAll(IsScored);
            alerts.AddRange(
                site.Alerts.Where(rule => scored.Count > 0 && rule.Assets.Contains(asset.Name))
                    .Select(rule =>
                        AlertScore.Of(rule, scored, results.Alerts(), stormLevel ?? AlertScore.LevelOf(rule))
                    )
            );
        }

        return (forecasts, alerts, warnings);
    }
}

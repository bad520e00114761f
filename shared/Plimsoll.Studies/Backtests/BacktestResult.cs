namespace Plimsoll.Studies.Backtests;

/// <summary>How a replay's forecasts and alerts did.</summary>
/// <param name="Site">The site's name.</param>
/// <param name="Forecasts">A score for each asset and horizon that has rows to score.</param>
/// <param name="SmallForecasts">A score for each asset, horizon and decade of the small forecasts.</param>
/// <param name="Alerts">A score for each asset and each rule that watches it.</param>
/// <param name="Warnings">Which scores are absent, or mostly chance.</param>
internal sealed record BacktestResult(
    string Site,
    List<ForecastScore> Forecasts,
    List<SmallForecastScore> SmallForecasts,
    List<AlertScore> Alerts,
    List<string> Warnings
)
{
    /// <summary>How each rule would have done at other levels.</summary>
    public List<LevelSweep> AlertLevels { get; } = [];
}

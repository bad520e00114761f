using Plimsoll.Contracts;
using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Domain.Status;
using Plimsoll.Reliability.Structures;

namespace Plimsoll.Studies.Backtests;

/// <summary>A finished replay, to be scored against what happened.</summary>
/// <param name="Site">The site that was replayed.</param>
/// <param name="Assets">What was published for each asset. It is read once, an asset at a time.</param>
/// <param name="Alerts">Every firing and clearing of an alert, in time order.</param>
/// <param name="Period">The steps to score. The baselines learn from earlier steps too.</param>
/// <param name="StormLevel">The pf_now above which a step is in a storm; null for each rule's own level.</param>
internal sealed record BacktestRequest(
    Site Site,
    IEnumerable<ReplayedAsset> Assets,
    IReadOnlyList<AlertEvent> Alerts,
    ScoredPeriod Period,
    double? StormLevel
);

/// <summary>Unix times from <paramref name="From"/> up to, but not including, <paramref name="To"/>.</summary>
internal readonly record struct ScoredPeriod(long From, long To)
{
    public bool Contains(long time) => time >= From && time < To;
}

/// <summary>One asset's part of a replay.</summary>
/// <param name="Asset">The asset, as the site file defines it.</param>
/// <param name="Structure">Its structure with the replay's last metamodels; null if a response has none.</param>
/// <param name="Rows">Its rows, in time order.</param>
internal sealed record ReplayedAsset(Asset Asset, Structure? Structure, List<BacktestRow> Rows)
{
    /// <summary>Gives a column's value in each of the rows, as an alert rule sees it.</summary>
    public required Func<string, WatchedValue[]> Watch { get; init; }
}

/// <summary>What an alert rule sees in one row.</summary>
/// <param name="Value">Null if it is unknown.</param>
/// <param name="IsDoubtful">Whether it rests on inferred or suspect data, and so clears nothing.</param>
internal readonly record struct WatchedValue(double? Value, bool IsDoubtful);

/// <summary>What a backtest needs of one published row. A value that is unknown is NaN.</summary>
/// <param name="Start">The start of the step.</param>
/// <param name="Time">The time that the row was published with.</param>
/// <param name="Status">The row's status.</param>
/// <param name="Sea">A value for every <see cref="SeaVariable"/>.</param>
/// <param name="PfNow">The probability of failure in the step.</param>
/// <param name="Forecasts">The forecast probability of failure for each of the site's horizons.</param>
internal sealed record BacktestRow(
    long Start,
    long Time,
    RowStatus Status,
    double[] Sea,
    double PfNow,
    double[] Forecasts
)
{
    public double Hs => Sea[(int)SeaVariable.Hs];
}

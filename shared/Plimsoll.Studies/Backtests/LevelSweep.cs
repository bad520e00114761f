namespace Plimsoll.Studies.Backtests;

/// <summary>
/// How a rule would have done at each of several levels. Its properties are the JSON of the backtest command.
/// </summary>
/// <param name="Alert">The rule's name; null for a forecast that is tried on an asset with no rule.</param>
/// <param name="Asset">The asset's name.</param>
/// <param name="Figure">The watched column.</param>
/// <param name="IsProbability">Whether the levels are probabilities.</param>
/// <param name="StormLevel">A storm is a spell in which pf_now was above this, at every level.</param>
/// <param name="Storms">How many there were.</param>
/// <param name="Years">For how long the figure was known. Gaps do not count.</param>
/// <param name="Levels">From the level that fires most readily to the one that fires least.</param>
internal sealed record LevelSweep(
    string? Alert,
    string Asset,
    string Figure,
    bool IsProbability,
    double StormLevel,
    int Storms,
    double Years,
    LevelScore[] Levels
);

/// <summary>How a rule would have done at one level.</summary>
/// <param name="Level">The level at which it fires.</param>
/// <param name="IsOwn">Whether that is the level of the site file.</param>
/// <param name="Caught">The storms at whose start it was firing.</param>
/// <param name="CaughtEarly">Those of them for which it had fired <see cref="EarlyHours"/> ahead or more.</param>
/// <param name="MedianWarningHours">Of the storms that it caught.</param>
/// <param name="FalseAlarmsPerYear">How often it fired and cleared with no storm.</param>
/// <param name="ShareFiring">
/// The share of the time for which it fired. An alert that never clears is never false.
/// </param>
internal sealed record LevelScore(
    double Level,
    bool IsOwn,
    int Caught,
    int CaughtEarly,
    double? MedianWarningHours,
    double FalseAlarmsPerYear,
    double ShareFiring
)
{
    public const double EarlyHours = 6;
}

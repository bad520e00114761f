namespace Plimsoll.Studies.Backtests;

/// <summary>How one alert rule did for one asset. Its properties are the JSON of the backtest command.</summary>
/// <param name="Alert">The rule's name.</param>
/// <param name="Asset">The asset's name.</param>
/// <param name="StormLevel">A storm is a spell in which pf_now was above this.</param>
/// <param name="Storms">The storms and the false alarms, in time order.</param>
internal sealed record AlertScore(string Alert, string Asset, double StormLevel, ScoredEpisode[] Storms)
{
    public int Hits => With(AlertVerdict.Hit).Count();

    public int Misses => With(AlertVerdict.Miss).Count();

    public int FalseAlarms => With(AlertVerdict.FalseAlarm).Count();

    public double? MedianWarningHours
    {
        get
        {
            var warningHours = With(AlertVerdict.Hit).Select(storm => storm.WarningHours);
            return Hits == 0 ? null : MathNet.Numerics.Statistics.Statistics.Median(warningHours);
        }
    }

    private IEnumerable<ScoredEpisode> With(AlertVerdict verdict) => Storms.Where(storm => storm.Result == verdict);
}

/// <summary>A storm, or an alert without one.</summary>
/// <param name="Start">When it began.</param>
/// <param name="End">When it ended.</param>
/// <param name="Result">Whether the alert warned of it.</param>
/// <param name="WarningHours">
/// How long before the storm the alert fired: negative if after the storm's start, and null if never.
/// </param>
/// <param name="PeakHs">The highest wave height from its start to its end.</param>
/// <param name="PeakPfNow">The highest pf_now in that time.</param>
internal sealed record ScoredEpisode(
    string Start,
    string End,
    AlertVerdict Result,
    double? WarningHours,
    double? PeakHs,
    double? PeakPfNow
);

internal enum AlertVerdict
{
    /// <summary>The alert was firing when the storm began.</summary>
    Hit,

    /// <summary>The alert fired only later, or not at all.</summary>
    Miss,

    /// <summary>The alert fired and cleared with no storm.</summary>
    FalseAlarm,
}

namespace Plimsoll.Statistics.Extremes;

/// <summary>A return level, and what must be known before trusting it.</summary>
public sealed class ReturnLevelEstimate
{
    internal ReturnLevelEstimate(Estimate level, IReadOnlyList<string> warnings)
    {
        Level = level;
        Warnings = warnings;
    }

    /// <summary>
    /// The level under the mean of all the tails that the record allows, with the 95% interval of the true level. Far
    /// beyond the record that mean is led by the heaviest tails, and can lie above the interval.
    /// </summary>
    public Estimate Level { get; }

    /// <summary>Sentences for a person, on gaps in storms and on extrapolation. Their words may change.</summary>
    public IReadOnlyList<string> Warnings { get; }
}

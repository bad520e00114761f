namespace Plimsoll.Domain.Sites;

/// <summary>A threshold that grows with the level of the variable: floor + share × level.</summary>
internal readonly record struct Threshold(double Floor, double Share = 0)
{
    public bool IsPassedBy(double size, double level) => size > Floor + (Share * Math.Abs(level));
}

/// <summary>The thresholds of one variable's tests. A test with none is not run.</summary>
/// <param name="Range">A value outside fails.</param>
/// <param name="Usual">One outside is suspect.</param>
internal sealed record QualityLimits((double Least, double Most) Range, (double Least, double Most) Usual)
{
    /// <summary>For the distance from the mean of the two neighbours.</summary>
    public (Threshold Suspect, Threshold Fail)? Spike { get; init; }

    /// <summary>For the change from the value before, which is never more than suspect.</summary>
    public Threshold? Rate { get; init; }

    /// <summary>The seconds unchanged from which a value is suspect and from which it fails, and the level below which it may rest.</summary>
    public (long Suspect, long Fail, double From)? Flat { get; init; }
}

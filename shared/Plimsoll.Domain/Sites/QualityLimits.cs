namespace Plimsoll.Domain.Sites;

/// <summary>The thresholds of one variable's quality tests. A test with no threshold is not run.</summary>
/// <param name="Range">A value outside this range fails.</param>
/// <param name="Usual">A value outside this range is suspect.</param>
internal sealed record QualityLimits(ValueRange Range, ValueRange Usual)
{
    public SpikeLimits? Spike { get; init; }

    /// <summary>The change from the value before that makes a value suspect. This test never fails a value.</summary>
    public Threshold? Rate { get; init; }

    public FlatLineLimits? Flat { get; init; }
}

/// <summary>A range with both ends included.</summary>
internal readonly record struct ValueRange(double Least, double Most);

/// <summary>A threshold that grows with the level of the variable: floor + share × level.</summary>
internal readonly record struct Threshold(double Floor, double Share = 0)
{
    public bool IsPassedBy(double size, double level) => size > Floor + (Share * Math.Abs(level));
}

/// <summary>The thresholds for a value's distance from the mean of its two neighbours.</summary>
internal readonly record struct SpikeLimits(Threshold Suspect, Threshold Fail);

/// <summary>The thresholds for a value that does not change.</summary>
/// <param name="Suspect">The seconds unchanged from which a value is suspect.</param>
/// <param name="Fail">The seconds unchanged from which a value fails.</param>
/// <param name="From">The level from which the test applies. A calm may rest below it.</param>
internal readonly record struct FlatLineLimits(long Suspect, long Fail, double From);

using MathNet.Numerics;

namespace Plimsoll.Offshore.Motions;

/// <summary>
/// A linear response in a steady sea: a Gaussian process about 0, in the unit of its <see cref="Rao"/>.
/// </summary>
public sealed class ResponseStatistics
{
    private readonly ResponseMoments moments;

    internal ResponseStatistics(ResponseMoments moments, IReadOnlyList<string> warnings)
    {
        this.moments = moments;
        Warnings = warnings;
    }

    /// <summary>σ. The significant amplitude is twice this, and the significant double amplitude four times.</summary>
    public double StandardDeviation => moments.Sigma;

    /// <summary>The mean time between upcrossings of 0, in s. It means nothing if the deviation is 0.</summary>
    public double ZeroCrossingPeriod => moments.Period;

    /// <summary>What must be known before trusting the figures, as sentences whose words may change.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>The same response in two independent seas at once, such as a wind sea and a swell.</summary>
    public ResponseStatistics Plus(ResponseStatistics other)
    {
        ArgumentNullException.ThrowIfNull(other);
        return new ResponseStatistics(moments.Plus(other.moments, share: 1), [.. Warnings.Union(other.Warnings)]);
    }

    /// <summary>
    /// The probability that the response rises above a level within a time, by Rice's rate of upcrossings. For a limit
    /// on either side of 0, give twice the time.
    /// </summary>
    /// <param name="level">Above 0.</param>
    /// <param name="duration">Longer than 0, and many periods long.</param>
    public double ExceedanceWithin(double level, TimeSpan duration)
    {
        ArgumentOutOfRangeException.ThrowIfLessThanOrEqual(duration, TimeSpan.Zero);
        return moments.Exceedance(Checked.Positive(level), duration.TotalSeconds);
    }

    /// <summary>The level that the response rises above within a time, with a given probability.</summary>
    /// <param name="probability">Above 0 and below 1. With 0.5 it is the median of the largest response.</param>
    /// <param name="duration">Longer than 0, and many periods long.</param>
    public double LevelFor(double probability, TimeSpan duration)
    {
        Checked.That(probability is > 0 and < 1, probability, "above 0 and below 1");
        ArgumentOutOfRangeException.ThrowIfLessThanOrEqual(duration, TimeSpan.Zero);
        var cyclesPerCrossing = duration.TotalSeconds / ZeroCrossingPeriod / -SpecialFunctions.Log1p(-probability);
        return StandardDeviation * Math.Sqrt(2 * Math.Log(Math.Max(1, cyclesPerCrossing)));
    }
}

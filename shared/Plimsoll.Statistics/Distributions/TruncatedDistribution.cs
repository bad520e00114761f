using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Statistics.Distributions;

/// <summary>A distribution cut to a range, either end of which may be infinite.</summary>
internal sealed class TruncatedDistribution : TabulatedDistribution
{
    private readonly Distribution parent;
    private readonly double min;
    private readonly double max;
    private readonly double minScore;
    private readonly double maxScore;

    public TruncatedDistribution(Distribution parent, double min, double max)
    {
        this.parent = parent;
        this.min = min;
        this.max = max;
        minScore = double.IsFinite(min) ? parent.ScoreOf(min) : min;
        maxScore = double.IsFinite(max) ? parent.ScoreOf(max) : max;
    }

    /// <summary>The parent's probability within the range, which must be above 0.</summary>
    public double Mass => StandardNormal.Mass(minScore, maxScore);

    public override double At(double z)
    {
        // The parent's probability to either side of the value. The smaller one keeps its digits.
        var below = StandardNormal.Cdf(minScore) + (Mass * StandardNormal.Cdf(z));
        var above = StandardNormal.Cdf(-maxScore) + (Mass * StandardNormal.Cdf(-z));
        var parentScore = below < above ? StandardNormal.Quantile(below) : -StandardNormal.Quantile(above);
        return Math.Clamp(parent.At(parentScore), min, max);
    }

    /// <summary>Unlike <see cref="Mass"/>, this is exact for a range outside a bounded parent.</summary>
    public bool HoldsProbability() => Mass > 0 && ParentMass(min, max) > 0;

    internal override double LogDensityAt(double x) =>
        x >= min && x <= max ? parent.LogDensityAt(x) - Math.Log(ParentMass(min, max)) : double.NegativeInfinity;

    internal override bool HasVariance() => double.IsFinite(max) || parent.HasVariance();

    private protected override Tails TailsAt(double x)
    {
        var inside = Math.Clamp(x, min, max);
        var below = ParentMass(min, inside);
        var above = ParentMass(inside, max);
        return new Tails(below / (below + above), above / (below + above));
    }

    /// <summary>The parent's probability within a range, from the tail that keeps its digits.</summary>
    private double ParentMass(double from, double to)
    {
        var low = parent.TailsAround(from);
        var high = parent.TailsAround(to);
        return low.Below < high.Above ? high.Below - low.Below : low.Above - high.Above;
    }
}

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
}

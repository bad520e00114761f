using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Statistics.Distributions;

/// <summary>A distribution cut to a range, either end of which may be infinite.</summary>
internal sealed class TruncatedDistribution : TabulatedDistribution
{
    private readonly Distribution parent;
    private readonly double min;
    private readonly double max;
    private readonly double from;
    private readonly double to;

    public TruncatedDistribution(Distribution parent, double min, double max)
    {
        this.parent = parent;
        this.min = min;
        this.max = max;
        from = double.IsFinite(min) ? parent.ScoreOf(min) : min;
        to = double.IsFinite(max) ? parent.ScoreOf(max) : max;
    }

    /// <summary>The parent's probability within the range, which must be above 0.</summary>
    public double Mass => StandardNormal.Mass(from, to);

    public override double At(double z)
    {
        var below = StandardNormal.Cdf(from) + (Mass * StandardNormal.Cdf(z));
        var above = StandardNormal.Cdf(-to) + (Mass * StandardNormal.Cdf(-z));
        return Math.Clamp(
            parent.At(below < above ? StandardNormal.Quantile(below) : -StandardNormal.Quantile(above)),
            min,
            max
        );
    }
}

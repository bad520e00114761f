using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Statistics.Distributions;

/// <summary>The generalised Pareto distribution, which starts at its location. Shape 0 is the exponential.</summary>
internal sealed class ParetoDistribution(double location, double scale, double shape) : TabulatedDistribution
{
    private readonly double scale = Positive(scale, nameof(scale));

    public override double At(double z) => location + (scale * Growth(shape, -StandardNormal.LogCdf(-z)));

    internal override double LogDensityAt(double x)
    {
        var rarity = Rarity(x);
        var isInside = x >= location && double.IsFinite(rarity);
        return isInside ? -Math.Log(scale) - ((1 + shape) * rarity) : double.NegativeInfinity;
    }

    internal override bool HasVariance() => shape < 0.5;

    private protected override Tails TailsAt(double x) => x <= location ? Tails.AllAbove : Tails.AtRarity(Rarity(x));

    private double Rarity(double x) => InverseGrowth(shape, (x - location) / scale);
}

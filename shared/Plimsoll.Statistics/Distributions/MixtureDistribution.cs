using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Statistics.Distributions;

/// <summary>One of several distributions, each chosen in proportion to its weight.</summary>
internal sealed class MixtureDistribution(IReadOnlyList<(double Weight, Distribution Part)> parts)
    : TabulatedDistribution
{
    private readonly double totalWeight = Positive(parts.Sum(part => part.Weight), "weight");

    public override double At(double z)
    {
        // Each side is solved on its own tail, which keeps its digits: the lower for 1, and the upper for -1.
        var side = z < 0 ? 1 : -1;
        var tailWeight = totalWeight * StandardNormal.Cdf(-Math.Abs(z));

        // A mixture's quantile lies between those of its parts.
        var low = parts.Min(part => part.Part.At(z));
        var high = parts.Max(part => part.Part.At(z));
        return Root.Bisect(x => side * (WeightBeyond(x, side) - tailWeight), low, high);
    }

    internal override double LogDensityAt(double x) => Math.Log(Mean(part => part.Density(x)));

    internal override bool HasVariance() => parts.All(part => part.Part.HasVariance());

    private protected override Tails TailsAt(double x) =>
        new(Mean(part => part.Cdf(x)), Mean(part => part.Exceedance(x)));

    private double Mean(Func<Distribution, double> of) => parts.Sum(part => part.Weight * of(part.Part)) / totalWeight;

    private double WeightBeyond(double x, int side) =>
        parts.Sum(part => part.Weight * StandardNormal.Cdf(side * part.Part.ScoreOf(x)));
}

using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Statistics.Distributions;

/// <summary>One of several distributions, each chosen in proportion to its weight.</summary>
internal sealed class MixtureDistribution(IReadOnlyList<(double Weight, Distribution Part)> parts)
    : TabulatedDistribution
{
    private readonly double total = Positive(parts.Sum(part => part.Weight), "weight");

    public override double At(double z)
    {
        // A mixture's quantile lies between those of its parts.
        var side = z < 0 ? 1 : -1;
        var tail = StandardNormal.Cdf(-Math.Abs(z));
        return Root.OfRising(
            x =>
                side
                * (parts.Sum(part => part.Weight * StandardNormal.Cdf(side * part.Part.ScoreOf(x))) - (total * tail)),
            parts.Min(part => part.Part.At(z)),
            parts.Max(part => part.Part.At(z))
        );
    }
}

using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Statistics.Distributions;

/// <summary>The generalised Pareto distribution, which starts at its location. Shape 0 is the exponential.</summary>
internal sealed class ParetoDistribution(double location, double scale, double shape) : TabulatedDistribution
{
    private readonly double scale = Positive(scale, nameof(scale));

    public override double At(double z) => location + (scale * Growth(shape, -StandardNormal.LogCdf(-z)));
}

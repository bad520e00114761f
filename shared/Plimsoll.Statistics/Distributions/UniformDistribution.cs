using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Statistics.Distributions;

internal sealed class UniformDistribution(double min, double max) : TabulatedDistribution
{
    private readonly double width = Positive(max - min, "width");

    public override double At(double z) => min + (width * StandardNormal.Cdf(z));
}

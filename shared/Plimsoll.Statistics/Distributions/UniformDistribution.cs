using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Statistics.Distributions;

internal sealed class UniformDistribution(double min, double max) : TabulatedDistribution
{
    private readonly double width = Positive(max - min, "width");
    private readonly double min = min;
    private readonly double max = max;

    public override double At(double z) => min + (width * StandardNormal.Cdf(z));

    internal override double LogDensityAt(double x) =>
        x >= min && x <= max ? -Math.Log(width) : double.NegativeInfinity;

    private protected override Tails TailsAt(double x) =>
        new(Math.Clamp((x - min) / width, 0, 1), Math.Clamp((max - x) / width, 0, 1));
}

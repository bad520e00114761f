using MathNet.Numerics;
using MathNet.Numerics.RootFinding;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Statistics.Distributions;

/// <summary>The generalised extreme value distribution of maxima (Coles 2001). Shape 0 is Gumbel's, and a positive one Fréchet's.</summary>
internal sealed class ExtremeValueDistribution(double location, double scale, double shape) : TabulatedDistribution
{
    private readonly double scale = Positive(scale, nameof(scale));

    public static ExtremeValueDistribution OfGumbel(double mean, double sd)
    {
        var scale = sd * Math.Sqrt(6) / Math.PI;
        return new(mean - (Constants.EulerMascheroni * scale), scale, 0);
    }

    /// <summary>The two-parameter Fréchet distribution, F = exp(-(u / x)^k), for sd / mean from 0.001 to 100.</summary>
    public static ExtremeValueDistribution OfFrechet(double mean, double sd)
    {
        var target = NearZero.Log1p(Math.Pow(sd / Positive(mean, nameof(mean)), 2));
        var shape = Brent.FindRoot(
            xi => SpecialFunctions.GammaLn(1 - (2 * xi)) - (2 * SpecialFunctions.GammaLn(1 - xi)) - target,
            1e-4,
            0.5 - 1e-7,
            1e-11,
            500
        );
        var size = mean / SpecialFunctions.Gamma(1 - shape);
        return new(size, size * shape, shape);
    }

    public override double At(double z) => location + (scale * Growth(shape, -Math.Log(-StandardNormal.LogCdf(z))));
}

using MathNet.Numerics;
using MathNet.Numerics.RootFinding;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Statistics.Distributions;

/// <summary>
/// The generalised extreme value distribution of maxima (Coles 2001). Shape 0 is Gumbel's, and a positive shape is
/// Fréchet's.
/// </summary>
internal sealed class ExtremeValueDistribution(double location, double scale, double shape) : TabulatedDistribution
{
    // The range searched for a shape. From 0.5 on, the variance is infinite.
    private const double LeastFrechetShape = 1e-4;
    private const double LargestFrechetShape = 0.5 - 1e-7;

    private readonly double scale = Positive(scale, nameof(scale));

    /// <summary>Gumbel's distribution, by its mean and standard deviation.</summary>
    public static ExtremeValueDistribution GumbelFromMoments(double mean, double sd)
    {
        var scale = sd * Math.Sqrt(6) / Math.PI;
        return new(mean - (Constants.EulerMascheroni * scale), scale, shape: 0);
    }

    /// <summary>The two-parameter Fréchet distribution, F = exp(-(u / x)^k), for sd / mean from 0.001 to 100.</summary>
    public static ExtremeValueDistribution FrechetFromMoments(double mean, double sd)
    {
        // The shape alone sets ln(E[X²] / E[X]²).
        var target = NearZero.Log1p(Math.Pow(sd / Positive(mean, nameof(mean)), 2));
        var shape = Brent.FindRoot(
            xi => SpecialFunctions.GammaLn(1 - (2 * xi)) - (2 * SpecialFunctions.GammaLn(1 - xi)) - target,
            LeastFrechetShape,
            LargestFrechetShape,
            accuracy: 1e-11,
            maxIterations: 500
        );
        var u = mean / SpecialFunctions.Gamma(1 - shape);
        return new(location: u, scale: u * shape, shape);
    }

    public override double At(double z)
    {
        var gumbelVariate = -Math.Log(-StandardNormal.LogCdf(z));
        return location + (scale * Growth(shape, gumbelVariate));
    }

    internal override double LogDensityAt(double x)
    {
        var variate = GumbelVariate(x);
        return double.IsFinite(variate)
            ? -Math.Log(scale) - ((1 + shape) * variate) - Math.Exp(-variate)
            : double.NegativeInfinity;
    }

    internal override bool HasVariance() => shape < 0.5;

    private protected override Tails TailsAt(double x)
    {
        var mirrored = Tails.AtRarity(Math.Exp(-GumbelVariate(x)));
        return new Tails(Below: mirrored.Above, Above: mirrored.Below);
    }

    private double GumbelVariate(double x) => InverseGrowth(shape, (x - location) / scale);
}

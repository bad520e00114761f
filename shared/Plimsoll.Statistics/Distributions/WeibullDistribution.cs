using MathNet.Numerics;
using MathNet.Numerics.RootFinding;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Statistics.Distributions;

/// <summary>The two-parameter Weibull distribution. Shape 1 is the exponential distribution.</summary>
internal sealed class WeibullDistribution(double shape, double scale) : TabulatedDistribution
{
    /// <summary>The least sd / mean that <see cref="FromMoments"/> accepts.</summary>
    public const double LeastVariation = 1e-3;

    /// <summary>The largest sd / mean that <see cref="FromMoments"/> accepts.</summary>
    public const double MostVariation = 100;

    public double Shape { get; } = Positive(shape, nameof(shape));

    public double Scale { get; } = Positive(scale, nameof(scale));

    public static WeibullDistribution FromMoments(double mean, double sd)
    {
        var variation = Positive(sd, nameof(sd)) / Positive(mean, nameof(mean));
        ArgumentOutOfRangeException.ThrowIfLessThan(variation, LeastVariation);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(variation, MostVariation);

        // The shape alone sets ln(E[X²] / E[X]²). The bounds of the search cover the range of variation.
        var target = NearZero.Log1p(variation * variation);
        var inverseShape = Brent.FindRoot(
            k => SpecialFunctions.GammaLn(1 + (2 * k)) - (2 * SpecialFunctions.GammaLn(1 + k)) - target,
            lowerBound: 1e-4,
            upperBound: 20,
            accuracy: 1e-13,
            maxIterations: 500
        );
        return new WeibullDistribution(1 / inverseShape, mean / SpecialFunctions.Gamma(1 + inverseShape));
    }

    public override double At(double z) => Scale * Math.Pow(-StandardNormal.LogCdf(-z), 1 / Shape);

    internal override double LogDensityAt(double x) =>
        x < 0 ? double.NegativeInfinity : Math.Log(Shape / Scale) + LogPower(x / Scale, Shape - 1) - Rarity(x);

    private protected override Tails TailsAt(double x) => Tails.AtRarity(Rarity(Math.Max(0, x)));

    private double Rarity(double x) => Math.Pow(x / Scale, Shape);
}

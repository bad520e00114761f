using MathNet.Numerics;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Statistics.Distributions;

/// <summary>The gamma distribution, by its mean and standard deviation.</summary>
internal sealed class GammaDistribution(double mean, double sd) : TabulatedDistribution
{
    private readonly double shape = Math.Pow(Positive(mean, nameof(mean)) / Positive(sd, nameof(sd)), 2);

    public override double At(double z)
    {
        // Near 0 the first term of the series is exact, and MathNet's function rounds to nothing.
        var logSmall = (StandardNormal.LogCdf(z) + SpecialFunctions.GammaLn(shape + 1)) / shape;
        var tail = StandardNormal.Cdf(-Math.Abs(z));
        var logX =
            logSmall < -25
                ? logSmall
                : Root.OfRising(
                    t =>
                        z < 0
                            ? SpecialFunctions.GammaLowerRegularized(shape, Math.Exp(t)) - tail
                            : tail - SpecialFunctions.GammaUpperRegularized(shape, Math.Exp(t)),
                    -26,
                    Math.Log((4 * shape) + 2000)
                );
        return Math.Exp(logX) * mean / shape;
    }
}

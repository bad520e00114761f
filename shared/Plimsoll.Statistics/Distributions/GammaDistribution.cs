using MathNet.Numerics;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Statistics.Distributions;

/// <summary>The gamma distribution, by its mean and standard deviation.</summary>
internal sealed class GammaDistribution(double mean, double sd) : TabulatedDistribution
{
    // Below e to this power the first term of the series is exact, and MathNet's function rounds to nothing.
    private const double SeriesLogLimit = -25;

    private readonly double shape = Math.Pow(Positive(mean, nameof(mean)) / Positive(sd, nameof(sd)), 2);

    public override double At(double z) => Math.Exp(LogStandardQuantile(z)) * mean / shape;

    internal override double LogDensityAt(double x)
    {
        if (x < 0)
        {
            return double.NegativeInfinity;
        }

        var rate = shape / mean;
        return Math.Log(rate) + LogPower(rate * x, shape - 1) - (rate * x) - SpecialFunctions.GammaLn(shape);
    }

    private protected override Tails TailsAt(double x)
    {
        var standard = Math.Max(0, x) * shape / mean;
        if (Math.Log(standard) < SeriesLogLimit)
        {
            var below = Math.Exp((shape * Math.Log(standard)) - SpecialFunctions.GammaLn(shape + 1));
            return new Tails(below, 1 - below);
        }

        return new Tails(
            SpecialFunctions.GammaLowerRegularized(shape, standard),
            SpecialFunctions.GammaUpperRegularized(shape, standard)
        );
    }

    /// <summary>The logarithm of the value at a score, for a scale of 1.</summary>
    private double LogStandardQuantile(double z)
    {
        var bySeries = (StandardNormal.LogCdf(z) + SpecialFunctions.GammaLn(shape + 1)) / shape;
        if (bySeries < SeriesLogLimit)
        {
            return bySeries;
        }

        // Each side is solved on its own tail, which keeps its digits.
        var tail = StandardNormal.Cdf(-Math.Abs(z));
        double Excess(double logX) =>
            z < 0
                ? SpecialFunctions.GammaLowerRegularized(shape, Math.Exp(logX)) - tail
                : tail - SpecialFunctions.GammaUpperRegularized(shape, Math.Exp(logX));

        var beyondEveryTail = (4 * shape) + 2000;
        return Root.Bisect(Excess, SeriesLogLimit - 1, Math.Log(beyondEveryTail));
    }
}

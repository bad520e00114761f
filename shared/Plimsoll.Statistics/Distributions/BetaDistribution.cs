using MathNet.Numerics;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Statistics.Distributions;

/// <summary>The beta distribution between two bounds, by its mean and standard deviation.</summary>
internal sealed class BetaDistribution : TabulatedDistribution
{
    // The logarithm of the least share of the range that is resolved, near the least normal double.
    private const double LeastLogShare = -700;

    private readonly double min;
    private readonly double max;
    private readonly double a;
    private readonly double b;

    public BetaDistribution(double mean, double sd, double min, double max)
    {
        var shapeSum = Positive(((mean - min) * (max - mean) / (sd * sd)) - 1, "room between the bounds");
        this.min = min;
        this.max = max;
        a = shapeSum * (mean - min) / (max - min);
        b = shapeSum * (max - mean) / (max - min);
    }

    public override double At(double z)
    {
        // Each tail is measured from its own bound, which keeps its digits.
        var width = max - min;
        return z < 0 ? min + (width * ShareFromBound(a, b, z)) : max - (width * ShareFromBound(b, a, -z));
    }

    internal override double LogDensityAt(double x)
    {
        if (x < min || x > max)
        {
            return double.NegativeInfinity;
        }

        var width = max - min;
        var logKernel = LogPower((x - min) / width, a - 1) + LogPower((max - x) / width, b - 1);
        return logKernel - SpecialFunctions.BetaLn(a, b) - Math.Log(width);
    }

    private protected override Tails TailsAt(double x)
    {
        var inside = Math.Clamp(x, min, max);
        return new Tails(
            SpecialFunctions.BetaRegularized(a, b, (inside - min) / (max - min)),
            SpecialFunctions.BetaRegularized(b, a, (max - inside) / (max - min))
        );
    }

    private static double ShareFromBound(double nearShape, double farShape, double z)
    {
        var tail = StandardNormal.Cdf(z);
        double Excess(double logShare) =>
            SpecialFunctions.BetaRegularized(nearShape, farShape, Math.Exp(logShare)) - tail;

        return Math.Exp(Root.Bisect(Excess, LeastLogShare, 0));
    }
}

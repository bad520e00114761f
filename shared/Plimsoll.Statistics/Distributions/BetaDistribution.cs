using MathNet.Numerics;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Statistics.Distributions;

/// <summary>The beta distribution between two bounds, by its mean and standard deviation.</summary>
internal sealed class BetaDistribution : TabulatedDistribution
{
    private readonly double min;
    private readonly double max;
    private readonly double a;
    private readonly double b;

    public BetaDistribution(double mean, double sd, double min, double max)
    {
        var total = Positive(((mean - min) * (max - mean) / (sd * sd)) - 1, "room between the bounds");
        this.min = min;
        this.max = max;
        a = total * (mean - min) / (max - min);
        b = total * (max - mean) / (max - min);
    }

    // Each tail is measured from its own bound, which keeps its digits.
    public override double At(double z) =>
        z < 0 ? min + ((max - min) * FromBound(a, b, z)) : max - ((max - min) * FromBound(b, a, -z));

    private static double FromBound(double near, double far, double z)
    {
        var tail = StandardNormal.Cdf(z);
        return Math.Exp(Root.OfRising(t => SpecialFunctions.BetaRegularized(near, far, Math.Exp(t)) - tail, -700, 0));
    }
}

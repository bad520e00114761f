using MathNet.Numerics;

namespace Plimsoll.Statistics.Numerics;

/// <summary>
/// Student's t distribution. MathNet's quantile is wrong below 1e-12, so this one iterates on the log of the tail.
/// </summary>
internal static class StudentT
{
    private const int MostNewtonSteps = 50;

    // Newton's method squares the error, so the step after one of this size would be below 1e-12.
    private const double LastNewtonStep = 1e-6;

    // Below this probability a search starts from the power law alone.
    private const double FarTail = 1e-20;

    public static double Cdf(double x, double dof) => x <= 0 ? LowerTail(x, dof) : 1 - LowerTail(-x, dof);

    /// <summary>The quantile, for p strictly between 0 and 1 and more than 1.5 degrees of freedom.</summary>
    public static double Quantile(double p, double dof)
    {
        if (p >= 0.5)
        {
            return p == 0.5 ? 0 : -Quantile(1 - p, dof);
        }

        var logScale = LogNormalisingConstant(dof);
        var size = RoughSize(p, dof, logScale);
        for (var i = 0; i < MostNewtonSteps; i++)
        {
            var tail = LowerTail(-size, dof);
            var logDensity = logScale - ((dof + 1) / 2 * Math.Log(1 + (size * size / dof)));
            var logStep = Math.Log(tail / p) * Math.Exp(Math.Log(tail) - Math.Log(size) - logDensity);
            size *= Math.Exp(logStep);
            if (Math.Abs(logStep) < LastNewtonStep)
            {
                break;
            }
        }

        return -size;
    }

    /// <summary>The log of the density at 0.</summary>
    public static double LogNormalisingConstant(double dof) =>
        SpecialFunctions.GammaLn((dof + 1) / 2) - SpecialFunctions.GammaLn(dof / 2) - (0.5 * Math.Log(dof * Math.PI));

    /// <summary>
    /// A first guess at the size of a lower quantile. It inverts a logarithmic normalising transform, or in the far
    /// tail the power law, which lies above the root.
    /// </summary>
    private static double RoughSize(double p, double dof, double logScale)
    {
        var byPowerLaw = Math.Exp((logScale + ((dof - 1) / 2 * Math.Log(dof)) - Math.Log(p)) / dof);
        if (p < FarTail)
        {
            return byPowerLaw;
        }

        var z = StandardNormal.Quantile(p);
        var byTransform = Math.Sqrt(dof * NearZero.Expm1(z * z * (dof - 1.5) / ((dof - 1) * (dof - 1))));
        return Math.Min(byTransform, byPowerLaw);
    }

    private static double LowerTail(double x, double dof)
    {
        // Near 0 the usual argument rounds to 1 and loses x, so the complementary form is used there.
        var square = x * x;
        if (square < 1)
        {
            return 0.5 - (0.5 * SpecialFunctions.BetaRegularized(0.5, dof / 2, square / (dof + square)));
        }

        return 0.5 * SpecialFunctions.BetaRegularized(dof / 2, 0.5, dof / (dof + square));
    }
}

using MathNet.Numerics;

namespace Plimsoll.Statistics.Numerics;

/// <summary>Student's t distribution. MathNet's quantile is wrong below 1e-12, so this one iterates on the log of the tail.</summary>
internal static class StudentT
{
    public static double Cdf(double x, double dof) => x <= 0 ? LowerTail(x, dof) : 1 - LowerTail(-x, dof);

    /// <summary>The quantile, for p strictly between 0 and 1 and more than 1.5 degrees of freedom.</summary>
    public static double Quantile(double p, double dof)
    {
        if (p >= 0.5)
        {
            return p == 0.5 ? 0 : -Quantile(1 - p, dof);
        }

        // The start inverts a logarithmic normalising transform, or in the far tail the power law, which lies above the root.
        var z = StandardNormal.Quantile(p);
        var logScale = LogNormalisingConstant(dof);
        var body = Math.Sqrt(dof * NearZero.Expm1(z * z * (dof - 1.5) / ((dof - 1) * (dof - 1))));
        var far = Math.Exp((logScale + ((dof - 1) / 2 * Math.Log(dof)) - Math.Log(p)) / dof);
        var size = p < 1e-20 ? far : Math.Min(body, far);
        for (var i = 0; i < 50; i++)
        {
            var tail = LowerTail(-size, dof);
            var logDensity = logScale - ((dof + 1) / 2 * Math.Log(1 + (size * size / dof)));
            var step = Math.Log(tail / p) * Math.Exp(Math.Log(tail) - Math.Log(size) - logDensity);
            size *= Math.Exp(step);

            // Newton's method squares the error, so the step after this one would be below 1e-12.
            if (Math.Abs(step) < 1e-6)
            {
                break;
            }
        }

        return -size;
    }

    /// <summary>The log of the density at 0.</summary>
    public static double LogNormalisingConstant(double dof) =>
        SpecialFunctions.GammaLn((dof + 1) / 2) - SpecialFunctions.GammaLn(dof / 2) - (0.5 * Math.Log(dof * Math.PI));

    // Near 0 the first argument rounds to 1 and loses x, so the complementary form is used there.
    private static double LowerTail(double x, double dof) =>
        x * x < 1
            ? 0.5 - (0.5 * SpecialFunctions.BetaRegularized(0.5, dof / 2, x * x / (dof + (x * x))))
            : 0.5 * SpecialFunctions.BetaRegularized(dof / 2, 0.5, dof / (dof + (x * x)));
}

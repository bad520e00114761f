using System.Runtime.CompilerServices;
using MathNet.Numerics;

namespace Plimsoll.Statistics.Numerics;

/// <summary>The standard normal distribution. Upper tails are taken by symmetry, never as 1 - p.</summary>
internal static class StandardNormal
{
    /// <summary>The 97.5% point, which bounds a two-sided 95% interval.</summary>
    public const double Z95 = 1.959963984540054;

    // Wichura's quantile is a ratio of polynomials in each of three ranges. The body is where |p - 0.5| is small. The
    // tails are in terms of r = √(-ln tail), counted from where each starts.
    private const double BodyHalfWidth = 0.425;
    private const double BodyHalfWidthSquared = 0.180625;
    private const double NearTailStart = 1.6;
    private const double FarTailStart = 5;
    private const int TermsPerPolynomial = 8;

    // Each table holds the coefficients of a numerator and then of a denominator, highest power first.
    private static ReadOnlySpan<double> Body =>
        [
            2.5090809287301226727e3,
            3.3430575583588128105e4,
            6.7265770927008700853e4,
            4.5921953931549871457e4,
            1.3731693765509461125e4,
            1.9715909503065514427e3,
            1.3314166789178437745e2,
            3.3871328727963666080,
            5.2264952788528545610e3,
            2.8729085735721942674e4,
            3.9307895800092710610e4,
            2.1213794301586595867e4,
            5.3941960214247511077e3,
            6.8718700749205790830e2,
            4.2313330701600911252e1,
            1,
        ];

    private static ReadOnlySpan<double> NearTail =>
        [
            7.74545014278341407640e-4,
            2.27238449892691845833e-2,
            2.41780725177450611770e-1,
            1.27045825245236838258,
            3.64784832476320460504,
            5.76949722146069140550,
            4.63033784615654529590,
            1.42343711074968357734,
            1.05075007164441684324e-9,
            5.47593808499534494600e-4,
            1.51986665636164571966e-2,
            1.48103976427480074590e-1,
            6.89767334985100004550e-1,
            1.67638483018380384940,
            2.05319162663775882187,
            1,
        ];

    private static ReadOnlySpan<double> FarTail =>
        [
            2.01033439929228813265e-7,
            2.71155556874348757815e-5,
            1.24266094738807843860e-3,
            2.65321895265761230930e-2,
            2.96560571828504891230e-1,
            1.78482653991729133580,
            5.46378491116411436990,
            6.65790464350110377720,
            2.04426310338993978564e-15,
            1.42151175831644588870e-7,
            1.84631831751005468180e-5,
            7.86869131145613259100e-4,
            1.48753612908506148525e-2,
            1.36929880922735805310e-1,
            5.99832206555887937690e-1,
            1,
        ];

    public static double Cdf(double z) => 0.5 * SpecialFunctions.Erfc(-z / Constants.Sqrt2);

    /// <summary>Φ⁻¹(p), to about 1e-16 (Wichura 1988). It is infinite at 0 and 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Quantile(double p)
    {
        var q = p - 0.5;
        if (Math.Abs(q) <= BodyHalfWidth)
        {
            return q * Ratio(Body, BodyHalfWidthSquared - (q * q));
        }

        var tail = q < 0 ? p : 1 - p;
        var r = Math.Sqrt(-Math.Log(tail));
        if (r <= FarTailStart)
        {
            return Math.CopySign(Ratio(NearTail, r - NearTailStart), q);
        }

        var size = double.IsInfinity(r) ? r : Ratio(FarTail, r - FarTailStart);
        return Math.CopySign(size, q);
    }

    /// <summary>ln φ(z).</summary>
    public static double LogDensity(double z) => (-z * z / 2) - Constants.LogSqrt2Pi;

    /// <summary>ln Φ(z), accurate where Φ(z) rounds to 1.</summary>
    public static double LogCdf(double z) => z < 0 ? Math.Log(Cdf(z)) : NearZero.Log1p(-Cdf(-z));

    /// <summary>The probability between two scores, which may be infinite; 0 when they are out of order.</summary>
    public static double Mass(double from, double to)
    {
        if (to <= from)
        {
            return 0;
        }

        return from > 0 ? Cdf(-from) - Cdf(-to) : Cdf(to) - Cdf(from);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Ratio(ReadOnlySpan<double> coefficients, double x)
    {
        var numerator = 0.0;
        var denominator = 0.0;
        for (var i = 0; i < TermsPerPolynomial; i++)
        {
            numerator = (numerator * x) + coefficients[i];
            denominator = (denominator * x) + coefficients[TermsPerPolynomial + i];
        }

        return numerator / denominator;
    }
}

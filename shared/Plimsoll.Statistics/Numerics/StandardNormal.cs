using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace Plimsoll.Statistics.Numerics;

/// <summary>The standard normal distribution. Upper tails are taken by symmetry, never as 1 - p.</summary>
internal static class StandardNormal
{
    /// <summary>The 97.5% point, which bounds a two-sided 95% interval.</summary>
    public const double Z95 = 1.959963984540054;

    public static double Cdf(double z) => 0.5 * SpecialFunctions.Erfc(-z / Constants.Sqrt2);

    public static double Quantile(double p) => Normal.InvCDF(0, 1, p);

    /// <summary>ln Φ(z), accurate where Φ(z) rounds to 1.</summary>
    public static double LogCdf(double z) => z < 0 ? Math.Log(Cdf(z)) : NearZero.Log1p(-Cdf(-z));

    /// <summary>The probability between two scores, either of which may be infinite; 0 when they are out of order.</summary>
    public static double Mass(double from, double to) =>
        to <= from ? 0 : from > 0 ? Cdf(-from) - Cdf(-to) : Cdf(to) - Cdf(from);
}

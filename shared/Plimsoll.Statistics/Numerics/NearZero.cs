namespace Plimsoll.Statistics.Numerics;

/// <summary>
/// Functions that keep their digits for a small argument, by Kahan's correction of the rounding. The runtime's own
/// are naive, and MathNet's sum a series that takes several times as long.
/// </summary>
internal static class NearZero
{
    /// <summary>ln(1 + x).</summary>
    public static double Log1p(double x)
    {
        var sum = 1 + x;
        return sum == 1 ? x
            : Math.Abs(x) < 0.5 ? Math.Log(sum) * x / (sum - 1)
            : Math.Log(sum);
    }

    /// <summary>ln(1 - e^x), for x below 0.</summary>
    public static double Log1mExp(double x) => x > -0.7 ? Math.Log(-Expm1(x)) : Log1p(-Math.Exp(x));

    /// <summary>ln(1 + e^x).</summary>
    public static double Log1pExp(double x) => Math.Max(x, 0) + Log1p(Math.Exp(-Math.Abs(x)));

    /// <summary>e^x - 1.</summary>
    public static double Expm1(double x)
    {
        var power = Math.Exp(x);
        return power == 1 ? x
            : Math.Abs(x) < 0.1 ? (power - 1) * x / Math.Log(power)
            : power - 1;
    }
}

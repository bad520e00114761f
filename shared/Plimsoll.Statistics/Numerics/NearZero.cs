namespace Plimsoll.Statistics.Numerics;

/// <summary>
/// Functions that keep their digits for a small argument, by Kahan's correction of the rounding. The runtime's own
/// are naive, and MathNet's sum a series that takes several times as long.
/// </summary>
internal static class NearZero
{
    // Beyond these sizes of argument the plain formulas lose little, and the correction is not worth its time.
    private const double Log1pCorrectedBelow = 0.5;
    private const double Expm1CorrectedBelow = 0.1;

    // About -ln 2, where e^x and 1 - e^x are equal.
    private const double Log1mExpCrossover = -0.7;

    /// <summary>ln(1 + x).</summary>
    public static double Log1p(double x)
    {
        var sum = 1 + x;
        if (sum == 1)
        {
            return x;
        }

        return Math.Abs(x) < Log1pCorrectedBelow ? Math.Log(sum) * x / (sum - 1) : Math.Log(sum);
    }

    /// <summary>ln(1 - e^x), for x below 0.</summary>
    public static double Log1mExp(double x) => x > Log1mExpCrossover ? Math.Log(-Expm1(x)) : Log1p(-Math.Exp(x));

    /// <summary>ln(1 + e^x).</summary>
    public static double Log1pExp(double x) => Math.Max(x, 0) + Log1p(Math.Exp(-Math.Abs(x)));

    /// <summary>e^x - 1.</summary>
    public static double Expm1(double x)
    {
        var power = Math.Exp(x);
        if (power == 1)
        {
            return x;
        }

        return Math.Abs(x) < Expm1CorrectedBelow ? (power - 1) * x / Math.Log(power) : power - 1;
    }
}

namespace Plimsoll.Statistics.Numerics;

/// <summary>Roots of rising functions.</summary>
internal static class Root
{
    // Newton's method searches between these, where both x and e^-x are normal doubles.
    private const double LeastNewtonRoot = 1e-305;
    private const double LargestNewtonRoot = 700;
    private const int MostNewtonSteps = 100;

    // The error of the result is about the square of the last relative step.
    private const double LastNewtonStep = 1e-6;

    // After this many steps Newton's method may be cycling, so every other step bisects.
    private const int TrustedNewtonSteps = 8;

    // Relative widths of a bracket at which little but rounding is left.
    private const double NewtonBracketTolerance = 1e-13;
    private const double BisectionTolerance = 1e-14;

    private const int MostBisections = 200;

    // A bracket around 0 never gets narrow relative to its ends, so its bisection stops after this many steps.
    private const int MostBisectionsAroundZero = 60;

    /// <summary>
    /// Where a function reaches a positive target, between 1e-305 and 700. This is Newton's method on log scales,
    /// on which such functions are nearly straight, with bisection wherever it would leave the bracket.
    /// </summary>
    public static double Newton<T>(T f, double target, double start)
        where T : struct, IRisingFunction
    {
        var low = LeastNewtonRoot;
        var high = LargestNewtonRoot;
        var x = Math.Clamp(start, 2 * low, high / 2);
        for (var i = 0; i < MostNewtonSteps; i++)
        {
            var (value, slope) = f.At(x);
            if (value > target)
            {
                high = x;
            }
            else
            {
                low = x;
            }

            var logStep = Math.Log(target / value) * value / (x * slope);
            if (Math.Abs(logStep) < LastNewtonStep)
            {
                return x * (1 + logStep);
            }

            // A step to NaN counts as leaving the bracket.
            x *= Math.Exp(logStep);
            var isInBracket = x > low && x < high;
            if (!isInBracket || (i > TrustedNewtonSteps && i % 2 == 0))
            {
                x = SplitOnLogScale(low, high, i);
            }

            if (high - low < NewtonBracketTolerance * high)
            {
                break;
            }
        }

        return x;
    }

    /// <summary>
    /// Where a function that never falls reaches 0, by bisection, which jumps and underflows cannot mislead.
    /// An end is returned if the function does not reach 0 between them.
    /// </summary>
    public static double Bisect(Func<double, double> f, double low, double high)
    {
        for (var i = 0; i < MostBisections && IsWide(low, high); i++)
        {
            // Halving each end first cannot overflow.
            var middle = (low / 2) + (high / 2);
            if (f(middle) < 0)
            {
                low = middle;
            }
            else
            {
                high = middle;
            }

            if (i >= MostBisectionsAroundZero && low <= 0 && high >= 0)
            {
                break;
            }
        }

        return high;
    }

    private static bool IsWide(double low, double high) =>
        high - low > BisectionTolerance * Math.Min(Math.Abs(low), Math.Abs(high));

    /// <summary>
    /// The geometric middle of a bracket. The low end starts hundreds of decades away, so the fall from the high end is
    /// limited: to e^-2 at the first step, e^-4 at the second, and so on until the limit underflows.
    /// </summary>
    private static double SplitOnLogScale(double low, double high, int step)
    {
        const int MostDoublings = 9;

        var lowestAllowed = high * Math.Exp(-2 << Math.Min(step, MostDoublings));
        return Math.Max(Math.Sqrt(low) * Math.Sqrt(high), lowestAllowed);
    }
}

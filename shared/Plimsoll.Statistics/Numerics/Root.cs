namespace Plimsoll.Statistics.Numerics;

/// <summary>A function of a positive number that rises from 0.</summary>
internal interface IRising
{
    (double Value, double Slope) At(double x);
}

internal static class Root
{
    /// <summary>
    /// Where a function reaches a positive target, between 1e-305 and 700. This is Newton's method on log scales,
    /// on which such functions are nearly straight, with bisection wherever it would leave the bracket.
    /// </summary>
    public static double OfRising<T>(T f, double target, double start)
        where T : struct, IRising
    {
        var low = 1e-305;
        var high = 700.0;
        var x = Math.Clamp(start, 2 * low, high / 2);
        for (var i = 0; i < 100; i++)
        {
            var (value, slope) = f.At(x);
            (low, high) = value > target ? (low, x) : (x, high);
            var step = Math.Log(target / value) * value / (x * slope);

            // The error of the result is about the square of the last step.
            if (Math.Abs(step) < 1e-6)
            {
                return x * (1 + step);
            }

            x *= Math.Exp(step);
            if (!(x > low && x < high) || (i > 8 && i % 2 == 0))
            {
                x = Math.Max(Math.Sqrt(low) * Math.Sqrt(high), high * Math.Exp(-2 << Math.Min(i, 9)));
            }

            if (high - low < 1e-13 * high)
            {
                break;
            }
        }

        return x;
    }

    /// <summary>
    /// Where a function that never falls reaches 0, by bisection, which jumps and underflows cannot mislead.
    /// An end is returned if it does not do so between them.
    /// </summary>
    public static double OfRising(Func<double, double> f, double low, double high)
    {
        for (var i = 0; i < 200 && high - low > 1e-14 * Math.Min(Math.Abs(low), Math.Abs(high)); i++)
        {
            var middle = (low / 2) + (high / 2);
            (low, high) = f(middle) < 0 ? (middle, high) : (low, middle);
            if (i >= 60 && low <= 0 && high >= 0)
            {
                break;
            }
        }

        return high;
    }
}

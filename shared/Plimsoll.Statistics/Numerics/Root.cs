namespace Plimsoll.Statistics.Numerics;

internal static class Root
{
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

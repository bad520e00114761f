namespace Plimsoll.Statistics.Numerics;

/// <summary>Linear interpolation through points.</summary>
internal static class Piecewise
{
    /// <summary>
    /// The value at <paramref name="x"/>, held constant beyond the ends. The <paramref name="xs"/> must not fall.
    /// </summary>
    public static double Linear(ReadOnlySpan<double> xs, ReadOnlySpan<double> ys, double x)
    {
        var above = CountBelow(xs, x);
        if (above == 0)
        {
            return ys[0];
        }

        if (above == xs.Length)
        {
            return ys[^1];
        }

        var share = (x - xs[above - 1]) / (xs[above] - xs[above - 1]);
        return ys[above - 1] + (share * (ys[above] - ys[above - 1]));
    }

    /// <summary>How many of the sorted values are strictly below <paramref name="x"/>.</summary>
    public static int CountBelow(ReadOnlySpan<double> sorted, double x)
    {
        var low = 0;
        var high = sorted.Length;
        while (low < high)
        {
            var middle = (low + high) >>> 1;
            if (sorted[middle] < x)
            {
                low = middle + 1;
            }
            else
            {
                high = middle;
            }
        }

        return low;
    }
}

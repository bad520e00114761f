using System.Runtime.CompilerServices;

namespace Plimsoll.Statistics.Numerics;

/// <summary>Rank statistics that allow for ties, of which rounded buoy values have many.</summary>
internal static class Ranks
{
    /// <summary>Pseudo-observations rank / (n + 1), tied values sharing their mean rank.</summary>
    public static double[] Uniform(ReadOnlySpan<double> values)
    {
        var (sorted, order) = Sort(values);
        var uniform = new double[sorted.Length];
        for (int first = 0, end = 0; first < sorted.Length; first = end)
        {
            end = EndOfTie(sorted, first);
            for (var i = first; i < end; i++)
            {
                uniform[order[i]] = (first + end + 1) / 2.0 / (sorted.Length + 1);
            }
        }

        return uniform;
    }

    /// <summary>Kendall's tau-b in O(n log n); 0 when either variable is constant.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double KendallTau(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        var n = x.Length;
        var (sortedY, orderY) = Sort(y);
        var levelY = new int[n];
        var tiesX = 0.0;
        var tiesY = 0.0;
        var score = 0.0;
        for (int first = 0, end = 0; first < n; first = end)
        {
            end = EndOfTie(sortedY, first);
            tiesY += Pairs(end - first);
            for (var i = first; i < end; i++)
            {
                levelY[orderY[i]] = first + 1;
            }
        }

        // A Fenwick tree counts, among the points of smaller x, those up to each level of y.
        var tree = new int[n + 1];
        var (sortedX, orderX) = Sort(x);
        for (int first = 0, end = 0; first < n; first = end)
        {
            end = EndOfTie(sortedX, first);
            tiesX += Pairs(end - first);
            for (var i = first; i < end; i++)
            {
                var level = levelY[orderX[i]];
                score += CountUpTo(tree, level - 1) - (first - CountUpTo(tree, level));
            }

            for (var i = first; i < end; i++)
            {
                for (var node = levelY[orderX[i]]; node <= n; node += node & -node)
                {
                    tree[node]++;
                }
            }
        }

        var scale = Math.Sqrt((Pairs(n) - tiesX) * (Pairs(n) - tiesY));
        return scale > 0 ? score / scale : 0;
    }

    /// <summary>The values in rising order, and where each stood.</summary>
    public static (double[] Sorted, int[] Order) Sort(ReadOnlySpan<double> values)
    {
        var sorted = values.ToArray();
        var order = Enumerable.Range(0, sorted.Length).ToArray();
        Array.Sort(sorted, order);
        return (sorted, order);
    }

    /// <summary>The index after the run of equal values that starts at <paramref name="first"/>.</summary>
    public static int EndOfTie(double[] sorted, int first)
    {
        var end = first + 1;
        while (end < sorted.Length && sorted[end] == sorted[first])
        {
            end++;
        }

        return end;
    }

    private static double Pairs(int n) => n * (n - 1.0) / 2;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int CountUpTo(int[] tree, int level)
    {
        var count = 0;
        for (var node = level; node > 0; node -= node & -node)
        {
            count += tree[node];
        }

        return count;
    }
}

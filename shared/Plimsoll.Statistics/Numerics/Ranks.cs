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
        var first = 0;
        while (first < sorted.Length)
        {
            var end = EndOfTie(sorted, first);
            var meanRank = (first + end + 1) / 2.0;
            for (var i = first; i < end; i++)
            {
                uniform[order[i]] = meanRank / (sorted.Length + 1);
            }

            first = end;
        }

        return uniform;
    }

    /// <summary>Kendall's tau-b in O(n log n); 0 when either variable is constant.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double KendallTau(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        var n = x.Length;
        var (ranksY, tiedPairsY) = LowestRanks(y);
        var (sortedX, orderX) = Sort(x);

        // A Fenwick tree counts, among the points of smaller x, those up to each rank of y.
        var tree = new int[n + 1];
        var tiedPairsX = 0.0;
        var concordantLessDiscordant = 0.0;
        var first = 0;
        while (first < n)
        {
            var end = EndOfTie(sortedX, first);
            tiedPairsX += PairsAmong(end - first);
            for (var i = first; i < end; i++)
            {
                var rank = ranksY[orderX[i]];
                var concordant = CountUpTo(tree, rank - 1);
                var discordant = first - CountUpTo(tree, rank);
                concordantLessDiscordant += concordant - discordant;
            }

            // Points that tie in x are added only now, so that they do not count against each other.
            for (var i = first; i < end; i++)
            {
                AddAt(tree, ranksY[orderX[i]]);
            }

            first = end;
        }

        var scale = Math.Sqrt((PairsAmong(n) - tiedPairsX) * (PairsAmong(n) - tiedPairsY));
        return scale > 0 ? concordantLessDiscordant / scale : 0;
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

    /// <summary>Ranks from 1, tied values sharing their lowest rank, and the number of pairs that tie.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (int[] Ranks, double TiedPairs) LowestRanks(ReadOnlySpan<double> values)
    {
        var (sorted, order) = Sort(values);
        var ranks = new int[sorted.Length];
        var tiedPairs = 0.0;
        var first = 0;
        while (first < sorted.Length)
        {
            var end = EndOfTie(sorted, first);
            tiedPairs += PairsAmong(end - first);
            for (var i = first; i < end; i++)
            {
                ranks[order[i]] = first + 1;
            }

            first = end;
        }

        return (ranks, tiedPairs);
    }

    private static double PairsAmong(int count) => count * (count - 1.0) / 2;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int CountUpTo(int[] tree, int rank)
    {
        var count = 0;
        for (var node = rank; node > 0; node -= node & -node)
        {
            count += tree[node];
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddAt(int[] tree, int rank)
    {
        for (var node = rank; node < tree.Length; node += node & -node)
        {
            tree[node]++;
        }
    }
}

using Plimsoll.Statistics.Copulas;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Statistics.Vines;

/// <summary>Selects and fits a D-vine tree by tree, on the ranks of the data.</summary>
internal static class VineFit
{
    /// <param name="columns">Complete rows in time order, one array for each variable.</param>
    /// <param name="tiers">
    /// For each column, its tier. Lower tiers come earlier along the vine, so that later ones can be drawn given them.
    /// Within that rule the order is the path of the strongest dependence.
    /// </param>
    public static DVine Select(IReadOnlyList<double[]> columns, IReadOnlyList<int> tiers)
    {
        var order = StrongestPath(columns, tiers);
        var left = Array.ConvertAll(order, column => new CopulaColumn(Ranks.Uniform(columns[column])));
        var right = left.Skip(1).ToArray();
        var trees = new PairCopula[Math.Max(0, order.Length - 1)][];
        for (var t = 0; t < trees.Length; t++)
        {
            var pairs = trees[t] = [.. right.Select((v, i) => PairCopulaFit.Select(left[i], v))];
            var edges = Enumerable.Range(0, pairs.Length - 1);
            (left, right) = (
                edges.Select(i => Condition(left[i], right[i], pairs[i].UGivenV)).ToArray(),
                edges.Select(i => Condition(right[i + 1], left[i + 1], pairs[i + 1].VGivenU)).ToArray());
        }

        return new DVine(order, trees);
    }

    private static CopulaColumn Condition(CopulaColumn of, CopulaColumn given, Func<double, double, double> h) =>
        new([.. of.Values.Zip(given.Values, h)]);

    // Exact, by dynamic programming over the sets of visited columns: there are at most 13 sea-state variables.
    private static int[] StrongestPath(IReadOnlyList<double[]> columns, IReadOnlyList<int> tiers)
    {
        var count = columns.Count;
        var strength = new double[count, count];
        for (var i = 0; i < count; i++)
        {
            for (var j = 0; j < i; j++)
            {
                strength[i, j] = strength[j, i] = Math.Abs(Ranks.KendallTau(columns[i], columns[j]));
            }
        }

        var known = new Dictionary<(int Visited, int Last), (double Total, int[] Path)>();
        (double Total, int[] Path) Extend(int visited, int last)
        {
            if (known.TryGetValue((visited, last), out var best))
            {
                return best;
            }

            var open = Enumerable.Range(0, count).Where(i => (visited & (1 << i)) == 0).ToArray();
            best = (open.Length == 0 ? 0 : double.NegativeInfinity, []);
            foreach (var next in open.Where(i => open.All(j => tiers[i] <= tiers[j])))
            {
                var (total, rest) = Extend(visited | (1 << next), next);
                total += last < 0 ? 0 : strength[last, next];

                // A path and its reverse tie but for rounding; the margin keeps the first of them.
                best = total > best.Total + 1e-12 ? (total, [next, .. rest]) : best;
            }

            return known[(visited, last)] = best;
        }

        return Extend(0, -1).Path;
    }
}

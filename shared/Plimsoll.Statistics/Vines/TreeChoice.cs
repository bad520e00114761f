namespace Plimsoll.Statistics.Vines;

/// <summary>The shapes that a vine's trees may have.</summary>
internal enum VineShape
{
    /// <summary>Any tree.</summary>
    R,

    /// <summary>Stars.</summary>
    C,

    /// <summary>Paths.</summary>
    D,
}

/// <summary>A possible edge between two nodes.</summary>
/// <param name="From">One node.</param>
/// <param name="To">The other.</param>
/// <param name="Tau">Kendall's tau between them.</param>
/// <param name="Strength">What the edge is worth.</param>
/// <param name="Leads">It is among leading variables alone, and so comes before any other.</param>
internal sealed record Link(int From, int To, double Tau, double Strength, bool Leads);

/// <summary>Chooses the tree of the strongest dependence (Dissmann, Brechmann, Czado and Kurowicka 2013).</summary>
internal static class TreeChoice
{
    /// <summary>The search for the best path doubles with each node.</summary>
    public const int LongestPath = 14;

    public static List<Link> Of(VineShape shape, int count, List<Link> links)
    {
        // Above its first tree a D-vine has no choice.
        if (shape == VineShape.D && links.Count >= count)
        {
            var path = StrongestPath(count, links);
            return links.FindAll(link => Math.Abs(Array.IndexOf(path, link.From) - Array.IndexOf(path, link.To)) == 1);
        }

        if (shape == VineShape.C)
        {
            return Enumerable
                .Range(0, count)
                .Select(root => links.FindAll(link => link.From == root || link.To == root))
                .MaxBy(star => star.Sum(link => link.Strength))!;
        }

        // Kruskal's algorithm.
        var group = Enumerable.Range(0, count).ToArray();
        var tree = new List<Link>();
        foreach (
            var link in links
                .OrderByDescending(link => link.Leads)
                .ThenByDescending(link => link.Strength)
                .Where(link => group[link.From] != group[link.To])
        )
        {
            group.AsSpan().Replace(group[link.From], group[link.To]);
            tree.Add(link);
        }

        return tree;
    }

    // Exact, by dynamic programming over the sets of visited nodes.
    private static int[] StrongestPath(int count, List<Link> links)
    {
        var strength = new double[count, count];
        links.ForEach(link => strength[link.From, link.To] = strength[link.To, link.From] = link.Strength);

        var known = new Dictionary<(int Visited, int Last), (double Total, int[] Path)>();
        (double Total, int[] Path) Extend(int visited, int last)
        {
            if (known.TryGetValue((visited, last), out var best))
            {
                return best;
            }

            var open = Enumerable.Range(0, count).Where(i => (visited & (1 << i)) == 0).ToArray();
            best = (open.Length == 0 ? 0 : double.NegativeInfinity, []);
            foreach (var next in open)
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

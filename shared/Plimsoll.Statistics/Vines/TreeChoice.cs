namespace Plimsoll.Statistics.Vines;

/// <summary>Chooses the tree of the strongest dependence (Dissmann, Brechmann, Czado and Kurowicka 2013).</summary>
internal static class TreeChoice
{
    /// <summary>The most nodes of a D-vine: the search for the best path doubles with each node.</summary>
    public const int LongestPath = 14;

    public static List<CandidateEdge> Choose(VineShape shape, int nodeCount, List<CandidateEdge> candidates)
    {
        // Above its first tree a D-vine has no choice: the candidates are a path already.
        var hasChoice = candidates.Count >= nodeCount;
        return shape switch
        {
            VineShape.D when hasChoice => StrongestPath(nodeCount, candidates),
            VineShape.C => StrongestStar(nodeCount, candidates),
            _ => MaximumSpanningTree(nodeCount, candidates),
        };
    }

    private static List<CandidateEdge> StrongestPath(int nodeCount, List<CandidateEdge> candidates)
    {
        var path = new PathSearch(nodeCount, candidates).Strongest();
        return candidates.FindAll(edge => Math.Abs(Array.IndexOf(path, edge.From) - Array.IndexOf(path, edge.To)) == 1);
    }

    private static List<CandidateEdge> StrongestStar(int nodeCount, List<CandidateEdge> candidates) =>
        Enumerable
            .Range(0, nodeCount)
            .Select(root => candidates.FindAll(edge => edge.From == root || edge.To == root))
            .MaxBy(star => star.Sum(edge => edge.Strength))!;

    /// <summary>Kruskal's algorithm.</summary>
    private static List<CandidateEdge> MaximumSpanningTree(int nodeCount, List<CandidateEdge> candidates)
    {
        var componentOf = Enumerable.Range(0, nodeCount).ToArray();
        var tree = new List<CandidateEdge>();
        var bestFirst = candidates.OrderByDescending(edge => edge.IsLeading).ThenByDescending(edge => edge.Strength);
        foreach (var edge in bestFirst)
        {
            if (componentOf[edge.From] != componentOf[edge.To])
            {
                componentOf.AsSpan().Replace(componentOf[edge.From], componentOf[edge.To]);
                tree.Add(edge);
            }
        }

        return tree;
    }
}

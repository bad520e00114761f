namespace Plimsoll.Statistics.Vines;

/// <summary>Finds the strongest path through all nodes, by dynamic programming over sets of visited nodes.</summary>
internal sealed class PathSearch
{
    private const int NoNode = -1;

    // A path and its reverse tie but for rounding. This margin keeps the first of them.
    private const double TieMargin = 1e-12;

    private readonly int nodeCount;
    private readonly double[,] strengths;
    private readonly Dictionary<(int Visited, int Last), Continuation> known = [];

    public PathSearch(int nodeCount, List<CandidateEdge> edges)
    {
        this.nodeCount = nodeCount;
        strengths = new double[nodeCount, nodeCount];
        foreach (var edge in edges)
        {
            strengths[edge.From, edge.To] = edge.Strength;
            strengths[edge.To, edge.From] = edge.Strength;
        }
    }

    /// <summary>The nodes in the order of the path.</summary>
    public int[] Strongest() => BestContinuation(visited: 0, NoNode).Nodes;

    /// <param name="visited">A bit for each node that the path has passed.</param>
    /// <param name="last">The node at which the path stands.</param>
    private Continuation BestContinuation(int visited, int last)
    {
        if (known.TryGetValue((visited, last), out var found))
        {
            return found;
        }

        var unvisited = Enumerable.Range(0, nodeCount).Where(node => (visited & (1 << node)) == 0).ToArray();
        var best = new Continuation(unvisited.Length == 0 ? 0 : double.NegativeInfinity, []);
        foreach (var next in unvisited)
        {
            var rest = BestContinuation(visited | (1 << next), next);
            var strength = rest.Strength + (last == NoNode ? 0 : strengths[last, next]);
            if (strength > best.Strength + TieMargin)
            {
                best = new Continuation(strength, [next, .. rest.Nodes]);
            }
        }

        known[(visited, last)] = best;
        return best;
    }

    /// <summary>An order for the nodes that are left, and the strength of the edges that it adds.</summary>
    private sealed record Continuation(double Strength, int[] Nodes);
}

using Plimsoll.Statistics.Copulas;
using Plimsoll.Statistics.Copulas.Fitting;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Statistics.Vines;

/// <summary>
/// Selects and fits a vine's trees one by one. The edges of each tree are the nodes of the next, and their h-functions
/// give its data.
/// </summary>
internal sealed class TreeSelector
{
    // An edge of the earlier fit counts as this much more of Kendall's tau, so that near ties do not change the trees.
    private const double IncumbentBonus = 0.05;

    private readonly VineOptions options;
    private readonly long leadingColumns;

    // By the masks of the two columns that an edge joins, and of those that it is conditioned on.
    private readonly Dictionary<(long Joined, long Given), VineEdge> previousEdges = [];

    public TreeSelector(VineOptions options)
    {
        this.options = options;
        leadingColumns = ColumnMask.From(options.Leading);
        foreach (var edge in options.Previous?.Edges() ?? [])
        {
            previousEdges.Add((ColumnMask.From([edge.First, edge.Second]), ColumnMask.From(edge.Given)), edge);
        }
    }

    /// <summary>All the trees. Those beyond the truncation hold independence, and serve to order the columns.</summary>
    public List<FittedEdge[]> SelectTrees(IReadOnlyList<double[]> columns)
    {
        var nodes = columns.Select((values, column) => TreeNode.ForVariable(column, values)).ToArray();
        var trees = new List<FittedEdge[]>();
        while (nodes.Length > 1)
        {
            var edges = SelectTree(nodes, isTruncated: trees.Count >= options.Truncation);
            trees.Add(edges);
            nodes = [.. edges];
        }

        return trees;
    }

    private static (int From, int To)[] JoinablePairs(TreeNode[] nodes)
    {
        var pairs = new List<(int From, int To)>();
        for (var from = 0; from < nodes.Length; from++)
        {
            for (var to = from + 1; to < nodes.Length; to++)
            {
                if (nodes[from].CanJoin(nodes[to]))
                {
                    pairs.Add((from, to));
                }
            }
        }

        return [.. pairs];
    }

    private static double KendallTau(TreeNode a, TreeNode b)
    {
        var u = a.NotSharedWith(b).Probabilities.Value;
        var v = b.NotSharedWith(a).Probabilities.Value;
        return Ranks.KendallTau(u.Values, v.Values);
    }

    /// <summary>One column given another as well, by the h-function of the copula that joins them.</summary>
    private static ConditionalColumn Condition(
        ConditionalColumn column,
        ConditionalColumn on,
        Func<double, double, double> hFunction
    ) => new(column.Column, new(() => column.Probabilities.Value.Given(on.Probabilities.Value, hFunction)));

    private FittedEdge[] SelectTree(TreeNode[] nodes, bool isTruncated)
    {
        var candidates = Concurrently.Map(JoinablePairs(nodes), options.Threads, pair =>
            Weigh(nodes, pair.From, pair.To, isTruncated)
        );
        var chosen = TreeChoice.Choose(options.Shape, nodes.Length, [.. candidates]);
        return Concurrently.Map([.. chosen], options.Threads, edge => Join(nodes, edge, isTruncated));
    }

    private CandidateEdge Weigh(TreeNode[] nodes, int from, int to, bool isTruncated)
    {
        var a = nodes[from];
        var b = nodes[to];
        var tau = isTruncated ? 0 : KendallTau(a, b);
        var bonus = PreviousEdge(a, b) is null ? 0 : IncumbentBonus;
        var isLeading = ColumnMask.IsSubset(a.Columns | b.Columns, leadingColumns);
        return new CandidateEdge(from, to, tau, Math.Abs(tau) + bonus, isLeading);
    }

    private FittedEdge Join(TreeNode[] nodes, CandidateEdge edge, bool isTruncated)
    {
        var a = nodes[edge.From];
        var b = nodes[edge.To];
        var first = a.NotSharedWith(b);
        var second = b.NotSharedWith(a);
        var fit = isTruncated
            ? new PairCopulaFit(PairCopula.Independence, 0, 1, [])
            : FitPair(first, second, edge.Tau, PreviousEdge(a, b), isFirstTree: (a.Columns & b.Columns) == 0);
        return new FittedEdge(
            a.Columns | b.Columns,
            Condition(first, second, fit.Copula.HOfU),
            Condition(second, first, fit.Copula.HOfV),
            edge,
            fit
        );
    }

    private PairCopulaFit FitPair(
        ConditionalColumn first,
        ConditionalColumn second,
        double tau,
        VineEdge? previous,
        bool isFirstTree
    )
    {
        var u = first.Probabilities.Value;
        var v = second.Probabilities.Value;
        var hasChoice = previous is null || options.ReselectsFamilies;
        var hasAngle = options.Angles.Contains(first.Column) || options.Angles.Contains(second.Column);
        var checksTail = options.KeepsJointTails && isFirstTree && hasChoice && !hasAngle;
        var jointTail = checksTail ? new JointTail(u.Values, v.Values, isNegative: tau < 0) : null;
        if (previous is null)
        {
            return PairCopulaSelector.Select(u, v, tau, options.Families, jointTail: jointTail);
        }

        var incumbent = previous.First == first.Column ? previous.Copula : previous.Copula.Flipped();
        var challengers = options.ReselectsFamilies ? options.Families : [];
        return PairCopulaSelector.Select(u, v, tau, challengers, incumbent, jointTail);
    }

    private VineEdge? PreviousEdge(TreeNode a, TreeNode b) =>
        previousEdges.GetValueOrDefault((a.Columns ^ b.Columns, a.Columns & b.Columns));
}

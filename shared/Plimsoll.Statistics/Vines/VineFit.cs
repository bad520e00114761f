using Plimsoll.Statistics.Copulas;
using Plimsoll.Statistics.Copulas.Fitting;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Statistics.Vines;

/// <summary>How to select a vine.</summary>
internal sealed record VineOptions
{
    /// <summary>All the parametric families by default.</summary>
    public IReadOnlyCollection<CopulaFamily> Families { get; init; } = CopulaFamilies.All[..^1];

    public VineShape Shape { get; init; }

    /// <summary>Columns that come first in the order, so that the rest can be drawn given them. Only for an R-vine.</summary>
    public int[] Leading { get; init; } = [];

    /// <summary>The most trees. Trees of independence at the end are dropped in any case.</summary>
    public int Truncation { get; init; } = int.MaxValue;

    /// <summary>An earlier fit to the same columns. Its edges and families stay unless the data clearly prefer others.</summary>
    public Vine? Previous { get; init; }

    /// <summary>Whether an edge of the earlier fit meets other families, or only has its parameters refitted.</summary>
    public bool Reviews { get; init; } = true;

    public int Threads { get; init; } = 1;
}

/// <summary>A vine, selected and fitted tree by tree, and the fit of each edge in the order of <see cref="Vine.Edges"/>.</summary>
internal sealed record VineFit(Vine Vine, PairCopulaFit[] Pairs)
{
    // An edge of the earlier fit counts as this much more of Kendall's tau.
    private const double Tenure = 0.05;

    /// <summary>A vine of the ranks of complete rows in time order, one array for each variable.</summary>
    public static Vine OfRanks(IEnumerable<double[]> columns, VineOptions options) =>
        Of([.. columns.Select(column => Ranks.Uniform(column))], options).Vine;

    /// <param name="columns">Pseudo-observations in time order, one array for each variable.</param>
    /// <param name="options">The choices.</param>
    public static VineFit Of(IReadOnlyList<double[]> columns, VineOptions options)
    {
        var leading = MaskOf(options.Leading);
        var earlier = (options.Previous?.Edges() ?? []).ToDictionary(edge =>
            (MaskOf([edge.First, edge.Second]), MaskOf(edge.Given))
        );
        var nodes = columns
            .Select((column, j) => new Node(1L << j, j, j, -1, -1, new(() => new CopulaColumn(column)), null))
            .ToArray();
        var trees = new List<Node[]>();
        while (nodes.Length > 1)
        {
            var below = nodes;
            var fitted = trees.Count < options.Truncation;
            VineEdge? Earlier(Node a, Node b) =>
                earlier.GetValueOrDefault((a.Columns ^ b.Columns, a.Columns & b.Columns));
            var neighbours = below
                .SelectMany(
                    (a, i) =>
                        below
                            .Index()
                            .Skip(i + 1)
                            .Where(b => trees.Count == 0 || a.Touches(b.Item))
                            .Select(b => (From: i, To: b.Index))
                )
                .ToArray();
            var links = Concurrently.Map(neighbours, options.Threads, pair =>
            {
                var a = below[pair.From];
                var b = below[pair.To];
                var tau = fitted
                    ? Ranks.KendallTau(a.Beside(b).Values.Value.Values, b.Beside(a).Values.Value.Values)
                    : 0;
                return new Link(
                    pair.From,
                    pair.To,
                    tau,
                    Math.Abs(tau) + (Earlier(a, b) is null ? 0 : Tenure),
                    ((a.Columns | b.Columns) & ~leading) == 0
                );
            });
            trees.Add(
                nodes = Concurrently.Map(
                    [.. TreeChoice.Of(options.Shape, below.Length, [.. links])],
                    options.Threads,
                    link => Join(below, link, Earlier(below[link.From], below[link.To]), fitted ? options : null)
                )
            );
        }

        return Arrange(columns.Count, trees, leading);
    }

    private static long MaskOf(IEnumerable<int> columns) =>
        columns.Aggregate(0L, (mask, column) => mask | (1L << column));

    // Without options, the edge lies beyond the truncation.
    private static Node Join(Node[] below, Link link, VineEdge? earlier, VineOptions? options)
    {
        var a = below[link.From];
        var b = below[link.To];
        var (first, u) = a.Beside(b);
        var (second, v) = b.Beside(a);
        var incumbent = earlier?.First == first ? earlier.Copula : earlier?.Copula.Flipped();
        var fit = options is null
            ? new PairCopulaFit(PairCopula.Independence, 0, 1, [])
            : PairCopulaFit.Select(
                u.Value,
                v.Value,
                link.Tau,
                incumbent is null || options.Reviews ? options.Families : [],
                incumbent
            );
        return new Node(
            a.Columns | b.Columns,
            first,
            second,
            link.From,
            link.To,
            new(() => u.Value.Given(v.Value, fit.Copula.UGivenV)),
            new(() => v.Value.Given(u.Value, fit.Copula.VGivenU))
        )
        {
            Fit = fit,
        };
    }

    // The last variable to be drawn is one of the two that the top edge joins. Its edges are taken out, which leaves a vine of the rest.
    private static VineFit Arrange(int count, List<Node[]> trees, long leading)
    {
        var depth =
            trees.FindLastIndex(tree =>
                Array.Exists(tree, node => node.Fit!.Copula.Family != CopulaFamily.Independence)
            ) + 1;
        var order = new int[count];
        var left = (1L << count) - 1;
        var edges = trees.Take(depth).Select(tree => new Node[tree.Length]).ToArray();
        for (var k = count - 1; k > 0; k--)
        {
            var top = Array.Find(trees[k - 1], node => node.Columns == left)!;
            var last = order[k] = (leading >> top.Second & 1) == 0 ? top.Second : top.First;
            for (var t = 0; t < Math.Min(k, depth); t++)
            {
                edges[t][k - t - 1] = Array.Find(trees[t], node =>
                    (node.Columns & ~left) == 0 && (node.First == last || node.Second == last)
                )!;
            }

            left &= ~(1L << last);
            order[0] = System.Numerics.BitOperations.TrailingZeroCount(left);
        }

        var fits = edges
            .Select(
                (tree, t) =>
                    tree.Select((node, i) => node.Second == order[i + t + 1] ? node.Fit! : node.Fit!.Flipped())
                        .ToArray()
            )
            .ToArray();
        int[][] partners =
        [
            .. edges.Select(
                (tree, t) =>
                    tree.Select((node, i) => Array.IndexOf(order, node.First + node.Second - order[i + t + 1]))
                        .ToArray()
            ),
        ];
        return new(
            new Vine(order, Array.ConvertAll(fits, tree => Array.ConvertAll(tree, fit => fit.Copula)), partners),
            [.. fits.SelectMany(tree => tree)]
        );
    }

    /// <summary>A variable, or an edge as a node of the next tree.</summary>
    /// <param name="Columns">A bit for each column that it involves.</param>
    /// <param name="First">The column of its copula's first argument.</param>
    /// <param name="Second">That of the second.</param>
    /// <param name="From">One node that it joins.</param>
    /// <param name="To">The other.</param>
    /// <param name="FirstGivenRest">The conditional probabilities of the first, given all its other columns.</param>
    /// <param name="SecondGivenRest">Those of the second.</param>
    private sealed record Node(
        long Columns,
        int First,
        int Second,
        int From,
        int To,
        Lazy<CopulaColumn> FirstGivenRest,
        Lazy<CopulaColumn>? SecondGivenRest
    )
    {
        public PairCopulaFit? Fit { get; init; }

        public bool Touches(Node other) => From == other.From || From == other.To || To == other.From || To == other.To;

        /// <summary>The column that it does not share with a neighbour.</summary>
        public (int Column, Lazy<CopulaColumn> Values) Beside(Node other) =>
            (other.Columns >> First & 1) == 0 ? (First, FirstGivenRest) : (Second, SecondGivenRest!);
    }
}

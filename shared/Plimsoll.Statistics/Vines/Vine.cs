using System.Text.Json.Serialization;
using Plimsoll.Statistics.Copulas;

namespace Plimsoll.Statistics.Vines;

/// <summary>One pair copula of a vine, with the columns of the data that it joins and those that it is conditioned on.</summary>
internal sealed record VineEdge(int First, int Second, int[] Given, PairCopula Copula)
{
    public string Label(string[] names) =>
        $"{names[First]} with {names[Second]}{(Given.Length == 0 ? "" : $" given {string.Join(", ", Given.Select(column => names[column]))}")}";
}

/// <summary>A regular vine copula (Bedford and Cooke 2002), with its variables in an order in which they can be drawn.</summary>
internal sealed class Vine
{
    public const int MaxDimension = 32;

    // A transform keeps, for position k and each t up to k, two conditional probabilities from Offset(k) + 2t on: that of k given
    // its first t partners, and that of its t-th partner given k and the partners before. Each edge reads one of those of an earlier position.
    private readonly int[][] sources;

    // For each of those places, the first position that reads it.
    private readonly int[] firstReader;

    /// <param name="order">The column of the data at each position.</param>
    /// <param name="trees">
    /// Trees[t][i] joins an earlier position, its first argument, to position i + t + 1, given that position's partners in the
    /// trees before. The trees that a truncated vine lacks hold independence.
    /// </param>
    /// <param name="partners">That earlier position, for each edge. Without it, it is i, which makes a D-vine.</param>
    /// <exception cref="ArgumentException">The parts do not make a vine.</exception>
    public Vine(int[] order, PairCopula[][] trees, int[][]? partners = null)
    {
        Order = order;
        Trees = trees;
        Partners = partners ?? [.. trees.Select(tree => Enumerable.Range(0, tree.Length).ToArray())];
        if (
            order.Length > MaxDimension
            || order.Distinct().Count() < order.Length
            || Partners.Length != trees.Length
            || trees
                .Where(
                    (tree, t) =>
                        tree.Length == 0
                        || tree.Contains(null)
                        || tree.Length != order.Length - t - 1
                        || Partners[t].Length != tree.Length
                )
                .Any()
        )
        {
            throw new ArgumentException(
                $"a vine has up to {MaxDimension} different variables, and in each tree one pair copula fewer than in the last"
            );
        }

        firstReader = [.. Enumerable.Repeat(int.MaxValue, Offset(order.Length))];
        sources = [.. trees.Select((tree, t) => tree.Select((_, i) => Source(t, i + t + 1)).ToArray())];
    }

    public static Vine Empty { get; } = new([], []);

    [JsonPropertyName("order")]
    public int[] Order { get; }

    [JsonPropertyName("trees")]
    [JsonConverter(typeof(VineTreesJson))]
    public PairCopula[][] Trees { get; }

    [JsonPropertyName("partners")]
    public int[][] Partners { get; }

    /// <summary>The edges, tree by tree.</summary>
    public IEnumerable<VineEdge> Edges() =>
        Trees.SelectMany(
            (tree, t) =>
                tree.Select(
                    (copula, i) =>
                        new VineEdge(
                            Order[Partners[t][i]],
                            Order[i + t + 1],
                            [.. PartnersOf(i + t + 1, t).Select(position => Order[position])],
                            copula
                        )
                )
        );

    /// <summary>The same vine with other numbers for its columns.</summary>
    public Vine Renumbered(Converter<int, int> column) => new(Array.ConvertAll(Order, column), Trees, Partners);

    /// <summary>The Rosenblatt transform, in place: the uniforms of the first positions become independent ones.</summary>
    /// <returns>What <see cref="Draw"/> needs to go on from them.</returns>
    public double[] Rosenblatt(Span<double> u)
    {
        var known = new double[Offset(u.Length)];
        for (var k = 0; k < u.Length; k++)
        {
            known[Offset(k)] = u[k];
            for (var t = 0; t < Math.Min(k, Trees.Length); t++)
            {
                var pair = Trees[t][k - t - 1];
                var given = known[sources[t][k - t - 1]];
                var at = Offset(k) + (2 * t) + 2;
                known[at + 1] = firstReader[at + 1] < Order.Length ? pair.UGivenV(given, u[k]) : 0;
                known[at] = u[k] = pair.VGivenU(u[k], given);
            }
        }

        return known;
    }

    /// <summary>What a draw needs to know of the observed uniforms of the first positions.</summary>
    public double[] Condition(ReadOnlySpan<double> observed) => Rosenblatt(observed.ToArray());

    /// <summary>The inverse Rosenblatt transform, in place: independent uniforms become a draw of as many positions.</summary>
    /// <param name="u">The uniforms.</param>
    /// <param name="condition">A result of <see cref="Condition"/>, to draw the positions after the observed ones.</param>
    public void Draw(Span<double> u, ReadOnlySpan<double> condition = default)
    {
        var first = (int)Math.Sqrt(condition.Length);
        var end = first + u.Length;
        Span<double> known = stackalloc double[Offset(end)];
        condition.CopyTo(known);
        for (var k = first; k < end; k++)
        {
            ref var w = ref u[k - first];
            for (var t = Math.Min(k, Trees.Length) - 1; t >= 0; t--)
            {
                var pair = Trees[t][k - t - 1];
                var given = known[sources[t][k - t - 1]];
                var at = Offset(k) + (2 * t) + 2;
                known[at] = w;
                w = pair.InverseVGivenU(w, given);
                known[at + 1] = firstReader[at + 1] < end ? pair.UGivenV(given, w) : 0;
            }

            known[Offset(k)] = w;
        }
    }

    /// <summary>The log likelihood of each edge, in the order of <see cref="Edges"/>, for pseudo-observations by column.</summary>
    public double[] LogLikelihoods(IReadOnlyList<double[]> columns)
    {
        var known = new CopulaColumn[firstReader.Length];
        var sums = new List<double>();
        for (var k = 0; k < Order.Length; k++)
        {
            known[Offset(k)] = new CopulaColumn(columns[Order[k]]);
        }

        for (var t = 0; t < Trees.Length; t++)
        {
            foreach (var (i, pair) in Trees[t].Index())
            {
                var at = Offset(i + t + 1) + (2 * t);
                var u = known[sources[t][i]];
                var v = known[at];
                sums.Add(pair.LogLikelihood(u, v));
                (known[at + 2], known[at + 3]) = (
                    v.Given(u, pair.VGivenU),
                    firstReader[at + 3] < Order.Length ? u.Given(v, pair.UGivenV) : u
                );
            }
        }

        return [.. sums];
    }

    private static int Offset(int position) => position * (position + 1);

    private IEnumerable<int> PartnersOf(int position, int count) =>
        Enumerable.Range(0, count).Select(t => Partners[t][position - t - 1]);

    // The partners so far are the variables of an edge of the tree before, which belongs to the latest of them.
    private int Source(int t, int position)
    {
        var met = PartnersOf(position, t + 1).ToList();
        var partner = met[^1];
        var latest = met.Max();
        if (
            met.Min() < 0
            || latest >= position
            || met.Distinct().Count() < met.Count
            || !met.ToHashSet().SetEquals(PartnersOf(latest, t).Append(latest))
            || (partner != latest && partner != PartnersOf(latest, t).Last())
        )
        {
            throw new ArgumentException(
                $"an edge of tree {t + 1} does not join two neighbouring edges of the tree before"
            );
        }

        var source = Offset(latest) + (2 * t) + (partner == latest ? 0 : 1);
        firstReader[source] = Math.Min(firstReader[source], position);
        return source;
    }
}

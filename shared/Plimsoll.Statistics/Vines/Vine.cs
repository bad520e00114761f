using System.Text.Json.Serialization;
using Plimsoll.Statistics.Copulas;

namespace Plimsoll.Statistics.Vines;

/// <summary>
/// A regular vine copula (Bedford and Cooke 2002), with its variables in an order in which they can be drawn. A
/// "position" is a place in that order. In each tree t below k, position k is joined to one earlier position, its
/// partner.
/// </summary>
internal sealed class Vine
{
    public const int MaxDimension = 32;

    // A transform fills a table of conditional probabilities. For position k and each t up to k, Slot(k, t) holds that
    // of k given its first t partners. The slot after it holds that of the t-th partner, given k and the partners
    // before. This is the slot, of an earlier position, from which each edge reads its first argument.
    private readonly int[][] sourceSlots;

    // For each slot, the first position that reads it. What no position will read is not computed.
    private readonly int[] firstReader;

    /// <param name="order">The column of the data at each position.</param>
    /// <param name="trees">
    /// Trees[t][i] joins an earlier position, its first argument, to position i + t + 1, given that position's partners
    /// in the trees before. The trees that a truncated vine lacks hold independence.
    /// </param>
    /// <param name="partners">That earlier position, for each edge. By default it is i, which makes a D-vine.</param>
    /// <exception cref="ArgumentException">The parts do not make a vine.</exception>
    public Vine(int[] order, PairCopula[][] trees, int[][]? partners = null)
    {
        Order = order;
        Trees = trees;
        Partners = partners ?? [.. trees.Select(tree => Enumerable.Range(0, tree.Length).ToArray())];
        if (!HasValidSizes())
        {
            throw new ArgumentException(
                $"a vine has up to {MaxDimension} different variables, "
                    + "and in each tree one pair copula fewer than in the last"
            );
        }

        firstReader = [.. Enumerable.Repeat(int.MaxValue, SlotCount(order.Length))];
        sourceSlots = new int[trees.Length][];
        for (var t = 0; t < trees.Length; t++)
        {
            sourceSlots[t] = new int[trees[t].Length];
            for (var i = 0; i < trees[t].Length; i++)
            {
                var position = i + t + 1;
                var slot = FindSourceSlot(t, position);
                sourceSlots[t][i] = slot;
                firstReader[slot] = Math.Min(firstReader[slot], position);
            }
        }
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
    public IEnumerable<VineEdge> Edges()
    {
        for (var t = 0; t < Trees.Length; t++)
        {
            for (var i = 0; i < Trees[t].Length; i++)
            {
                var position = i + t + 1;
                var given = FirstPartners(position, t).Select(partner => Order[partner]);
                yield return new VineEdge(Order[Partners[t][i]], Order[position], [.. given], Trees[t][i]);
            }
        }
    }

    /// <summary>The same vine with other numbers for its columns.</summary>
    public Vine Renumbered(Converter<int, int> column) => new(Array.ConvertAll(Order, column), Trees, Partners);

    /// <summary>The Rosenblatt transform, in place: the uniforms of the first positions become independent.</summary>
    /// <returns>The table of conditional probabilities, which <see cref="Draw"/> needs to go on from them.</returns>
    public double[] Rosenblatt(Span<double> u)
    {
        var table = new double[SlotCount(u.Length)];
        for (var k = 0; k < u.Length; k++)
        {
            table[Slot(k, 0)] = u[k];
            for (var t = 0; t < Math.Min(k, Trees.Length); t++)
            {
                var pair = Trees[t][k - t - 1];
                var given = table[sourceSlots[t][k - t - 1]];
                var slot = Slot(k, t + 1);
                table[slot + 1] = firstReader[slot + 1] < Order.Length ? pair.HOfU(given, u[k]) : 0;
                u[k] = pair.HOfV(u[k], given);
                table[slot] = u[k];
            }
        }

        return table;
    }

    /// <summary>What a draw needs to know of the observed uniforms of the first positions.</summary>
    public double[] Condition(ReadOnlySpan<double> observed) => Rosenblatt(observed.ToArray());

    /// <summary>
    /// The inverse Rosenblatt transform, in place: independent uniforms become a draw of as many positions.
    /// </summary>
    /// <param name="u">Independent uniforms, which the draw overwrites.</param>
    /// <param name="condition">A result of <see cref="Condition"/>, to draw the positions after those observed.</param>
    public void Draw(Span<double> u, ReadOnlySpan<double> condition = default)
    {
        // A table of n positions has n (n + 1) slots.
        var first = (int)Math.Sqrt(condition.Length);
        var end = first + u.Length;
        Span<double> table = stackalloc double[SlotCount(end)];
        condition.CopyTo(table);
        for (var k = first; k < end; k++)
        {
            ref var w = ref u[k - first];
            for (var t = Math.Min(k, Trees.Length) - 1; t >= 0; t--)
            {
                var pair = Trees[t][k - t - 1];
                var given = table[sourceSlots[t][k - t - 1]];
                var slot = Slot(k, t + 1);
                table[slot] = w;
                w = pair.InverseHOfV(w, given);
                table[slot + 1] = firstReader[slot + 1] < end ? pair.HOfU(given, w) : 0;
            }

            table[Slot(k, 0)] = w;
        }
    }

    /// <summary>The log likelihood of each edge, in the order of <see cref="Edges"/>.</summary>
    /// <param name="columns">Pseudo-observations, one array for each column of the data.</param>
    public double[] LogLikelihoods(IReadOnlyList<double[]> columns)
    {
        var table = new CopulaColumn[SlotCount(Order.Length)];
        for (var k = 0; k < Order.Length; k++)
        {
            table[Slot(k, 0)] = new CopulaColumn(columns[Order[k]]);
        }

        var logLikelihoods = new List<double>();
        for (var t = 0; t < Trees.Length; t++)
        {
            foreach (var (i, pair) in Trees[t].Index())
            {
                var position = i + t + 1;
                var u = table[sourceSlots[t][i]];
                var v = table[Slot(position, t)];
                logLikelihoods.Add(pair.LogLikelihood(u, v));

                var slot = Slot(position, t + 1);
                table[slot] = v.Given(u, pair.HOfV);
                if (firstReader[slot + 1] < Order.Length)
                {
                    table[slot + 1] = u.Given(v, pair.HOfU);
                }
            }
        }

        return [.. logLikelihoods];
    }

    /// <summary>The logarithm of the density at one point, which has a uniform for each column.</summary>
    public double LogDensity(double[] point) => LogLikelihoods(Array.ConvertAll(point, u => new[] { u })).Sum();

    private static int SlotCount(int positions) => positions * (positions + 1);

    private static int Slot(int position, int partnersGiven) => SlotCount(position) + (2 * partnersGiven);

    private bool HasValidSizes() =>
        Order.Length <= MaxDimension
        && Order.Distinct().Count() == Order.Length
        && Partners.Length == Trees.Length
        && Enumerable.Range(0, Trees.Length).All(IsTreeComplete);

    private bool IsTreeComplete(int t)
    {
        // A tree that was read from a file may hold null.
        var tree = Trees[t];
        return tree.Length > 0
            && !tree.Contains(null)
            && tree.Length == Order.Length - t - 1
            && Partners[t].Length == tree.Length;
    }

    private IEnumerable<int> FirstPartners(int position, int count) =>
        Enumerable.Range(0, count).Select(t => Partners[t][position - t - 1]);

    /// <summary>
    /// The slot of a position's partner in tree t, given its partners before. Together these partners must be the
    /// variables of an edge of the tree before (the proximity condition). That edge belongs to the latest of them.
    /// </summary>
    private int FindSourceSlot(int t, int position)
    {
        var partners = FirstPartners(position, t + 1).ToList();
        var partner = partners[^1];
        var latest = partners.Max();
        var areDistinctAndEarlier =
            partners.Min() >= 0 && latest < position && partners.Distinct().Count() == partners.Count;
        var meetsProximityCondition =
            areDistinctAndEarlier
            && partners.ToHashSet().SetEquals(FirstPartners(latest, t).Append(latest))
            && (partner == latest || partner == FirstPartners(latest, t).Last());
        if (!meetsProximityCondition)
        {
            throw new ArgumentException(
                $"an edge of tree {t + 1} does not join two neighbouring edges of the tree before"
            );
        }

        return partner == latest ? Slot(latest, t) : Slot(latest, t) + 1;
    }
}

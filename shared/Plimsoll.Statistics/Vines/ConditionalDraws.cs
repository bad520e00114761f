using Plimsoll.Statistics.Copulas;
using Plimsoll.Statistics.Numerics;
using Plimsoll.Statistics.Sampling;

namespace Plimsoll.Statistics.Vines;

/// <summary>Draws from a vine, given the uniforms of some of its columns.</summary>
internal static class ConditionalDraws
{
    // One variable's density is tabulated by its score, as far out as densities are taken.
    private const double Reach = 6.4;
    private const int Cells = 5120;

    /// <summary>An array for each column; null if the vine cannot be drawn from given these columns.</summary>
    public static double[][]? Sample(Vine vine, Dictionary<int, double> given, int count, RandomStream random)
    {
        var columns = Array.ConvertAll(vine.Order, _ => new double[count]);
        foreach (var (column, u) in given)
        {
            Array.Fill(columns[column], u);
        }

        int[] free = [.. vine.Order.Except(given.Keys)];
        if (EndingWith(vine, free) is { } reordered)
        {
            DrawInOrder(reordered, given, columns, random);
            return columns;
        }

        if (free is [var only])
        {
            DrawByDensity(vine, only, columns, random);
            return columns;
        }

        return null;
    }

    /// <summary>The same copula, in an order of drawing that ends with some columns; null if it has none.</summary>
    private static Vine? EndingWith(Vine vine, int[] last)
    {
        var order = new int[vine.Order.Length];
        var edgesByPosition = new VineEdge[order.Length][];
        var edges = vine.Edges().ToList();
        var unplaced = vine.Order.ToList();
        for (var position = order.Length - 1; position >= 0; position--)
        {
            var mustBeOfLast = unplaced.Exists(last.Contains);
            var index = unplaced.FindLastIndex(column =>
                (!mustBeOfLast || last.Contains(column)) && CanBeLast(column, edges)
            );
            if (index < 0)
            {
                return null;
            }

            var chosen = unplaced[index];
            order[position] = chosen;
            edgesByPosition[position] = [.. edges.Where(edge => Joins(edge, chosen))];
            edges.RemoveAll(edge => Joins(edge, chosen));
            unplaced.RemoveAt(index);
        }

        return LayOut(order, edgesByPosition, vine.Trees.Length);
    }

    private static bool Joins(VineEdge edge, int column) => edge.First == column || edge.Second == column;

    // Nothing may be conditioned on the last column, and it is a leaf of every tree.
    private static bool CanBeLast(int column, List<VineEdge> edges) =>
        !edges.Exists(edge => edge.Given.Contains(column))
        && edges.Where(edge => Joins(edge, column)).CountBy(edge => edge.Given.Length).All(tree => tree.Value == 1);

    private static Vine LayOut(int[] order, VineEdge[][] edgesByPosition, int treeCount)
    {
        var trees = new PairCopula[treeCount][];
        var partners = new int[treeCount][];
        for (var t = 0; t < treeCount; t++)
        {
            trees[t] = new PairCopula[order.Length - t - 1];
            partners[t] = new int[trees[t].Length];
            for (var i = 0; i < trees[t].Length; i++)
            {
                // A vine's copulas take the partner first, and the variable that is drawn later second.
                var position = i + t + 1;
                var edge = edgesByPosition[position][t];
                var isInOrder = edge.Second == order[position];
                trees[t][i] = isInOrder ? edge.Copula : edge.Copula.Flipped();
                partners[t][i] = Array.IndexOf(order, isInOrder ? edge.First : edge.Second);
            }
        }

        return new Vine(order, trees, partners);
    }

    private static void DrawInOrder(Vine vine, Dictionary<int, double> given, double[][] columns, RandomStream random)
    {
        var condition = vine.Condition(Array.ConvertAll(vine.Order[..given.Count], column => given[column]));
        var free = vine.Order[given.Count..];
        var draw = new double[free.Length];
        for (var row = 0; row < columns[0].Length; row++)
        {
            for (var i = 0; i < draw.Length; i++)
            {
                draw[i] = random.Uniform();
            }

            vine.Draw(draw, condition);
            for (var i = 0; i < draw.Length; i++)
            {
                columns[free[i]][row] = draw[i];
            }
        }
    }

    private static void DrawByDensity(Vine vine, int free, double[][] columns, RandomStream random)
    {
        double[] scores = [.. Enumerable.Range(0, Cells + 1).Select(node => Reach * ((2.0 * node / Cells) - 1))];
        var point = Array.ConvertAll(columns, column => column[0]);
        var logDensities = new double[Cells];
        for (var cell = 0; cell < Cells; cell++)
        {
            var middle = (scores[cell] + scores[cell + 1]) / 2;
            point[free] = StandardNormal.Cdf(middle);
            logDensities[cell] = vine.LogDensity(point) + StandardNormal.LogDensity(middle);
        }

        var highest = logDensities.Max();
        var cumulative = new double[Cells + 1];
        for (var cell = 0; cell < Cells; cell++)
        {
            cumulative[cell + 1] = cumulative[cell] + Math.Exp(logDensities[cell] - highest);
        }

        foreach (ref var u in columns[free].AsSpan())
        {
            u = StandardNormal.Cdf(Piecewise.Linear(cumulative, scores, random.Uniform() * cumulative[^1]));
        }
    }
}

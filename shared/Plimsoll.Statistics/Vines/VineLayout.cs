using System.Numerics;
using Plimsoll.Statistics.Copulas;
using Plimsoll.Statistics.Copulas.Fitting;

namespace Plimsoll.Statistics.Vines;

/// <summary>Lays selected trees out as a <see cref="Vine"/>, whose variables are in an order of drawing.</summary>
internal static class VineLayout
{
    /// <param name="columnCount">The number of variables.</param>
    /// <param name="trees">All the trees, up to the one with a single edge.</param>
    /// <param name="leadingColumns">The mask of the columns that should be drawn first.</param>
    public static VineFit Arrange(int columnCount, List<FittedEdge[]> trees, long leadingColumns)
    {
        var order = DrawingOrder(columnCount, trees, leadingColumns);

        // Trees of independence at the end are dropped.
        var depth = trees.FindLastIndex(HasDependence) + 1;
        var fits = new PairCopulaFit[depth][];
        var partners = new int[depth][];
        for (var t = 0; t < depth; t++)
        {
            fits[t] = new PairCopulaFit[trees[t].Length];
            partners[t] = new int[trees[t].Length];
            for (var i = 0; i < trees[t].Length; i++)
            {
                // A vine's copulas take the partner first, and the variable that is drawn later second.
                var position = i + t + 1;
                var edge = EdgeAt(position, order, trees[t]);
                var isInOrder = edge.Second.Column == order[position];
                fits[t][i] = isInOrder ? edge.Fit : edge.Fit.Flipped();
                partners[t][i] = Array.IndexOf(order, isInOrder ? edge.First.Column : edge.Second.Column);
            }
        }

        var copulas = Array.ConvertAll(fits, tree => Array.ConvertAll(tree, fit => fit.Copula));
        return new VineFit(new Vine(order, copulas, partners), [.. fits.SelectMany(tree => tree)]);
    }

    /// <summary>
    /// The last variable to be drawn is one of the two that the top edge joins. Taking its edges out leaves a vine of
    /// the rest, to which the same applies.
    /// </summary>
    private static int[] DrawingOrder(int columnCount, List<FittedEdge[]> trees, long leadingColumns)
    {
        var order = new int[columnCount];
        var remaining = (1L << columnCount) - 1;
        for (var position = columnCount - 1; position > 0; position--)
        {
            var top = trees[position - 1].First(edge => edge.Columns == remaining);
            var secondLeads = ColumnMask.Contains(leadingColumns, top.Second.Column);
            order[position] = secondLeads ? top.First.Column : top.Second.Column;
            remaining &= ~ColumnMask.Single(order[position]);
        }

        if (columnCount > 0)
        {
            order[0] = BitOperations.TrailingZeroCount(remaining);
        }

        return order;
    }

    /// <summary>The edge of a tree that joins a position to earlier positions only.</summary>
    private static FittedEdge EdgeAt(int position, int[] order, FittedEdge[] tree)
    {
        var drawnSoFar = ColumnMask.From(order[..(position + 1)]);
        return tree.First(edge => ColumnMask.IsSubset(edge.Columns, drawnSoFar) && edge.HasArgument(order[position]));
    }

    private static bool HasDependence(FittedEdge[] tree) =>
        Array.Exists(tree, edge => edge.Fit.Copula.Family != CopulaFamily.Independence);
}

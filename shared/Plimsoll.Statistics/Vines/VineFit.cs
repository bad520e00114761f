using Plimsoll.Statistics.Copulas.Fitting;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Statistics.Vines;

/// <summary>A fitted vine, and the fit of each edge in the order of <see cref="Vine.Edges"/>.</summary>
internal sealed record VineFit(Vine Vine, PairCopulaFit[] Pairs)
{
    /// <summary>Selects a vine for the ranks of complete rows in time order, one array for each variable.</summary>
    public static Vine SelectOnRanks(IEnumerable<double[]> columns, VineOptions options) =>
        Select([.. columns.Select(column => Ranks.Uniform(column))], options).Vine;

    /// <summary>Selects a vine for pseudo-observations in time order, one array for each variable.</summary>
    public static VineFit Select(IReadOnlyList<double[]> columns, VineOptions options)
    {
        var trees = new TreeSelector(options).SelectTrees(columns);
        return VineLayout.Arrange(columns.Count, trees, ColumnMask.From(options.Leading));
    }
}

using Plimsoll.Statistics.Copulas;
using Plimsoll.Statistics.Numerics;
using Plimsoll.Statistics.Sampling;

namespace Plimsoll.Statistics.Vines;

/// <summary>The dependence between some variables, as a regular vine of pair copulas (Bedford and Cooke 2002). Variables are numbered as the columns that it was fitted to.</summary>
public sealed class VineCopula
{
    private const int FewestRows = 30;

    private readonly Vine vine;

    private VineCopula(Vine vine) => this.vine = vine;

    /// <summary>Its pair copulas, tree by tree: each joins two variables, given some others. Any pair that is left out is independent, given the rest.</summary>
    public IEnumerable<(int First, int Second, IReadOnlyList<int> Given, PairCopula Copula)> Pairs =>
        vine.Edges().Select(edge => (edge.First, edge.Second, (IReadOnlyList<int>)edge.Given, edge.Copula));

    /// <summary>Selects the trees and the parametric families, and fits them to the ranks of the data. It allows for successive rows repeating each other.</summary>
    /// <param name="columns">2 to 32 variables, each with the same 30 or more finite values, in time order.</param>
    /// <exception cref="ArgumentException">The columns are not so.</exception>
    /// <exception cref="FitException">A column is constant.</exception>
    public static VineCopula Fit(params IReadOnlyList<double[]> columns)
    {
        if (
            columns.Count is < 2 or > Vine.MaxDimension
            || columns.Any(column =>
                column.Length < FewestRows
                || column.Length != columns[0].Length
                || !Array.TrueForAll(column, double.IsFinite)
            )
        )
        {
            throw new ArgumentException(
                $"A vine needs 2 to {Vine.MaxDimension} columns of one length, each with at least {FewestRows} values, all finite.",
                nameof(columns)
            );
        }

        return columns.Any(column => column.Min() == column.Max())
            ? throw new FitException("a column is constant")
            : new(VineFit.OfRanks(columns, new VineOptions { Threads = Environment.ProcessorCount }));
    }

    /// <summary>Draws uniforms with this dependence, one array for each variable. The same seed gives the same draws.</summary>
    public double[][] Sample(int count, long seed)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(count);
        var random = RandomStream.For(nameof(Sample), seed);
        var byPosition = Rows.Transposed([
            .. Enumerable
                .Range(0, count)
                .Select(_ =>
                {
                    var draw = Array.ConvertAll(vine.Order, _ => random.Uniform());
                    vine.Draw(draw);
                    return draw;
                }),
        ]);
        return
        [
            .. Enumerable.Range(0, vine.Order.Length).Select(column => byPosition[Array.IndexOf(vine.Order, column)]),
        ];
    }
}

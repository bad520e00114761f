using Plimsoll.Statistics.Copulas;
using Plimsoll.Statistics.Sampling;

namespace Plimsoll.Statistics.Vines;

/// <summary>
/// The dependence between some variables, as a regular vine of pair copulas (Bedford and Cooke 2002). Variables are
/// numbered as the columns that it was fitted to.
/// </summary>
public sealed class VineCopula
{
    private const int FewestRows = 30;

    private readonly Vine vine;

    private VineCopula(Vine vine) => this.vine = vine;

    /// <summary>
    /// The pair copulas, tree by tree: each joins two variables, given some others. Any pair that is left out is
    /// independent, given the rest.
    /// </summary>
    public IEnumerable<(int First, int Second, IReadOnlyList<int> Given, PairCopula Copula)> Pairs =>
        vine.Edges().Select(edge => (edge.First, edge.Second, (IReadOnlyList<int>)edge.Given, edge.Copula));

    /// <summary>
    /// Selects the trees and the parametric families, and fits them to the ranks of the data. The selection allows for
    /// successive rows repeating each other.
    /// </summary>
    /// <param name="columns">2 to 32 variables, each with the same 30 or more finite values, in time order.</param>
    /// <exception cref="ArgumentException">The columns are not as described.</exception>
    /// <exception cref="FitException">A column is constant.</exception>
    public static VineCopula Fit(params IReadOnlyList<double[]> columns)
    {
        bool IsUsable(double[] column) =>
            column.Length >= FewestRows
            && column.Length == columns[0].Length
            && Array.TrueForAll(column, double.IsFinite);

        if (columns.Count is < 2 or > Vine.MaxDimension || !columns.All(IsUsable))
        {
            throw new ArgumentException(
                $"A vine needs 2 to {Vine.MaxDimension} columns of one length, "
                    + $"each with at least {FewestRows} values, all finite.",
                nameof(columns)
            );
        }

        if (columns.Any(column => column.Min() == column.Max()))
        {
            throw new FitException("a column is constant");
        }

        var options = new VineOptions { KeepsJointTails = true, Threads = Environment.ProcessorCount };
        return new VineCopula(VineFit.SelectOnRanks(columns, options));
    }

    /// <summary>
    /// Draws uniforms with this dependence, one array for each variable. The same seed gives the same draws.
    /// </summary>
    public double[][] Sample(int count, long seed)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(count);
        var random = RandomStream.For("Sample", seed);
        var columns = Array.ConvertAll(vine.Order, _ => new double[count]);
        var draw = new double[vine.Order.Length];
        for (var row = 0; row < count; row++)
        {
            for (var position = 0; position < draw.Length; position++)
            {
                draw[position] = random.Uniform();
            }

            vine.Draw(draw);
            for (var position = 0; position < draw.Length; position++)
            {
                columns[vine.Order[position]][row] = draw[position];
            }
        }

        return columns;
    }
}

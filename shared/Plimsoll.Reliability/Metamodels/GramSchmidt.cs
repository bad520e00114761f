using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Reliability.Metamodels;

/// <summary>A QR factorisation that grows a column at a time, as the selection of terms needs.</summary>
internal sealed class GramSchmidt
{
    // The second pass removes what rounding left after the first.
    private const int Passes = 2;

    // What is left of a column below this share of its length is rounding.
    private const double LeastNewShare = 1e-10;

    /// <summary>The orthonormal columns.</summary>
    public List<double[]> Columns { get; } = [];

    /// <summary>Each orthonormal column as a combination of the columns added up to it: the rows of R⁻ᵀ.</summary>
    public List<double[]> Combinations { get; } = [];

    /// <summary>Adds a column, unless it is all but a combination of the earlier ones, or holds a NaN.</summary>
    public bool TryAdd(double[] column)
    {
        var remainder = (double[])column.Clone();
        var combination = new double[Columns.Count + 1];
        combination[^1] = 1;
        for (var pass = 0; pass < Passes; pass++)
        {
            for (var k = 0; k < Columns.Count; k++)
            {
                var projection = Simd.Dot(remainder, Columns[k]);
                Simd.AddScaled(remainder, -projection, Columns[k]);
                Simd.AddScaled(combination, -projection, Combinations[k]);
            }
        }

        var length = Math.Sqrt(Simd.Dot(remainder, remainder));
        var isIndependent = length > LeastNewShare * Math.Sqrt(Simd.Dot(column, column));
        if (!isIndependent)
        {
            return false;
        }

        Columns.Add(Array.ConvertAll(remainder, x => x / length));
        Combinations.Add(Array.ConvertAll(combination, x => x / length));
        return true;
    }

    /// <summary>Adds columns in turn, and stops at the first that cannot be added.</summary>
    public bool TryAddAll(IEnumerable<double[]> columns) => columns.All(TryAdd);

    /// <summary>The least-squares coefficients of the first <paramref name="count"/> columns that were added.</summary>
    public double[] Solve(double[] values, int count)
    {
        var coefficients = new double[count];
        for (var k = 0; k < count; k++)
        {
            Simd.AddScaled(coefficients, Simd.Dot(values, Columns[k]), Combinations[k]);
        }

        return coefficients;
    }
}

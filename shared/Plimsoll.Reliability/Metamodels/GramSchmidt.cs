using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Reliability.Metamodels;

/// <summary>A QR factorisation that grows a column at a time, as the selection of terms needs.</summary>
internal sealed class GramSchmidt
{
    /// <summary>The orthonormal columns.</summary>
    public List<double[]> Columns { get; } = [];

    /// <summary>Each of them as a combination of the columns that were added up to it: the rows of R⁻ᵀ.</summary>
    public List<double[]> Recipes { get; } = [];

    /// <summary>Adds a column, unless it is all but a combination of the earlier ones.</summary>
    public bool TryAdd(double[] column)
    {
        var rest = (double[])column.Clone();
        var recipe = new double[Columns.Count + 1];
        recipe[^1] = 1;

        // The second pass removes what rounding left after the first.
        for (var k = 0; k < 2 * Columns.Count; k++)
        {
            var share = -Simd.Dot(rest, Columns[k % Columns.Count]);
            Simd.AddScaled(rest, share, Columns[k % Columns.Count]);
            Simd.AddScaled(recipe, share, Recipes[k % Columns.Count]);
        }

        var length = Math.Sqrt(Simd.Dot(rest, rest));
        if (!(length > 1e-10 * Math.Sqrt(Simd.Dot(column, column))))
        {
            return false;
        }

        Columns.Add(Array.ConvertAll(rest, x => x / length));
        Recipes.Add(Array.ConvertAll(recipe, x => x / length));
        return true;
    }

    /// <summary>The least-squares coefficients of the first <paramref name="count"/> columns that were added.</summary>
    public double[] Solve(double[] values, int count)
    {
        var coefficients = new double[count];
        for (var k = 0; k < count; k++)
        {
            Simd.AddScaled(coefficients, Simd.Dot(values, Columns[k]), Recipes[k]);
        }

        return coefficients;
    }
}

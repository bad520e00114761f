namespace Plimsoll.Statistics.Numerics;

/// <summary>
/// The factor L of a symmetric positive definite matrix A = L Lᵀ. It works on rows with SIMD, several times as fast as
/// MathNet's.
/// </summary>
internal sealed class Cholesky
{
    private Cholesky(double[][] rows) => Rows = rows;

    /// <summary>Row i has i + 1 entries.</summary>
    public double[][] Rows { get; }

    /// <summary>ln det A.</summary>
    public double LogDeterminant => 2 * Rows.Sum(row => Math.Log(row[^1]));

    /// <summary>Factors a matrix given by at least its lower triangle; null if it is not positive definite.</summary>
    public static Cholesky? Factor(double[][] matrix)
    {
        var rows = new double[matrix.Length][];
        for (var i = 0; i < rows.Length; i++)
        {
            var row = matrix[i][..(i + 1)];
            rows[i] = row;
            for (var j = 0; j < i; j++)
            {
                row[j] = (row[j] - Simd.Dot(row.AsSpan(0, j), rows[j])) / rows[j][j];
            }

            // The root of a negative pivot is NaN.
            row[i] = Math.Sqrt(row[i] - Simd.Dot(row.AsSpan(0, i), row));
            if (row[i] is double.NaN or <= 0)
            {
                return null;
            }
        }

        return new Cholesky(rows);
    }

    /// <summary>L⁻¹ b, by forward substitution.</summary>
    public double[] Forward(ReadOnlySpan<double> b)
    {
        var x = b.ToArray();
        for (var i = 0; i < x.Length; i++)
        {
            x[i] = (x[i] - Simd.Dot(x.AsSpan(0, i), Rows[i])) / Rows[i][i];
        }

        return x;
    }

    /// <summary>L⁻ᵀ b, by backward substitution.</summary>
    public double[] Backward(ReadOnlySpan<double> b)
    {
        var x = b.ToArray();
        for (var i = x.Length - 1; i >= 0; i--)
        {
            x[i] /= Rows[i][i];
            Simd.AddScaled(x, -x[i], Rows[i].AsSpan(0, i));
        }

        return x;
    }

    /// <summary>The rows of L⁻¹, which is triangular like L.</summary>
    public double[][] Inverse()
    {
        var inverse = new double[Rows.Length][];
        for (var i = 0; i < inverse.Length; i++)
        {
            inverse[i] = new double[i + 1];
            for (var j = 0; j < i; j++)
            {
                Simd.AddScaled(inverse[i], -Rows[i][j] / Rows[i][i], inverse[j]);
            }

            inverse[i][i] = 1 / Rows[i][i];
        }

        return inverse;
    }
}

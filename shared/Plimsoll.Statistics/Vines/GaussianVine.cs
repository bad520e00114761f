using Plimsoll.Statistics.Copulas;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Statistics.Vines;

/// <summary>A Gaussian copula as a canonical vine, whose pair copulas hold its partial correlations.</summary>
internal static class GaussianVine
{
    // A matrix that was computed may miss symmetry, or a diagonal of 1, by its rounding.
    private const double Rounding = 1e-9;

    /// <summary>The rows of a correlation matrix, each up to the diagonal.</summary>
    /// <exception cref="ArgumentException">It is no symmetric matrix of correlations.</exception>
    public static double[][] LowerTriangle(double[,] matrix, string name)
    {
        ArgumentNullException.ThrowIfNull(matrix, name);
        var size = matrix.GetLength(0);
        if (size != matrix.GetLength(1) || size is < 2 or > Vine.MaxDimension)
        {
            throw new ArgumentException($"{name} must be square, with 2 to {Vine.MaxDimension} rows.", name);
        }

        var rows = new double[size][];
        for (var i = 0; i < size; i++)
        {
            rows[i] = new double[i + 1];
            for (var j = 0; j <= i; j++)
            {
                var isInRange = i == j ? Math.Abs(matrix[i, j] - 1) <= Rounding : Math.Abs(matrix[i, j]) < 1;
                var isSymmetric = Math.Abs(matrix[i, j] - matrix[j, i]) <= Rounding;
                if (!isInRange || !isSymmetric)
                {
                    throw new ArgumentException(
                        $"{name}[{i}, {j}] is {matrix[i, j]}. The matrix must be symmetric, "
                            + "with 1 on its diagonal and the rest between -1 and 1.",
                        name
                    );
                }

                rows[i][j] = matrix[i, j];
            }
        }

        return rows;
    }

    /// <exception cref="ArgumentException">The correlations contradict each other.</exception>
    public static Vine Create(double[][] lowerTriangle, string name)
    {
        var factor = Cholesky.Factor(lowerTriangle)?.Rows
            ?? throw new ArgumentException(
                "The correlations contradict each other: they are not positive definite.",
                name
            );
        var size = factor.Length;
        var trees = new PairCopula[size - 1][];
        var partners = new int[size - 1][];
        for (var t = 0; t < trees.Length; t++)
        {
            trees[t] = Array.ConvertAll(factor[(t + 1)..], row => PairGivenEarlier(row[t..]));
            partners[t] = [.. Enumerable.Repeat(t, trees[t].Length)];
        }

        return new Vine([.. Enumerable.Range(0, size)], trees, partners);
    }

    // What the earlier variables leave of a variable is the rest of its row of the factor.
    private static PairCopula PairGivenEarlier(double[] restOfRow) =>
        new(CopulaFamily.Gaussian, [restOfRow[0] / Math.Sqrt(Simd.Dot(restOfRow, restOfRow))]);
}

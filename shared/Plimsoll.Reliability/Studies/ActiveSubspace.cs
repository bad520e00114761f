using MathNet.Numerics.LinearAlgebra;
using Plimsoll.Reliability.Metamodels;
using Plimsoll.Statistics;
using Plimsoll.Statistics.Numerics;
using Plimsoll.Statistics.Sampling;

namespace Plimsoll.Reliability.Studies;

/// <summary>The directions along which a response of many inputs varies most (Constantine, Dow and Wang 2014).</summary>
/// <param name="Eigenvalues">The mean square of the gradient along each, the largest first.</param>
/// <param name="Directions">Unit vectors.</param>
internal sealed record ActiveSubspace(double[] Eigenvalues, double[][] Directions)
{
    public const int MostDirections = 4;

    /// <summary>How many directions hold 90% of the sum, within the most that a polynomial is fitted in.</summary>
    public int Rank =>
        Math.Min(
            MostDirections,
            1 + Eigenvalues.Select((_, i) => Eigenvalues[..(i + 1)].Sum()).Count(sum => sum < 0.9 * Eigenvalues.Sum())
        );

    public static ActiveSubspace Of(IEnumerable<double[]> gradients)
    {
        var rows = Matrix<double>.Build.DenseOfRows(gradients);
        var modes = (rows.TransposeThisAndMultiply(rows) / rows.RowCount).Evd(Symmetricity.Symmetric);
        int[] order = [.. Enumerable.Range(0, rows.ColumnCount).Reverse()];
        return new(
            Array.ConvertAll(order, k => Math.Max(0, modes.EigenValues[k].Real)),
            Array.ConvertAll(order, k => modes.EigenVectors.Column(k).ToArray())
        );
    }

    /// <summary>From forward differences at random points. It takes <paramref name="count"/> times one more runs than there are inputs.</summary>
    public static ActiveSubspace Of(
        ResponseAt response,
        int dimension,
        int count,
        RandomStream random,
        double stride = 0.1
    ) =>
        Of(
            Points(dimension, count, random)
                .Select(point =>
                {
                    var values = response([
                        point,
                        .. Enumerable
                            .Range(0, dimension)
                            .Select(j => point.Select((z, i) => i == j ? z + stride : z).ToArray()),
                    ]);
                    return Array.ConvertAll(values[1..], value => (value - values[0]) / stride);
                })
        );

    /// <summary>The point of all the inputs that has these coordinates along the first directions, and none along the others.</summary>
    public double[] Lifted(double[] coordinates)
    {
        var point = new double[Directions.Length];
        coordinates.Index().ToList().ForEach(along => Simd.AddScaled(point, along.Item, Directions[along.Index]));
        return point;
    }

    /// <summary>A Hermite polynomial in the first directions, from runs that reach far along them.</summary>
    /// <returns>The polynomial, with the scatter that the other directions leave as one more input; and that scatter's share of the runs' variance.</returns>
    /// <exception cref="FitException">The runs cannot tell its terms apart.</exception>
    public (ResponseAt Surrogate, double Unexplained) Chaos(ResponseAt response, int degree, RandomStream random)
    {
        var basis = HermiteBasis.Total(Rank, degree);
        var points = Points(Directions.Length, 10 * basis.Terms.Length, random);
        double[] Along(double[] point) => Array.ConvertAll(Directions[..Rank], direction => Simd.Dot(direction, point));
        Array.ForEach(points, point => Simd.AddScaled(point, 1, Lifted(Along(point))));
        var values = response(points);
        var fit = PolynomialChaos.Full(basis, Rows.Transposed(Array.ConvertAll(points, Along)), values);
        var scatter = Math.Sqrt(fit.Residuals.Average(residual => residual * residual));
        return (Surrogate, fit.LeaveOneOutError(values));

        double[] Surrogate(double[][] rows)
        {
            var columns = Rows.Transposed(rows);
            var means = new double[rows.Length];
            fit.Model.Predict(columns[..^1], means, []);
            Simd.AddScaled(means, scatter, columns[^1]);
            return means;
        }
    }

    private static double[][] Points(int dimension, int count, RandomStream random) =>
        [
            .. Enumerable
                .Range(0, count)
                .Select(_ => Enumerable.Range(0, dimension).Select(_ => random.Normal()).ToArray()),
        ];
}

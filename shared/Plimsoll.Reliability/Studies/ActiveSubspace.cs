using MathNet.Numerics.LinearAlgebra;
using Plimsoll.Reliability.Metamodels;
using Plimsoll.Statistics;
using Plimsoll.Statistics.Numerics;
using Plimsoll.Statistics.Sampling;

namespace Plimsoll.Reliability.Studies;

/// <summary>
/// The directions along which a response of many inputs varies most (Constantine, Dow and Wang 2014).
/// </summary>
/// <param name="Eigenvalues">The mean square of the gradient along each, the largest first.</param>
/// <param name="Directions">Unit vectors.</param>
internal sealed record ActiveSubspace(double[] Eigenvalues, double[][] Directions)
{
    /// <summary>The most directions that a polynomial is fitted in.</summary>
    public const int MostDirections = 4;

    private const double ActiveShare = 0.9;
    private const int RunsPerTerm = 10;

    /// <summary>How many directions hold 90% of the eigenvalues' sum, up to <see cref="MostDirections"/>.</summary>
    public int Rank
    {
        get
        {
            var wanted = ActiveShare * Eigenvalues.Sum();
            var tooFew = Enumerable.Range(1, Eigenvalues.Length).Count(count => Eigenvalues[..count].Sum() < wanted);
            return Math.Min(MostDirections, tooFew + 1);
        }
    }

    /// <summary>Finds the directions from gradients at random points.</summary>
    public static ActiveSubspace Find(IEnumerable<double[]> gradients)
    {
        var rows = Matrix<double>.Build.DenseOfRows(gradients);
        var eigen = (rows.TransposeThisAndMultiply(rows) / rows.RowCount).Evd(Symmetricity.Symmetric);
        int[] largestFirst = [.. Enumerable.Range(0, rows.ColumnCount).Reverse()];
        return new ActiveSubspace(
            Array.ConvertAll(largestFirst, k => Math.Max(0, eigen.EigenValues[k].Real)),
            Array.ConvertAll(largestFirst, k => eigen.EigenVectors.Column(k).ToArray())
        );
    }

    /// <summary>
    /// Finds the directions from forward differences at <paramref name="count"/> random points. Each point takes one
    /// run more than there are inputs.
    /// </summary>
    public static ActiveSubspace Find(
        ResponseAt response,
        int dimension,
        int count,
        RandomStream random,
        double stride = 0.1
    ) => Find(DrawPoints(dimension, count, random).Select(point => Gradient(response, point, stride)));

    /// <summary>The point that has these coordinates along the first directions, and none along the others.</summary>
    public double[] Lift(double[] coordinates)
    {
        var point = new double[Directions.Length];
        for (var k = 0; k < coordinates.Length; k++)
        {
            Simd.AddScaled(point, coordinates[k], Directions[k]);
        }

        return point;
    }

    /// <summary>Fits a Hermite polynomial in the first directions, to runs that reach far along them.</summary>
    /// <returns>
    /// The polynomial, with the scatter that the other directions leave as one more input; and that scatter's share of
    /// the runs' variance.
    /// </returns>
    /// <exception cref="FitException">The runs cannot tell its terms apart.</exception>
    public (ResponseAt Surrogate, double Unexplained) FitChaos(ResponseAt response, int degree, RandomStream random)
    {
        var basis = HermiteBasis.UpToDegree(Rank, degree);
        var points = DrawPoints(Directions.Length, RunsPerTerm * basis.Terms.Length, random);
        foreach (var point in points)
        {
            // This doubles the point's coordinates along the first directions.
            Simd.AddScaled(point, 1, Lift(Project(point)));
        }

        var values = response(points);
        var fit = PolynomialChaos.FitFull(basis, Rows.Transposed(Array.ConvertAll(points, Project)), values);
        var scatter = Math.Sqrt(fit.Residuals.Average(residual => residual * residual));
        return (rows => PredictWithScatter(fit.Model, scatter, rows), fit.LeaveOneOutError(values));
    }

    private static double[] PredictWithScatter(PolynomialChaos polynomial, double scatter, double[][] rows)
    {
        var columns = Rows.Transposed(rows);
        var values = new double[rows.Length];
        polynomial.Predict(columns[..^1], values, []);
        Simd.AddScaled(values, scatter, columns[^1]);
        return values;
    }

    private static double[] Gradient(ResponseAt response, double[] point, double stride)
    {
        List<double[]> stencil = [point];
        for (var j = 0; j < point.Length; j++)
        {
            double[] moved = [.. point];
            moved[j] += stride;
            stencil.Add(moved);
        }

        var values = response([.. stencil]);
        return Array.ConvertAll(values[1..], value => (value - values[0]) / stride);
    }

    private static double[][] DrawPoints(int dimension, int count, RandomStream random)
    {
        var points = new double[count][];
        for (var i = 0; i < count; i++)
        {
            points[i] = new double[dimension];
            for (var j = 0; j < dimension; j++)
            {
                points[i][j] = random.Normal();
            }
        }

        return points;
    }

    // A point's coordinates along the first directions.
    private double[] Project(double[] point) =>
        Array.ConvertAll(Directions[..Rank], direction => Simd.Dot(direction, point));
}

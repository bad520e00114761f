using MathNet.Numerics;
using Plimsoll.Statistics;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Reliability.Metamodels;

/// <summary>A polynomial of the physical inputs, fitted by least squares in an <see cref="ArbitraryBasis"/>.</summary>
internal sealed record ArbitraryChaos(ArbitraryBasis Basis, double[] Coefficients, int Degree) : ISurrogate
{
    // The cost of making the basis orthonormal is the sample's size times the square of the number of terms.
    private const int MostTerms = 300;
    private const int MostSamplePoints = 5000;

    // Above the first degree, a term needs this many runs (Lim 2019).
    private const int RunsPerTerm = 3;

    // A higher degree must earn its wilder extrapolation. An odd or an even function gains only at every other degree.
    private const double RequiredErrorRatio = 0.9;
    private const int MostDegreesWithoutGain = 2;

    // With a smaller leave-one-out error, the function is a polynomial of this degree.
    private const double ExactError = 1e-20;

    /// <summary>
    /// Fits every term up to a total degree, which rises for as long as left-out runs are predicted better.
    /// </summary>
    /// <param name="sample">Points from the inputs' distribution, by coordinate. They need no runs.</param>
    /// <param name="points">The runs' inputs, by coordinate.</param>
    /// <param name="values">The result of each run.</param>
    /// <param name="mostDegree">The highest degree to try.</param>
    /// <param name="cancellation">Is checked before each degree.</param>
    /// <exception cref="FitException">The sample or the runs do not determine even a plane.</exception>
    public static FittedSurrogate<ArbitraryChaos> Fit(
        double[][] sample,
        double[][] points,
        double[] values,
        int mostDegree,
        CancellationToken cancellation
    )
    {
        if (values.Length <= CountTerms(points.Length, degree: 1))
        {
            throw new FitException(
                $"{points.Length} inputs need at least {points.Length + 2} runs, not {values.Length}"
            );
        }

        var thinned = Array.ConvertAll(sample, coordinate => Rows.Thinned(coordinate, MostSamplePoints));
        var best = FitDegree(thinned, points, values, degree: 1);
        for (var degree = 2; degree <= Math.Min(mostDegree, best.Model.Degree + MostDegreesWithoutGain); degree++)
        {
            cancellation.ThrowIfCancellationRequested();
            var isAffordable = CountTerms(points.Length, degree) <= Math.Min(MostTerms, values.Length / RunsPerTerm);
            var error = best.LeaveOneOutError(values);
            if (!isAffordable || error < ExactError || TryFitDegree(thinned, points, values, degree) is not { } fit)
            {
                break;
            }

            if (fit.LeaveOneOutError(values) < RequiredErrorRatio * error)
            {
                best = fit;
            }
        }

        return best;
    }

    /// <summary>It has no standard error, and gives NaN for one.</summary>
    public void Predict(double[][] points, Span<double> mean, Span<double> error)
    {
        Basis.Predict(Coefficients, points, mean);
        error.Fill(double.NaN);
    }

    private static double CountTerms(int inputs, int degree) => SpecialFunctions.Binomial(inputs + degree, degree);

    private static FittedSurrogate<ArbitraryChaos> FitDegree(
        double[][] sample,
        double[][] points,
        double[] values,
        int degree
    )
    {
        var basis = new ArbitraryBasis(sample, degree);
        var (coefficients, residuals) = basis.Fit(points, values);
        return new FittedSurrogate<ArbitraryChaos>(new ArbitraryChaos(basis, coefficients, degree), residuals);
    }

    // Null if the inputs take too few different values for the degree.
    private static FittedSurrogate<ArbitraryChaos>? TryFitDegree(
        double[][] sample,
        double[][] points,
        double[] values,
        int degree
    )
    {
        try
        {
            return FitDegree(sample, points, values, degree);
        }
        catch (FitException)
        {
            return null;
        }
    }
}

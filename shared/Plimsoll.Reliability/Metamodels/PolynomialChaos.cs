using System.Numerics.Tensors;
using System.Text.Json.Serialization;
using Plimsoll.Statistics;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Reliability.Metamodels;

/// <summary>A polynomial chaos expansion, fitted by least squares (Lim 2019, chapter 2).</summary>
/// <param name="Basis">The Hermite polynomials that are the expansion's terms.</param>
/// <param name="Coefficients">The coefficient of each term.</param>
/// <param name="Uncertainty">A triangular root of the coefficients' covariance.</param>
internal sealed record PolynomialChaos(
    [property: JsonPropertyName("basis")] HermiteBasis Basis,
    [property: JsonPropertyName("coefficients")] double[] Coefficients,
    [property: JsonPropertyName("uncertainty")] double[][] Uncertainty
) : ISurrogate
{
    private const int BlockSize = 2048;

    // The candidate terms times the runs, which comes to 64 MB.
    private const int MostCandidateValues = 8_000_000;

    // A higher degree must earn its wilder extrapolation, and the search ends when two in a row do not.
    private const double RequiredErrorRatio = 0.98;
    private const int MostDegreesWithoutGain = 2;

    /// <summary>Fits every term of a basis.</summary>
    /// <exception cref="FitException">The runs cannot tell its terms apart.</exception>
    public static FittedSurrogate<PolynomialChaos> FitFull(HermiteBasis basis, double[][] points, double[] values)
    {
        var factors = new GramSchmidt();
        if (!factors.TryAddAll(basis.Evaluate(points, 0, values.Length)))
        {
            throw new FitException($"{values.Length} runs cannot tell {basis.Terms.Length} terms apart");
        }

        return FitTerms(basis.Terms, factors, values);
    }

    /// <summary>
    /// Fits the terms that a <see cref="TermSelection"/> keeps. The degree rises for as long as their error falls.
    /// </summary>
    public static FittedSurrogate<PolynomialChaos> FitSparse(double[][] points, double[] values, int mostDegree)
    {
        SelectedTerms? best = null;
        var degreesWithoutGain = 0;
        for (var degree = 1; degree <= mostDegree && degreesWithoutGain < MostDegreesWithoutGain; degree++)
        {
            var basis = HermiteBasis.UpToDegree(points.Length, degree, MostInputsPerTerm(points.Length));
            if (degree > 1 && (long)basis.Terms.Length * values.Length > MostCandidateValues)
            {
                break;
            }

            var selected = TermSelection.Run(basis, points, values);
            if (best is null || selected.Error < RequiredErrorRatio * best.Error)
            {
                best = selected;
                degreesWithoutGain = 0;
            }
            else
            {
                degreesWithoutGain++;
            }
        }

        return FitTerms(best!.Terms, best.Factors, values);
    }

    /// <summary>
    /// Each input's Sobol indices. They hold only if the inputs are independent standard normal scores.
    /// </summary>
    public SobolIndices[] Sobol()
    {
        var variance = Math.Max(VarianceOfTerms(_ => true), double.Epsilon);
        SobolIndices Indices(int input)
        {
            var alone = VarianceOfTerms(degrees => degrees[input] == degrees.Sum());
            var involved = VarianceOfTerms(degrees => degrees[input] > 0);
            return new SobolIndices(alone / variance, involved / variance);
        }

        return [.. Enumerable.Range(0, Basis.Terms[0].Length).Select(Indices)];
    }

    public void Predict(double[][] points, Span<double> mean, Span<double> error)
    {
        for (var start = 0; start < mean.Length; start += BlockSize)
        {
            var count = Math.Min(BlockSize, mean.Length - start);
            var terms = Basis.Evaluate(points, start, count);
            Combine(terms, Coefficients, mean.Slice(start, count));
            if (!error.IsEmpty)
            {
                PredictError(terms, error.Slice(start, count));
            }
        }
    }

    // With many inputs, the terms that join several of them would be too many to try.
    private static int MostInputsPerTerm(int inputs) =>
        inputs switch
        {
            > 30 => 1,
            > 10 => 2,
            _ => 3,
        };

    // The terms must be the first that were added to the factorisation.
    private static FittedSurrogate<PolynomialChaos> FitTerms(int[][] terms, GramSchmidt factors, double[] values)
    {
        var regression = new RegressionResiduals(values);
        foreach (var column in factors.Columns.Take(terms.Length))
        {
            regression.Explain(column);
        }

        var leftOut = regression.LeaveOneOut();
        double[] noises =
        [
            .. leftOut.Zip(regression.Leverages, (residual, h) => residual * Math.Sqrt(Math.Max(1 - h, 0))),
        ];

        var scatter = Math.Sqrt(leftOut.Average(residual => residual * residual));
        var uncertainty = factors
            .Combinations.Take(terms.Length)
            .Select(row => Array.ConvertAll(row, x => x * scatter));
        var model = new PolynomialChaos(new HermiteBasis(terms), factors.Solve(values, terms.Length), [.. uncertainty]);
        return new FittedSurrogate<PolynomialChaos>(model, leftOut) { Noises = noises };
    }

    private static void Combine(double[][] terms, double[] weights, Span<double> sum)
    {
        sum.Clear();
        for (var k = 0; k < weights.Length; k++)
        {
            Simd.AddScaled(sum, weights[k], terms[k]);
        }
    }

    private void PredictError(double[][] terms, Span<double> error)
    {
        var part = new double[error.Length];
        var variance = new double[error.Length];
        foreach (var row in Uncertainty)
        {
            Combine(terms, row, part);
            TensorPrimitives.MultiplyAdd(part, part, variance, variance);
        }

        TensorPrimitives.Sqrt(variance, error);
    }

    // The terms are orthonormal, so each but the constant adds the square of its coefficient.
    private double VarianceOfTerms(Func<int[], bool> isCounted)
    {
        var variance = 0.0;
        for (var k = 1; k < Coefficients.Length; k++)
        {
            if (isCounted(Basis.Terms[k]))
            {
                variance += Coefficients[k] * Coefficients[k];
            }
        }

        return variance;
    }
}

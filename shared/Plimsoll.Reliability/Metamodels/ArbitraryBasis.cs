using Plimsoll.Statistics;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Reliability.Metamodels;

/// <summary>
/// Arbitrary polynomial chaos (Lim 2019, chapter 4): polynomials of the physical inputs that are orthonormal over a
/// sample of them, whatever their distributions and dependence. It gives a mean and a variance, but no Sobol indices,
/// which would depend on the order of its terms.
/// </summary>
internal sealed class ArbitraryBasis
{
    private readonly Scaling scaling;
    private readonly HermiteBasis hermite;
    private readonly GramSchmidt factors = new();

    /// <param name="sample">Inputs alone, by coordinate: no runs are needed.</param>
    /// <param name="degree">The total degree.</param>
    /// <param name="weights">The probability of each point, if they are not equally likely.</param>
    /// <exception cref="FitException">The sample cannot tell the terms apart.</exception>
    public ArbitraryBasis(double[][] sample, int degree, double[]? weights = null)
    {
        var count = sample[0].Length;
        scaling = Scaling.Fit(sample);
        hermite = HermiteBasis.UpToDegree(sample.Length, degree);
        var weightedTerms = EvaluateHermite(sample)
            .Select(term => term.Select((x, i) => x * Math.Sqrt(weights?[i] ?? 1.0 / count)).ToArray());
        if (!factors.TryAddAll(weightedTerms))
        {
            throw new FitException($"the inputs take too few different values for degree {degree}");
        }
    }

    /// <summary>Each orthonormal polynomial's values at the points, lower degrees first.</summary>
    public double[][] Evaluate(double[][] points)
    {
        var termsByPoint = Rows.Transposed(EvaluateHermite(points));
        return [.. factors.Combinations.Select(row => Array.ConvertAll(termsByPoint, terms => Simd.Dot(row, terms)))];
    }

    /// <summary>
    /// The coefficients that fit runs. The first is the mean over the sample, and the squares of the rest sum to the
    /// variance. The residuals are those of each run when it is left out.
    /// </summary>
    /// <exception cref="FitException">The runs cannot tell the terms apart.</exception>
    public (double[] Coefficients, double[] Residuals) Fit(double[][] points, double[] values)
    {
        var design = new GramSchmidt();
        if (!design.TryAddAll(Evaluate(points)))
        {
            throw new FitException($"{values.Length} runs cannot tell {hermite.Terms.Length} terms apart");
        }

        var regression = new RegressionResiduals(values);
        foreach (var column in design.Columns)
        {
            regression.Explain(column);
        }

        return (design.Solve(values, hermite.Terms.Length), regression.LeaveOneOut());
    }

    /// <summary>The expansion's values at the first <c>values.Length</c> points.</summary>
    public void Predict(double[] coefficients, double[][] points, Span<double> values)
    {
        // Summed into one polynomial, a point costs as many products as there are terms, and not their square.
        var ofHermiteTerms = new double[coefficients.Length];
        foreach (var (coefficient, combination) in coefficients.Zip(factors.Combinations))
        {
            Simd.AddScaled(ofHermiteTerms, coefficient, combination);
        }

        var polynomial = new PolynomialChaos(hermite, ofHermiteTerms, Uncertainty: []);
        polynomial.Predict(scaling.Apply(points, values.Length), values, error: []);
    }

    private double[][] EvaluateHermite(double[][] points)
    {
        var count = points[0].Length;
        return hermite.Evaluate(scaling.Apply(points, count), 0, count);
    }
}

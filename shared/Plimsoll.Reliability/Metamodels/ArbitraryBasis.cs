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
    /// variance.
    /// </summary>
    /// <exception cref="FitException">The runs cannot tell the terms apart.</exception>
    public double[] Fit(double[][] points, double[] values)
    {
        var design = new GramSchmidt();
        if (!design.TryAddAll(Evaluate(points)))
        {
            throw new FitException($"{values.Length} runs cannot tell {hermite.Terms.Length} terms apart");
        }

        return design.Solve(values, hermite.Terms.Length);
    }

    public double[] Predict(double[] coefficients, double[][] points) =>
        Array.ConvertAll(Rows.Transposed(Evaluate(points)), terms => Simd.Dot(coefficients, terms));

    private double[][] EvaluateHermite(double[][] points)
    {
        var count = points[0].Length;
        return hermite.Evaluate(scaling.Apply(points, count), 0, count);
    }
}

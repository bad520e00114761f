using Plimsoll.Statistics;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Reliability.Metamodels;

/// <summary>
/// Arbitrary polynomial chaos (Lim 2019, chapter 4): polynomials of the physical inputs that are orthonormal over a sample of them,
/// whatever their distributions and dependence. It gives a mean and a variance, but no Sobol indices, which would depend on the order of its terms.
/// </summary>
internal sealed class ArbitraryBasis
{
    private readonly Scaling scaling;
    private readonly HermiteBasis raw;
    private readonly GramSchmidt factors = new();

    /// <param name="sample">Inputs alone, by coordinate: no runs are needed.</param>
    /// <param name="degree">The total degree.</param>
    /// <param name="weights">The probability of each point, if they are not equally likely.</param>
    /// <exception cref="FitException">The sample cannot tell the terms apart.</exception>
    public ArbitraryBasis(double[][] sample, int degree, double[]? weights = null)
    {
        var count = sample[0].Length;
        scaling = Scaling.Of(sample);
        raw = HermiteBasis.Total(sample.Length, degree);
        var weighted = raw.Evaluate(scaling.Apply(sample, count), 0, count)
            .Select(term => term.Select((x, i) => x * Math.Sqrt(weights?[i] ?? 1.0 / count)).ToArray());
        if (!weighted.All(factors.TryAdd))
        {
            throw new FitException($"the inputs take too few different values for degree {degree}");
        }
    }

    /// <summary>Each orthonormal polynomial's values at the points, lower degrees first.</summary>
    public double[][] Evaluate(double[][] points)
    {
        var terms = Rows.Transposed(raw.Evaluate(scaling.Apply(points, points[0].Length), 0, points[0].Length));
        return [.. factors.Recipes.Select(recipe => Array.ConvertAll(terms, point => Simd.Dot(recipe, point)))];
    }

    /// <summary>The coefficients that fit runs. The first is the mean over the sample, and the squares of the rest sum to the variance.</summary>
    /// <exception cref="FitException">The runs cannot tell the terms apart.</exception>
    public double[] Fit(double[][] points, double[] values)
    {
        var design = new GramSchmidt();
        return Array.TrueForAll(Evaluate(points), design.TryAdd)
            ? design.Solve(values, raw.Terms.Length)
            : throw new FitException($"{values.Length} runs cannot tell {raw.Terms.Length} terms apart");
    }

    public double[] Predict(double[] coefficients, double[][] points) =>
        Array.ConvertAll(Rows.Transposed(Evaluate(points)), point => Simd.Dot(coefficients, point));
}

using System.Numerics.Tensors;
using System.Text.Json.Serialization;
using Plimsoll.Statistics;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Reliability.Metamodels;

/// <summary>A polynomial chaos expansion, fitted by least squares (Lim 2019, chapter 2).</summary>
/// <param name="Basis">Its terms.</param>
/// <param name="Coefficients">Their coefficients.</param>
/// <param name="Uncertainty">A triangular root of the coefficients' covariance.</param>
internal sealed record PolynomialChaos(
    [property: JsonPropertyName("basis")] HermiteBasis Basis,
    [property: JsonPropertyName("coefficients")] double[] Coefficients,
    [property: JsonPropertyName("uncertainty")] double[][] Uncertainty
) : ISurrogate
{
    private const int MostCandidateValues = 8_000_000;
    private const int MostTerms = 200;
    private const int Block = 2048;

    // With fewer, a choice among many terms can fit any runs by chance, and their leave-one-out error with them.
    private const int RunsPerTerm = 3;

    /// <summary>Fits every term of a basis.</summary>
    /// <exception cref="FitException">The runs cannot tell its terms apart.</exception>
    public static Fitted<PolynomialChaos> Full(HermiteBasis basis, double[][] points, double[] values)
    {
        var factors = new GramSchmidt();
        return Array.TrueForAll(basis.Evaluate(points, 0, values.Length), factors.TryAdd)
            ? From(basis.Terms, factors, values)
            : throw new FitException($"{values.Length} runs cannot tell {basis.Terms.Length} terms apart");
    }

    /// <summary>
    /// Takes terms one at a time, each the one that best fits what is left, and keeps the set with the lowest corrected leave-one-out
    /// error (Blatman and Sudret 2011). The degree rises for as long as that error falls.
    /// </summary>
    public static Fitted<PolynomialChaos> Sparse(double[][] points, double[] values, int mostDegree)
    {
        var best = (Fitted<PolynomialChaos>?)null;
        var bestError = double.PositiveInfinity;
        var misses = 0;
        for (var degree = 1; degree <= mostDegree && misses < 2; degree++)
        {
            var basis = HermiteBasis.Total(
                points.Length,
                degree,
                points.Length > 30 ? 1
                    : points.Length > 10 ? 2
                    : 3
            );
            if (degree > 1 && (long)basis.Terms.Length * values.Length > MostCandidateValues)
            {
                break;
            }

            // A higher degree must earn its wilder extrapolation.
            var (fit, error) = Select(basis, points, values);
            (best, bestError, misses) =
                best is null || error < 0.98 * bestError ? (fit, error, 0) : (best, bestError, misses + 1);
        }

        return best!;
    }

    /// <summary>Each input's first-order and total Sobol index. They hold only if the inputs are independent standard normal scores.</summary>
    public SobolIndices[] Sobol()
    {
        double Variance(Func<int[], bool> counts) =>
            Basis
                .Terms.Zip(Coefficients)
                .Skip(1)
                .Where(term => counts(term.First))
                .Sum(term => term.Second * term.Second);
        var all = Math.Max(Variance(_ => true), double.Epsilon);
        return
        [
            .. Enumerable
                .Range(0, Basis.Terms[0].Length)
                .Select(input => new SobolIndices(
                    Variance(term => term[input] == term.Sum()) / all,
                    Variance(term => term[input] > 0) / all
                )),
        ];
    }

    public void Predict(double[][] points, Span<double> mean, Span<double> error)
    {
        for (var start = 0; start < mean.Length; start += Block)
        {
            var count = Math.Min(Block, mean.Length - start);
            var terms = Basis.Evaluate(points, start, count);
            Combine(terms, Coefficients, mean.Slice(start, count));
            if (!error.IsEmpty)
            {
                var part = new double[count];
                var variance = new double[count];
                foreach (var row in Uncertainty)
                {
                    Combine(terms, row, part);
                    TensorPrimitives.MultiplyAdd(part, part, variance, variance);
                }

                TensorPrimitives.Sqrt(variance, error.Slice(start, count));
            }
        }
    }

    private static void Combine(double[][] terms, double[] weights, Span<double> sum)
    {
        sum.Clear();
        for (var k = 0; k < weights.Length; k++)
        {
            Simd.AddScaled(sum, weights[k], terms[k]);
        }
    }

    private static (Fitted<PolynomialChaos> Fit, double Error) Select(
        HermiteBasis basis,
        double[][] points,
        double[] values
    )
    {
        var n = values.Length;
        var columns = basis.Evaluate(points, 0, n);
        var whole = Array.ConvertAll(columns, column => Simd.Dot(column, column));
        var unexplained = (double[])whole.Clone();
        var factors = new GramSchmidt();
        var chosen = new List<int[]>();
        var rest = (double[])values.Clone();
        var leverage = new double[n];
        var bestCount = 1;
        var bestError = double.PositiveInfinity;
        var trace = 0.0;
        for (
            var next = 0;
            next >= 0
                && chosen.Count < Math.Clamp(n / RunsPerTerm, 1, MostTerms)
                && chosen.Count < bestCount + 10
                && factors.TryAdd(columns[next]);

        )
        {
            chosen.Add(basis.Terms[next]);
            Explain(factors.Columns[^1], rest, leverage);

            // The correction of Chapelle, Vapnik and Bengio (2002) charges for each term, and for an ill-conditioned one most.
            trace += Simd.Dot(factors.Recipes[^1], factors.Recipes[^1]);
            var error =
                rest.Zip(leverage, (residual, h) => Math.Pow(residual / (1 - h), 2)).Sum()
                * (1 + trace)
                / (n - chosen.Count);
            (bestCount, bestError) = error < bestError ? (chosen.Count, error) : (bestCount, bestError);
            var bestGain = 1e-28 * Simd.Dot(values, values);
            next = -1;
            for (var k = 0; k < columns.Length; k++)
            {
                unexplained[k] -= Math.Pow(Simd.Dot(columns[k], factors.Columns[^1]), 2);
                var gain =
                    unexplained[k] > 1e-9 * whole[k] ? Math.Pow(Simd.Dot(columns[k], rest), 2) / unexplained[k] : 0;
                (next, bestGain) = gain > bestGain ? (k, gain) : (next, bestGain);
            }
        }

        return (From([.. chosen.Take(bestCount)], factors, values), bestError);
    }

    private static void Explain(double[] column, double[] rest, double[] leverage)
    {
        Simd.AddScaled(rest, -Simd.Dot(rest, column), column);
        TensorPrimitives.MultiplyAdd(column, column, leverage, leverage);
    }

    private static Fitted<PolynomialChaos> From(int[][] terms, GramSchmidt factors, double[] values)
    {
        var rest = (double[])values.Clone();
        var leverage = new double[values.Length];
        factors.Columns[..terms.Length].ForEach(column => Explain(column, rest, leverage));
        double[] residuals = [.. rest.Zip(leverage, (residual, h) => residual / Math.Max(1 - h, 1e-12))];
        var noise = Math.Sqrt(residuals.Average(residual => residual * residual));
        double[][] uncertainty =
        [
            .. factors.Recipes.Take(terms.Length).Select(recipe => Array.ConvertAll(recipe, x => x * noise)),
        ];
        return new(
            new PolynomialChaos(new HermiteBasis(terms), factors.Solve(values, terms.Length), uncertainty),
            residuals
        )
        {
            Noises = [.. residuals.Zip(leverage, (residual, h) => residual * Math.Sqrt(Math.Max(1 - h, 0)))],
        };
    }
}

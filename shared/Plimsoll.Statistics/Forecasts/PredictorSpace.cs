using System.Collections.Concurrent;
using System.Text.Json.Serialization;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Statistics.Forecasts;

/// <summary>
/// Standardised predictors of which the missing ones are filled in, and the covariance of the errors of that.
/// </summary>
/// <param name="Values">The predictors.</param>
/// <param name="Missing">The places of those that were filled in.</param>
/// <param name="Covariance">Their covariance, given the rest.</param>
internal sealed record CompletedPredictors(double[] Values, int[] Missing, double[][] Covariance)
{
    /// <summary>The variance that the filling adds to a sum with these coefficients.</summary>
    public double VarianceOf(ReadOnlySpan<double> coefficients)
    {
        var sum = 0.0;
        for (var i = 0; i < Missing.Length; i++)
        {
            for (var j = 0; j < Missing.Length; j++)
            {
                sum += coefficients[Missing[i]] * Covariance[i][j] * coefficients[Missing[j]];
            }
        }

        return Math.Max(0, sum);
    }
}

/// <summary>
/// The predictors that a record has, and how they vary together. A missing one is filled in by its regression on the
/// rest, so one model serves whichever sensors are working, and is less sure when fewer are.
/// </summary>
/// <param name="Used">The places of the predictors that are used. There are at most 64.</param>
/// <param name="Means">Their means.</param>
/// <param name="Spreads">Their standard deviations.</param>
/// <param name="Correlations">The lower triangle of their correlations.</param>
internal sealed record PredictorSpace(
    [property: JsonPropertyName("used")] int[] Used,
    [property: JsonPropertyName("means")] double[] Means,
    [property: JsonPropertyName("spreads")] double[] Spreads,
    [property: JsonPropertyName("correlations")] double[][] Correlations
)
{
    // A predictor is taken in if this share of the rows has it along with those before it.
    private const double LeastShare = 0.3;

    // Further out than this, a predictor is more likely a faulty value than news. The first is the present level, and
    // is believed.
    private const double Reach = 6;

    private readonly ConcurrentDictionary<ulong, (int[] Missing, double[][] Slopes, double[][] Covariance)> patterns =
    [];

    /// <param name="rows">Predictors in their order of importance; NaN where missing.</param>
    public static PredictorSpace Fit(double[][] rows)
    {
        var used = new List<int>();
        var complete = rows;
        for (var j = 0; j < rows[0].Length; j++)
        {
            var having = Array.FindAll(complete, row => !double.IsNaN(row[j]));
            if (
                having.Length >= LeastShare * rows.Length
                && Array.Exists(having, row => Math.Abs(row[j] - having[0][j]) > 1e-9)
            )
            {
                used.Add(j);
                complete = having;
            }
        }

        var columns = used.Select(j => Array.ConvertAll(complete, row => row[j])).ToArray();
        var means = new double[columns.Length];
        var spreads = new double[columns.Length];
        for (var j = 0; j < columns.Length; j++)
        {
            Simd.Affine(columns[j], 1, -(means[j] = columns[j].Average()), columns[j]);
            Simd.Affine(
                columns[j],
                1 / (spreads[j] = 1e-6 + Math.Sqrt(Simd.Dot(columns[j], columns[j]) / complete.Length)),
                0,
                columns[j]
            );
        }

        return new(
            [.. used],
            means,
            spreads,
            [.. columns.Select((a, i) => columns[..(i + 1)].Select(b => Simd.Dot(a, b) / complete.Length).ToArray())]
        );
    }

    public CompletedPredictors Complete(double[] row)
    {
        var values = new double[Used.Length];
        var mask = 0UL;
        for (var j = 0; j < values.Length; j++)
        {
            var score = (row[Used[j]] - Means[j]) / Spreads[j];
            if (double.IsNaN(score))
            {
                mask |= 1UL << j;
                continue;
            }

            values[j] = j == 0 ? score : Math.Clamp(score, -Reach, Reach);
        }

        if (!patterns.TryGetValue(mask, out var pattern))
        {
            pattern = patterns.GetOrAdd(mask, Regress(mask));
        }

        // The slopes of the missing ones are 0, so what is filled in does not feed the next.
        for (var i = 0; i < pattern.Missing.Length; i++)
        {
            values[pattern.Missing[i]] = Simd.Dot(pattern.Slopes[i], values);
        }

        return new(values, pattern.Missing, pattern.Covariance);
    }

    private (int[] Missing, double[][] Slopes, double[][] Covariance) Regress(ulong mask)
    {
        bool IsMissing(int j) => (mask >> j & 1) == 1;
        double Between(int i, int j) => Correlations[Math.Max(i, j)][Math.Min(i, j)];
        double AmongPresent(int i, int j) => IsMissing(i) || IsMissing(j) ? 0 : Between(i, j);
        int[] all = [.. Enumerable.Range(0, Used.Length)];
        var missing = Array.FindAll(all, IsMissing);
        double[] Row(int i) => Array.ConvertAll(all, j => i == j ? 1.001 : AmongPresent(i, j));
        var factor = missing.Length == 0 ? null : Cholesky.Factor(Array.ConvertAll(all, Row));
        var links = Array.ConvertAll(missing, i => Array.ConvertAll(all, j => IsMissing(j) ? 0 : Between(i, j)));
        var slopes = Array.ConvertAll(links, link => factor!.Backward(factor.Forward(link)));
        return (
            missing,
            slopes,
            [
                .. missing.Select(
                    (i, a) => missing.Select((j, b) => Between(i, j) - Simd.Dot(slopes[a], links[b])).ToArray()
                ),
            ]
        );
    }
}

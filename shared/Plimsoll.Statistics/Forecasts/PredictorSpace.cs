using System.Collections.Concurrent;
using System.Text.Json.Serialization;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Statistics.Forecasts;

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

    // A predictor whose values differ by no more than this is constant.
    private const double LeastDifference = 1e-9;

    // Added to a standard deviation, by which the values are divided.
    private const double LeastSpread = 1e-6;

    // A little above 1, so that predictors which repeat each other do not make the correlations singular.
    private const double RidgedDiagonal = 1.001;

    // By a mask that has a bit for each missing predictor.
    private readonly ConcurrentDictionary<ulong, Imputation> imputations = [];

    /// <param name="rows">Predictors in their order of importance; NaN where missing.</param>
    public static PredictorSpace Fit(double[][] rows)
    {
        var used = new List<int>();
        var complete = rows;
        for (var j = 0; j < rows[0].Length; j++)
        {
            var having = Array.FindAll(complete, row => !double.IsNaN(row[j]));
            var isCommon = having.Length >= LeastShare * rows.Length;
            if (isCommon && Array.Exists(having, row => Math.Abs(row[j] - having[0][j]) > LeastDifference))
            {
                used.Add(j);
                complete = having;
            }
        }

        var columns = used.Select(j => Array.ConvertAll(complete, row => row[j])).ToArray();
        var means = new double[columns.Length];
        var spreads = new double[columns.Length];
        var correlations = new double[columns.Length][];
        for (var j = 0; j < columns.Length; j++)
        {
            var column = columns[j];
            means[j] = column.Average();
            Simd.Affine(column, 1, -means[j], column);
            spreads[j] = LeastSpread + Math.Sqrt(Simd.Dot(column, column) / column.Length);
            Simd.Affine(column, 1 / spreads[j], 0, column);
            correlations[j] = Array.ConvertAll(columns[..(j + 1)], other => Simd.Dot(column, other) / column.Length);
        }

        return new([.. used], means, spreads, correlations);
    }

    /// <summary>Standardises a row, and fills in the predictors that it lacks.</summary>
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

        if (!imputations.TryGetValue(mask, out var imputation))
        {
            imputation = imputations.GetOrAdd(mask, Regress(mask));
        }

        // The slopes of the missing ones are 0, so what is filled in does not feed the next.
        for (var i = 0; i < imputation.Missing.Length; i++)
        {
            values[imputation.Missing[i]] = Simd.Dot(imputation.Slopes[i], values);
        }

        return new(values, imputation.Missing, imputation.Covariance);
    }

    private Imputation Regress(ulong mask)
    {
        bool IsMissing(int j) => (mask >> j & 1) == 1;
        int[] all = [.. Enumerable.Range(0, Used.Length)];
        var missing = Array.FindAll(all, IsMissing);
        if (missing.Length == 0)
        {
            return new Imputation(missing, Slopes: [], Covariance: []);
        }

        double Between(int i, int j) => Correlations[Math.Max(i, j)][Math.Min(i, j)];
        double AmongPresent(int i, int j) => IsMissing(i) || IsMissing(j) ? 0 : Between(i, j);
        double[] Row(int i) => Array.ConvertAll(all, j => i == j ? RidgedDiagonal : AmongPresent(i, j));
        var factor = Cholesky.Factor(Array.ConvertAll(all, Row))!;
        var links = Array.ConvertAll(missing, i => Array.ConvertAll(all, j => IsMissing(j) ? 0 : Between(i, j)));
        var slopes = Array.ConvertAll(links, link => factor.Backward(factor.Forward(link)));
        var covariance = new double[missing.Length][];
        for (var a = 0; a < missing.Length; a++)
        {
            covariance[a] = new double[missing.Length];
            for (var b = 0; b < missing.Length; b++)
            {
                covariance[a][b] = Between(missing[a], missing[b]) - Simd.Dot(slopes[a], links[b]);
            }
        }

        return new Imputation(missing, slopes, covariance);
    }

    /// <summary>The regressions of some missing predictors on the rest, and the covariance of their errors.</summary>
    private sealed record Imputation(int[] Missing, double[][] Slopes, double[][] Covariance);
}

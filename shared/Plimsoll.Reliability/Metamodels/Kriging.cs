using System.Runtime.Intrinsics;
using System.Text.Json.Serialization;
using Plimsoll.Statistics;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Reliability.Metamodels;

/// <summary>Kriging. With a constant trend it is ordinary Kriging, and with the terms of a sparse polynomial chaos it is PC-Kriging (Schöbi, Sudret and Wiart 2015).</summary>
/// <param name="Points">The runs' inputs, by coordinate.</param>
/// <param name="Values">Their results.</param>
/// <param name="Trend">The trend's terms.</param>
/// <param name="Lengths">The correlation length of each input.</param>
/// <param name="Nugget">The runs' noise, as a share of the process's variance.</param>
internal sealed record Kriging(
    [property: JsonPropertyName("points")] double[][] Points,
    [property: JsonPropertyName("values")] double[] Values,
    [property: JsonPropertyName("trend")] HermiteBasis Trend,
    [property: JsonPropertyName("lengths")] double[] Lengths,
    [property: JsonPropertyName("nugget")] double Nugget
) : ISurrogate
{
    private const double LeastNugget = 1e-10;

    // Four vectors of points go through the runs together, which keeps the processor's multipliers busy.
    private const int Lanes = 8,
        Group = 4 * Lanes,
        Block = 32 * Group;

    private readonly Lazy<KrigingSystem> system = new(() =>
        KrigingSystem.Of(Points, Values, Trend.Evaluate(Points, 0, Values.Length), Lengths, Nugget)
        ?? throw new FitException("its runs are too alike")
    );

    /// <summary>Chooses the lengths by restricted maximum likelihood.</summary>
    /// <param name="points">The runs' inputs, by coordinate.</param>
    /// <param name="values">Their results.</param>
    /// <param name="trend">The trend's terms; a constant if null.</param>
    /// <param name="noisy">Whether the results may be noisy, so that the nugget is chosen too.</param>
    /// <param name="near">A fit to nearly the same runs, from which a few steps do.</param>
    /// <exception cref="FitException">The runs are too alike.</exception>
    public static Fitted<Kriging> Fit(
        double[][] points,
        double[] values,
        HermiteBasis? trend = null,
        bool noisy = false,
        Kriging? near = null
    )
    {
        trend ??= HermiteBasis.Total(points.Length, 0);
        var terms = trend.Evaluate(points, 0, values.Length);
        (double, Func<double[]>) Deviance(double[] logs) =>
            KrigingSystem.Of(points, values, terms, Array.ConvertAll(logs[..^1], Math.Exp), Math.Exp(logs[^1]))
                is { } fit
                ? (fit.Deviance, fit.Gradient)
                : (double.PositiveInfinity, () => new double[logs.Length]);
        double[] Logs(double length, double nugget) => [.. points.Select(_ => Math.Log(length)), Math.Log(nugget)];

        var starts =
            from length in (double[])[0.7, 2, 6, 20]
            from nugget in noisy ? (double[])[1e-6, 1e-2, 1] : [LeastNugget]
            select Logs(length, nugget);
        var start = starts
            .Concat(
                near is null
                    ? []
                    :
                    [
                        [.. near.Lengths.Append(near.Nugget).Select(x => Math.Log(x))],
                    ]
            )
            .MinBy(logs => Deviance(logs).Item1)!;
        var best = BoundedDescent.Minimise(
            Deviance,
            start,
            Logs(0.1, LeastNugget),
            Logs(100, noisy ? 1000 : LeastNugget),
            near is null ? 50 : 6
        );
        var model = new Kriging(points, values, trend, Array.ConvertAll(best[..^1], Math.Exp), Math.Exp(best[^1]));
        var runs = model
            .system.Value.Precision()
            .Select((row, i) => (Weight: model.system.Value.Weights[i], Precision: row[i]))
            .ToList();
        return new(model, [.. runs.Select(run => run.Weight / run.Precision)])
        {
            Noises = [.. runs.Select(run => run.Weight * Math.Sqrt(model.Nugget / Math.Abs(run.Precision)))],
        };
    }

    /// <summary>The standard deviation of the runs' noise.</summary>
    public double Noise() => Math.Sqrt(Nugget * system.Value.Variance);

    public void Predict(double[][] points, Span<double> mean, Span<double> error)
    {
        var fit = system.Value;
        var correlations = new Vector512<double>[4 * Values.Length];

        // The trend's share of the error is |T f - U r|², with T its recipes, U these rows, and r a point's correlations.
        double[][] trendRows = error.IsEmpty
            ? []
            : [.. fit.Trend.Columns.Select(column => fit.Factor.Backward(column))];
        for (var start = 0; start < mean.Length; start += Block)
        {
            var count = Math.Min(Block, mean.Length - start);
            var padded = Array.ConvertAll(points, coordinate =>
                (double[])[.. coordinate.AsSpan(start, count), .. new double[Group - 1 - ((count - 1) % Group)]]
            );
            var terms = Trend.Evaluate(padded, 0, padded[0].Length);
            var means = new double[padded[0].Length];
            var variances = new double[padded[0].Length];
            for (var k = 0; k < padded.Length; k++)
            {
                Simd.Affine(padded[k], Math.Sqrt(5) / Lengths[k], 0, padded[k]);
            }

            for (var at = 0; at < count; at += Group)
            {
                for (var i = 0; i < correlations.Length; i++)
                {
                    correlations[i] = KrigingSystem.Correlate(padded, at + (Lanes * (i & 3)), fit.Scaled, i >> 2);
                }

                Combine(correlations, fit.Weights, means.AsSpan(at, Group));
                if (!error.IsEmpty)
                {
                    AddVariance(fit, correlations, trendRows, terms, at, variances.AsSpan(at, Group));
                }
            }

            for (var p = 0; p < terms.Length; p++)
            {
                Simd.AddScaled(means, fit.Coefficients[p], terms[p]);
            }

            means.AsSpan(0, count).CopyTo(mean[start..]);
            for (var i = 0; !error.IsEmpty && i < count; i++)
            {
                error[start + i] = Math.Sqrt(fit.Variance * Math.Max(1 + variances[i], 1e-16));
            }
        }
    }

    private static void AddVariance(
        KrigingSystem fit,
        Vector512<double>[] correlations,
        double[][] trendRows,
        double[][] terms,
        int at,
        Span<double> variance
    )
    {
        Span<double> part = stackalloc double[Group];
        foreach (var row in fit.InverseFactor)
        {
            Combine(correlations, row, part);
            AddSquares(part, -1, variance);
        }

        for (var p = 0; p < trendRows.Length; p++)
        {
            Combine(correlations, trendRows[p], part);
            for (var q = 0; q <= p; q++)
            {
                Simd.AddScaled(part, -fit.Trend.Recipes[p][q], terms[q].AsSpan(at, Group));
            }

            AddSquares(part, 1, variance);
        }
    }

    private static void AddSquares(ReadOnlySpan<double> values, double sign, Span<double> sums)
    {
        for (var i = 0; i < Group; i += Lanes)
        {
            var value = Vector512.Create(values[i..]);
            (Vector512.Create<double>(sums[i..]) + (sign * value * value)).CopyTo(sums[i..]);
        }
    }

    private static void Combine(ReadOnlySpan<Vector512<double>> correlations, double[] weights, Span<double> sums)
    {
        Vector512<double> a = default,
            b = default,
            c = default,
            d = default;
        for (var j = 0; j < weights.Length; j++)
        {
            var four = correlations.Slice(4 * j, 4);
            var weight = Vector512.Create(weights[j]);
            a = Vector512.FusedMultiplyAdd(weight, four[0], a);
            b = Vector512.FusedMultiplyAdd(weight, four[1], b);
            c = Vector512.FusedMultiplyAdd(weight, four[2], c);
            d = Vector512.FusedMultiplyAdd(weight, four[3], d);
        }

        a.CopyTo(sums);
        b.CopyTo(sums[Lanes..]);
        c.CopyTo(sums[(2 * Lanes)..]);
        d.CopyTo(sums[(3 * Lanes)..]);
    }
}

using Plimsoll.Statistics;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Reliability.Metamodels;

/// <summary>Fits a response to runs with nothing to tune: the transforms and the kind of surrogate are chosen by how well they predict runs that were left out.</summary>
internal static class ResponseFitting
{
    private const int MostKrigingRuns = 400;

    // That of the logarithm of the largest of a few hundred Rayleigh peaks.
    private const double SkewOfMaxima = 0.12;

    public static int FewestRuns(int inputs) => 5 + (3 * inputs);

    /// <param name="runs">Each run's inputs, and last its result.</param>
    /// <returns>The model, and its leave-one-out error as a share of the variance, scatter included.</returns>
    /// <exception cref="FitException">There are too few runs, or an input does not vary.</exception>
    public static (ResponseModel Model, double Error) Fit(IReadOnlyList<double[]> runs)
    {
        var columns = Rows.Transposed(runs);
        if (
            runs.Count < FewestRuns(Math.Max(1, columns.Length - 1))
            || Array.Exists(columns, column => column.Min() == column.Max())
        )
        {
            throw new FitException(
                $"{runs.Count} runs are too few, or an input or the result is the same in all of them"
            );
        }

        var space = ChooseSpace(columns[..^1], columns[^1]);
        var points = space.Inputs(columns[..^1]);
        var values = Array.ConvertAll(columns[^1], space.Forward);
        var chaos = PolynomialChaos.Sparse(points, values, mostDegree: runs.Count > MostKrigingRuns ? 7 : 4);
        var kriging = chaos.LeaveOneOutError(values) < 1e-9 ? null : FitKriging(points, values);

        // A polynomial must be clearly better, since its error leaves out the shapes that it cannot take. Of a large table it alone sees every run.
        var useKriging =
            kriging is not null
            && MeanSquare(kriging.Residuals) < (runs.Count > MostKrigingRuns ? 1 : 3) * MeanSquare(chaos.Residuals);
        var residuals = useKriging ? kriging!.Residuals : chaos.Residuals;
        var scatter = FitScatter(points, useKriging ? kriging!.Noises : chaos.Noises, MeanSquare(residuals));
        var model = new ResponseModel(
            space,
            useKriging ? null : chaos.Model,
            useKriging ? kriging!.Model : null,
            Linear(points, values)?.Coefficients[1..] ?? new double[points.Length],
            scatter
        );
        return (model, (chaos with { Residuals = residuals }).LeaveOneOutError(values));
    }

    private static double MeanSquare(double[] values) => Simd.Dot(values, values) / values.Length;

    private static double[] Thinned(double[] column) =>
        [.. column.Where((_, i) => i % (1 + (column.Length / 2000)) == 0)];

    // The likelihood of a cubic under each choice, with the transform's Jacobian so that they compare (Box and Cox 1964).
    private static ResponseSpace ChooseSpace(double[][] inputs, double[] results)
    {
        var lows = Array.ConvertAll(inputs, column => column.Min());
        var highs = Array.ConvertAll(inputs, column => column.Max());
        var sample = Array.ConvertAll(inputs, Thinned);
        var sampled = Thinned(results);
        var size = Math.Sqrt(MeanSquare(results));
        var spaces =
            from logs in (bool[])[false, true]
            from knee in (double[])[1e6, 0.3, 0.03, 1e-6]
            select new ResponseSpace(lows, highs, Array.ConvertAll(lows, low => logs && low > 0), knee * size);
        return spaces.MinBy(space =>
            Math.Log(
                MeanSquare(
                    PolynomialChaos.Sparse(space.Inputs(sample), Array.ConvertAll(sampled, space.Forward), 3).Residuals
                ) + 1e-300
            ) + sampled.Average(value => Math.Log((space.Knee * space.Knee) + (value * value)))
        )!;
    }

    // Of a large table it takes the runs that lie farthest apart, and is judged on the others.
    private static Fitted<Kriging>? FitKriging(double[][] points, double[] values)
    {
        var chosen = Designs.Farthest(Rows.Transposed(points), [], MostKrigingRuns);
        double[] Chosen(double[] column) => [.. chosen.Select(i => column[i])];
        try
        {
            var own = Array.ConvertAll(points, Chosen);
            var results = Chosen(values);
            var fit = Kriging.Fit(own, results, Linear(own, results)?.Basis, noisy: true);
            var residuals = new double[values.Length];
            var errors = new double[values.Length];
            var noise = fit.Model.Noise();
            if (results.Length < values.Length)
            {
                fit.Model.Predict(points, residuals, errors);
            }

            residuals = [.. values.Zip(residuals, (value, predicted) => value - predicted)];
            double[] noises =
            [
                .. residuals.Zip(errors, (residual, error) => residual * noise / double.Hypot(noise, error)),
            ];
            foreach (var (at, run) in chosen.Index())
            {
                (residuals[run], noises[run]) = (fit.Residuals[at], fit.Noises[at]);
            }

            return fit with
            {
                Residuals = residuals,
                Noises = noises,
            };
        }
        catch (FitException)
        {
            return null;
        }
    }

    private static PolynomialChaos? Linear(double[][] points, double[] values)
    {
        try
        {
            return PolynomialChaos.Full(HermiteBasis.Total(points.Length, 1), points, values).Model;
        }
        catch (FitException)
        {
            // Two inputs move together in every run, so neither has a slope of its own.
            return null;
        }
    }

    private static Scatter FitScatter(double[][] points, double[] residuals, double leftOutSquare)
    {
        var typical = Math.Sqrt(MeanSquare(residuals));
        var slopes = new double[points.Length];
        if (!(typical > 0))
        {
            return new Scatter(0, slopes, 0, 0, 0);
        }

        // The size varies with an input only where the runs clearly say so.
        if (
            Linear(points, Array.ConvertAll(residuals, residual => Math.Log(Math.Abs(residual) + (0.02 * typical)))) is
            { } trend
        )
        {
            double ErrorOf(int term) => Math.Sqrt(trend.Uncertainty.Skip(term).Sum(row => row[term] * row[term]));
            slopes =
            [
                .. slopes.Select(
                    (_, j) =>
                        Math.Abs(trend.Coefficients[j + 1]) > 2.5 * ErrorOf(j + 1)
                            ? Math.Clamp(trend.Coefficients[j + 1], -1, 1)
                            : 0
                ),
            ];
        }

        double[] even =
        [
            .. residuals
                .Select((residual, i) => residual / Math.Exp(slopes.Select((slope, j) => slope * points[j][i]).Sum()))
                .Order(),
        ];
        var sd = Math.Sqrt(MeanSquare(even));

        // Hermite's second coefficient of the quantile function, drawn towards that of a maximum as if 50 more runs had shown it.
        // The more the mean bends to the runs, the fewer of them are left to show the scatter.
        var useful = even.Length * Math.Pow(Math.Min(1, typical * typical / leftOutSquare), 2);
        var seen =
            even.Select(
                    (residual, i) => residual / sd * (Math.Pow(StandardNormal.Quantile((i + 0.5) / even.Length), 2) - 1)
                )
                .Average() / 2;
        var skew = double.Lerp(SkewOfMaxima, seen, useful / (useful + 50));
        var sizeError = Math.Sqrt((1 + slopes.Count(slope => slope != 0)) / useful);
        return new Scatter(
            sd,
            slopes,
            Math.Clamp(skew, -0.05, 0.18),
            Math.Min(0.35, sizeError),
            double.Hypot(0.02, 0.41 / Math.Sqrt(useful + 50))
        );
    }
}

using Plimsoll.Statistics;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Reliability.Metamodels;

/// <summary>
/// Fits a response to runs with nothing to tune: the transforms and the kind of surrogate are chosen by how well they
/// predict runs that were left out.
/// </summary>
internal static class ResponseFitting
{
    // Kriging's cost grows with the cube of its runs. A table with more than this is a large one.
    private const int MostKrigingRuns = 400;

    private const int MostDegree = 4;
    private const int MostDegreeForLargeTable = 7;

    // With a smaller leave-one-out error the response is a polynomial, and Kriging is not tried.
    private const double ExactError = 1e-9;

    // A polynomial's mean square error must be this many times smaller than Kriging's, since it leaves out the shapes
    // that a polynomial cannot take. Of a large table the polynomial alone sees every run, and need only be as good.
    private const double KrigingAdvantage = 3;

    // The transforms are compared on a cubic, fitted to at most about this many runs.
    private const int TransformTrialDegree = 3;
    private const int MostTransformTrialRuns = 2000;

    // Keeps the logarithm finite when a cubic fits exactly.
    private const double LeastMeanSquare = 1e-300;

    // The knees to try, as multiples of the results' size: from no transform at all to a plain logarithm.
    private static readonly double[] RelativeKnees = [1e6, 0.3, 0.03, 1e-6];

    /// <summary>The fewest runs that a response of so many inputs is fitted to.</summary>
    public static int FewestRuns(int inputs) => 5 + (3 * inputs);

    /// <param name="runs">Each run's inputs, and last its result.</param>
    /// <returns>The model, and its leave-one-out error as a share of the variance, scatter included.</returns>
    /// <exception cref="FitException">There are too few runs, or an input or the result does not vary.</exception>
    public static (ResponseModel Model, double Error) Fit(IReadOnlyList<double[]> runs)
    {
        var columns = Rows.Transposed(runs);
        var areTooFew = runs.Count < FewestRuns(Math.Max(1, columns.Length - 1));
        if (areTooFew || Array.Exists(columns, column => column.Min() == column.Max()))
        {
            throw new FitException(
                $"{runs.Count} runs are too few, or an input or the result is the same in all of them"
            );
        }

        var inputs = columns[..^1];
        var results = columns[^1];
        var space = ChooseSpace(inputs, results);
        return FitInSpace(space, space.ScaleInputs(inputs), Array.ConvertAll(results, space.Forward));
    }

    public static double MeanSquare(double[] values) => Simd.Dot(values, values) / values.Length;

    private static (ResponseModel Model, double Error) FitInSpace(
        ResponseSpace space,
        double[][] points,
        double[] values
    )
    {
        var isLargeTable = values.Length > MostKrigingRuns;
        var slopes = LinearFit.TryFit(points, values)?.Coefficients[1..] ?? new double[points.Length];
        var chaos = PolynomialChaos.FitSparse(points, values, isLargeTable ? MostDegreeForLargeTable : MostDegree);
        var kriging = chaos.LeaveOneOutError(values) < ExactError ? null : TryFitKriging(points, values);
        var advantage = isLargeTable ? 1 : KrigingAdvantage;
        if (kriging is not null && MeanSquare(kriging.Residuals) < advantage * MeanSquare(chaos.Residuals))
        {
            var krigingModel = new ResponseModel(
                space,
                Chaos: null,
                kriging.Model,
                slopes,
                ScatterFitting.Fit(points, kriging)
            );
            return (krigingModel, kriging.LeaveOneOutError(values));
        }

        var chaosModel = new ResponseModel(
            space,
            chaos.Model,
            Kriging: null,
            slopes,
            ScatterFitting.Fit(points, chaos)
        );
        return (chaosModel, chaos.LeaveOneOutError(values));
    }

    private static ResponseSpace ChooseSpace(double[][] inputs, double[] results)
    {
        var lows = Array.ConvertAll(inputs, column => column.Min());
        var highs = Array.ConvertAll(inputs, column => column.Max());
        var size = Math.Sqrt(MeanSquare(results));
        bool[][] logChoices = [new bool[lows.Length], Array.ConvertAll(lows, low => low > 0)];
        var spaces =
            from logs in logChoices
            from knee in RelativeKnees
            select new ResponseSpace(lows, highs, logs, knee * size);

        var trialInputs = Array.ConvertAll(inputs, Thin);
        var trialResults = Thin(results);
        return spaces.MinBy(space => Deviance(space, trialInputs, trialResults))!;
    }

    private static double[] Thin(double[] column)
    {
        var stride = 1 + (column.Length / MostTransformTrialRuns);
        return [.. column.Where((_, i) => i % stride == 0)];
    }

    // Minus twice the log likelihood of a run, with the transform's Jacobian so that spaces compare (Box and Cox 1964).
    private static double Deviance(ResponseSpace space, double[][] inputs, double[] results)
    {
        var values = Array.ConvertAll(results, space.Forward);
        var cubic = PolynomialChaos.FitSparse(space.ScaleInputs(inputs), values, TransformTrialDegree);
        var jacobian = results.Average(result => Math.Log((space.Knee * space.Knee) + (result * result)));
        return Math.Log(MeanSquare(cubic.Residuals) + LeastMeanSquare) + jacobian;
    }

    // Of a large table Kriging takes the runs that lie farthest apart. Null if the runs are too alike for it.
    private static FittedSurrogate<Kriging>? TryFitKriging(double[][] points, double[] values)
    {
        var chosen = Designs.Farthest(Rows.Transposed(points), [], MostKrigingRuns);
        double[] Pick(double[] column) => [.. chosen.Select(run => column[run])];
        var chosenPoints = Array.ConvertAll(points, Pick);
        var chosenValues = Pick(values);
        try
        {
            var trend = LinearFit.TryFit(chosenPoints, chosenValues)?.Basis;
            var fit = Kriging.Fit(chosenPoints, chosenValues, trend, noisy: true);
            return JudgeOnAllRuns(fit, chosen, points, values);
        }
        catch (FitException)
        {
            return null;
        }
    }

    // The runs that the fit saw keep their leave-one-out residuals, and the others are compared with its prediction.
    private static FittedSurrogate<Kriging> JudgeOnAllRuns(
        FittedSurrogate<Kriging> fit,
        List<int> seen,
        double[][] points,
        double[] values
    )
    {
        var predictions = new double[values.Length];
        var errors = new double[values.Length];
        if (seen.Count < values.Length)
        {
            fit.Model.Predict(points, predictions, errors);
        }

        var noise = fit.Model.Noise();
        double[] residuals = [.. values.Zip(predictions, (value, prediction) => value - prediction)];
        double[] noises =
        [
            .. residuals.Zip(errors, (residual, error) => residual * noise / double.Hypot(noise, error)),
        ];
        foreach (var (place, run) in seen.Index())
        {
            residuals[run] = fit.Residuals[place];
            noises[run] = fit.Noises[place];
        }

        return new FittedSurrogate<Kriging>(fit.Model, residuals) { Noises = noises };
    }
}

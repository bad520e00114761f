using Plimsoll.Statistics;

namespace Plimsoll.Reliability.Metamodels;

/// <summary>
/// Kriging with a Matérn 5/2 correlation, whose length in each input is chosen by restricted maximum likelihood.
/// </summary>
public sealed class KrigingModel : Metamodel
{
    // The cost of a fit grows with the cube of the runs.
    private const int MostRuns = 2000;
    private const int MostTrendDegree = 10;

    private readonly Scaling scaling;
    private readonly Kriging kriging;

    private KrigingModel(double[][] runs, Scaling scaling, FittedSurrogate<Kriging> fit)
        : base(runs, fit.LeaveOneOutError(fit.Model.Values))
    {
        this.scaling = scaling;
        kriging = fit.Model;
    }

    /// <summary>
    /// The standard deviation of the outputs' noise. It is next to 0 unless the fit was told of noise.
    /// </summary>
    public double Noise => kriging.Noise();

    /// <summary>Fits some runs: 5, and 3 more for each input, and at most 2,000.</summary>
    /// <param name="inputs">An array of finite values for each input, in any unit.</param>
    /// <param name="outputs">The finite result of each run.</param>
    /// <param name="options">The trend and the noise; null for the defaults.</param>
    /// <exception cref="ArgumentException">The arguments are not as described.</exception>
    /// <exception cref="FitException">An input or the output does not vary, or the runs are too alike.</exception>
    public static KrigingModel Fit(
        IReadOnlyList<double[]> inputs,
        IReadOnlyList<double> outputs,
        KrigingOptions? options = null
    )
    {
        var (runs, values) = CheckRuns(inputs, outputs, MostRuns);
        options ??= new KrigingOptions();
        var degree = Ensure.That(
            options.MaxTrendDegree is >= 0 and <= MostTrendDegree,
            options.MaxTrendDegree,
            $"from 0 to {MostTrendDegree}"
        );

        var scaling = Scaling.Fit(runs);
        var points = scaling.Apply(runs, values.Length);
        var trend = degree == 0 ? null : PolynomialChaos.FitSparse(points, values, degree).Model.Basis;
        return new KrigingModel(runs, scaling, Kriging.Fit(points, values, trend, options.IsNoisy));
    }

    /// <summary>The standard error of a prediction. It leaves out the noise, and takes the lengths as known.</summary>
    /// <param name="point">A finite value for each input.</param>
    public double StandardError(params ReadOnlySpan<double> point)
    {
        Span<double> error = [0];
        kriging.Predict(scaling.Apply(ToColumns(point), count: 1), mean: [0], error);
        return error[0];
    }

    private protected override double[] PredictColumns(double[][] inputs)
    {
        var outputs = new double[inputs[0].Length];
        kriging.Predict(scaling.Apply(inputs, outputs.Length), outputs, error: []);
        return outputs;
    }
}

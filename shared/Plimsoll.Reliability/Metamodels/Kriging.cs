using System.Text.Json.Serialization;
using Plimsoll.Statistics;

namespace Plimsoll.Reliability.Metamodels;

/// <summary>
/// Kriging. With a constant trend it is ordinary Kriging, and with the terms of a sparse polynomial chaos it is
/// PC-Kriging (Schöbi, Sudret and Wiart 2015).
/// </summary>
/// <param name="Points">The runs' inputs, by coordinate.</param>
/// <param name="Values">The result of each run.</param>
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
    private readonly Lazy<KrigingSystem> system = new(() =>
        KrigingSystem.Solve(Points, Values, Trend.Evaluate(Points, 0, Values.Length), Lengths, Nugget)
        ?? throw new FitException("its runs are too alike")
    );

    /// <summary>Chooses the lengths by restricted maximum likelihood.</summary>
    /// <param name="points">The runs' inputs, by coordinate.</param>
    /// <param name="values">The result of each run.</param>
    /// <param name="trend">The trend's terms; a constant if null.</param>
    /// <param name="noisy">Whether the results may be noisy, so that the nugget is chosen too.</param>
    /// <param name="near">A fit to nearly the same runs, from which a few steps do.</param>
    /// <exception cref="FitException">The runs are too alike.</exception>
    public static FittedSurrogate<Kriging> Fit(
        double[][] points,
        double[] values,
        HermiteBasis? trend = null,
        bool noisy = false,
        Kriging? near = null
    )
    {
        trend ??= HermiteBasis.UpToDegree(points.Length, 0);
        var likelihood = new KrigingLikelihood(points, values, trend.Evaluate(points, 0, values.Length));
        var (lengths, nugget) = likelihood.Maximise(noisy, near);
        return new Kriging(points, values, trend, lengths, nugget).CrossValidate();
    }

    /// <summary>The standard deviation of the runs' noise.</summary>
    public double Noise() => Math.Sqrt(Nugget * system.Value.Variance);

    public void Predict(double[][] points, Span<double> mean, Span<double> error) =>
        new KrigingPredictor(this, system.Value, withError: !error.IsEmpty).Predict(points, mean, error);

    // A run's leave-one-out residual is its weight over its diagonal entry of the precision, so no refit is needed.
    private FittedSurrogate<Kriging> CrossValidate()
    {
        var weights = system.Value.Weights;
        var precision = system.Value.Precision();
        var residuals = new double[Values.Length];
        var noises = new double[Values.Length];
        for (var i = 0; i < Values.Length; i++)
        {
            residuals[i] = weights[i] / precision[i][i];
            noises[i] = weights[i] * Math.Sqrt(Nugget / Math.Abs(precision[i][i]));
        }

        return new FittedSurrogate<Kriging>(this, residuals) { Noises = noises };
    }
}

namespace Plimsoll.Reliability.Metamodels;

/// <summary>How <see cref="KrigingModel.Fit"/> fits.</summary>
public sealed record KrigingOptions
{
    /// <summary>
    /// The highest degree of the trend, from 0 to 10. With 0, the default, the trend is a constant. Above 0 it has the
    /// terms of a sparse polynomial chaos (PC-Kriging).
    /// </summary>
    public int MaxTrendDegree { get; init; }

    /// <summary>
    /// Whether the outputs have noise, as those of a simulation with random waves do. The model then learns the noise,
    /// and predicts the mean. By default it passes through every run.
    /// </summary>
    public bool IsNoisy { get; init; }
}

namespace Plimsoll.Reliability.Metamodels;

/// <summary>A cheap stand-in for an expensive function. Points are given by coordinate, and should be scaled to about unit spread.</summary>
internal interface ISurrogate
{
    /// <summary>Predicts the first <c>mean.Length</c> points.</summary>
    /// <param name="points">The points.</param>
    /// <param name="mean">Receives the predictions.</param>
    /// <param name="error">Receives their standard errors, which leave out any noise of the runs; empty if they are not wanted.</param>
    void Predict(double[][] points, Span<double> mean, Span<double> error);
}

/// <summary>A fitted surrogate, and how far off it is at each run when that run is left out.</summary>
internal sealed record Fitted<T>(T Model, double[] Residuals)
    where T : ISurrogate
{
    /// <summary>The residuals, each scaled down to the size that the noise of its run alone would have.</summary>
    public double[] Noises { get; init; } = Residuals;

    /// <summary>The leave-one-out error: the mean square of those residuals over the variance of the runs.</summary>
    public double LeaveOneOutError(double[] values) =>
        Residuals.Average(residual => residual * residual)
        / Math.Max(MathNet.Numerics.Statistics.ArrayStatistics.PopulationVariance(values), double.Epsilon);
}

using MathNet.Numerics.Statistics;

namespace Plimsoll.Reliability.Metamodels;

/// <summary>A fitted surrogate, and how far off it is at each run when that run is left out.</summary>
internal sealed record FittedSurrogate<T>(T Model, double[] Residuals)
    where T : ISurrogate
{
    /// <summary>The residuals, each scaled down to the size that the noise of its run alone would have.</summary>
    public double[] Noises { get; init; } = Residuals;

    /// <summary>The mean square of the residuals, over the variance of the runs' results.</summary>
    public double LeaveOneOutError(double[] values)
    {
        var variance = Math.Max(ArrayStatistics.PopulationVariance(values), double.Epsilon);
        return Residuals.Average(residual => residual * residual) / variance;
    }
}

using System.Numerics.Tensors;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Reliability.Metamodels;

/// <summary>What a least-squares fit leaves of some results, as its orthonormal columns are added.</summary>
internal sealed class RegressionResiduals(double[] values)
{
    // A run that decides a term alone has a leverage of 1, and its residual would be 0 / 0.
    private const double LeastFreeShare = 1e-12;

    public double[] Residuals { get; } = [.. values];

    /// <summary>
    /// Each run's leverage h. With the run left out of the fit, its residual is 1 / (1 - h) times as large.
    /// </summary>
    public double[] Leverages { get; } = new double[values.Length];

    public void Explain(double[] orthonormalColumn)
    {
        Simd.AddScaled(Residuals, -Simd.Dot(Residuals, orthonormalColumn), orthonormalColumn);
        TensorPrimitives.MultiplyAdd(orthonormalColumn, orthonormalColumn, Leverages, Leverages);
    }

    /// <summary>The residual of each run when it is left out of the fit.</summary>
    public double[] LeaveOneOut() =>
        [.. Residuals.Zip(Leverages, (residual, h) => residual / Math.Max(1 - h, LeastFreeShare))];

    public double SumLeaveOneOutSquares() =>
        Residuals.Zip(Leverages, (residual, h) => Math.Pow(residual / (1 - h), 2)).Sum();
}

using System.Numerics.Tensors;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Reliability.Metamodels;

/// <summary>What a least-squares fit leaves of some results, as its orthonormal columns are added.</summary>
internal sealed class RegressionResiduals(double[] values)
{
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

    public double SumLeaveOneOutSquares() =>
        Residuals.Zip(Leverages, (residual, h) => Math.Pow(residual / (1 - h), 2)).Sum();
}

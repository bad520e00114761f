using Plimsoll.Statistics.Distributions;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Statistics.Copulas;

/// <summary>The Gaussian copula behind a stated Pearson correlation. The two numbers differ unless both variables are normal.</summary>
internal static class Nataf
{
    private static readonly double[] Nodes = [.. Enumerable.Range(-40, 81).Select(i => 0.2 * i)];
    private static readonly double[] Weights = Array.ConvertAll(Nodes, z =>
        0.2 * Math.Exp(-z * z / 2) / Math.Sqrt(Math.Tau)
    );

    /// <summary>The copula's correlation; null if no copula gives these two distributions that Pearson correlation.</summary>
    public static double? CopulaCorrelation(Distribution first, Distribution second, double pearson)
    {
        var x = Standardised(first, Nodes);
        var shifted = new double[Nodes.Length * Nodes.Length];
        var y = new double[Nodes.Length * Nodes.Length];
        var (mean, sd) = Moments(second);
        double PearsonAt(double rho)
        {
            for (var i = 0; i < shifted.Length; i++)
            {
                shifted[i] = Math.Clamp(
                    (rho * Nodes[i / Nodes.Length]) + (Math.Sqrt(1 - (rho * rho)) * Nodes[i % Nodes.Length]),
                    -9,
                    9
                );
            }

            second.At(shifted, y);
            return Enumerable
                .Range(0, Nodes.Length)
                .Sum(i => Weights[i] * x[i] * (Simd.Dot(Weights, y.AsSpan(i * Nodes.Length)) - mean) / sd);
        }

        return
            MathNet.Numerics.RootFinding.Brent.TryFindRoot(
                rho => PearsonAt(rho) - pearson,
                -1,
                1,
                1e-9,
                100,
                out var root
            )
            && Math.Abs(root) < 1
            ? root
            : null;
    }

    private static (double Mean, double Sd) Moments(Distribution distribution)
    {
        var values = Array.ConvertAll(Nodes, distribution.At);
        var mean = Simd.Dot(Weights, values);
        return (mean, Math.Sqrt(Simd.Dot(Weights, Array.ConvertAll(values, value => (value - mean) * (value - mean)))));
    }

    private static double[] Standardised(Distribution distribution, double[] scores)
    {
        var (mean, sd) = Moments(distribution);
        return Array.ConvertAll(scores, z => (distribution.At(z) - mean) / sd);
    }
}

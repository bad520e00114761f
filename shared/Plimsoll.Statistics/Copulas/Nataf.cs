using MathNet.Numerics.RootFinding;
using Plimsoll.Statistics.Distributions;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Statistics.Copulas;

/// <summary>
/// The Gaussian copula behind a stated Pearson correlation. The two correlations differ unless both variables are
/// normal.
/// </summary>
internal static class Nataf
{
    // Expectations are taken by the trapezoid rule over normal scores from -8 to 8.
    private const double NodeSpacing = 0.2;
    private const int NodesToEachSide = 40;

    // The tables of distributions reach this far, and the weight beyond is negligible.
    private const double LargestScore = 9;

    private static readonly double[] Nodes =
    [
        .. Enumerable.Range(-NodesToEachSide, (2 * NodesToEachSide) + 1).Select(i => NodeSpacing * i),
    ];

    private static readonly double[] Weights = Array.ConvertAll(Nodes, z =>
        NodeSpacing * Math.Exp(-z * z / 2) / Math.Sqrt(Math.Tau)
    );

    /// <summary>The copula's correlation; null if none gives the two distributions this Pearson correlation.</summary>
    public static double? CopulaCorrelation(Distribution first, Distribution second, double pearson)
    {
        var standardisedFirst = StandardisedAtNodes(first);
        var secondScores = new double[Nodes.Length * Nodes.Length];
        var secondValues = new double[Nodes.Length * Nodes.Length];
        var (mean, sd) = Moments(second);

        double PearsonAt(double rho)
        {
            FillCorrelatedScores(rho, secondScores);
            second.At(secondScores, secondValues);
            var sum = 0.0;
            for (var i = 0; i < Nodes.Length; i++)
            {
                var conditionalMean = Simd.Dot(Weights, secondValues.AsSpan(i * Nodes.Length));
                sum += Weights[i] * standardisedFirst[i] * (conditionalMean - mean) / sd;
            }

            return sum;
        }

        var isFound = Brent.TryFindRoot(
            rho => PearsonAt(rho) - pearson,
            lowerBound: -1,
            upperBound: 1,
            accuracy: 1e-9,
            maxIterations: 100,
            out var root
        );
        return isFound && Math.Abs(root) < 1 ? root : null;
    }

    /// <summary>The second variable's score, in a row for each node of the first variable's score.</summary>
    private static void FillCorrelatedScores(double rho, double[] scores)
    {
        var spread = Math.Sqrt(1 - (rho * rho));
        for (var i = 0; i < scores.Length; i++)
        {
            var score = (rho * Nodes[i / Nodes.Length]) + (spread * Nodes[i % Nodes.Length]);
            scores[i] = Math.Clamp(score, -LargestScore, LargestScore);
        }
    }

    private static (double Mean, double Sd) Moments(Distribution distribution)
    {
        var values = Array.ConvertAll(Nodes, distribution.At);
        var mean = Simd.Dot(Weights, values);
        var squares = Array.ConvertAll(values, value => (value - mean) * (value - mean));
        return (mean, Math.Sqrt(Simd.Dot(Weights, squares)));
    }

    private static double[] StandardisedAtNodes(Distribution distribution)
    {
        var (mean, sd) = Moments(distribution);
        return Array.ConvertAll(Nodes, z => (distribution.At(z) - mean) / sd);
    }
}

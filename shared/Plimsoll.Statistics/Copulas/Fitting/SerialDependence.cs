using MathNet.Numerics.Statistics;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Statistics.Copulas.Fitting;

/// <summary>Allows for successive rows repeating each other.</summary>
internal static class SerialDependence
{
    // The sum of autocorrelations stops at the first that is no more than this: the rest are mostly noise.
    private const double NegligibleCorrelation = 0.01;

    // Likelihoods are compared on this many blocks of successive rows, which are taken as independent.
    private const int Blocks = 24;

    /// <summary>
    /// How many rows are worth one independent row, for the dependence of a pair. The score of its correlation is the
    /// product of two uncorrelated series, the sum and the difference of the normal scores, so its autocorrelation is
    /// the product of theirs (Bartlett 1935).
    /// </summary>
    public static double RowsPerIndependentRow(CopulaColumn u, CopulaColumn v)
    {
        var sum = CentredSum(u.Scores, v.Scores, sign: 1);
        var difference = CentredSum(u.Scores, v.Scores, sign: -1);
        var variance = Simd.Dot(sum, sum) * Simd.Dot(difference, difference);
        var correlationTime = 1.0;
        for (var lag = 1; lag < sum.Length / 4; lag++)
        {
            // This is NaN if either series is constant.
            var correlation = Simd.Dot(sum.AsSpan(lag), sum) * Simd.Dot(difference.AsSpan(lag), difference) / variance;
            if (correlation is double.NaN or <= NegligibleCorrelation)
            {
                break;
            }

            correlationTime += 2 * correlation;
        }

        return correlationTime;
    }

    /// <summary>
    /// By how many standard errors one copula's likelihood passes another's (Vuong 1989), from the scatter of the
    /// difference between blocks of time.
    /// </summary>
    public static double Lead(PairCopula challenger, PairCopula other, CopulaColumn u, CopulaColumn v)
    {
        var gains = new double[Blocks];
        for (var block = 0; block < Blocks; block++)
        {
            var first = block * u.Values.Length / Blocks;
            var end = (block + 1) * u.Values.Length / Blocks;
            var blockU = new CopulaColumn(u.Values[first..end]);
            var blockV = new CopulaColumn(v.Values[first..end]);
            gains[block] = challenger.LogLikelihood(blockU, blockV) - other.LogLikelihood(blockU, blockV);
        }

        var (mean, sd) = StreamingStatistics.MeanStandardDeviation(gains);
        return mean / sd * Math.Sqrt(Blocks);
    }

    /// <summary>x + sign × y, less its mean.</summary>
    private static double[] CentredSum(double[] x, double[] y, int sign)
    {
        var series = (double[])x.Clone();
        Simd.AddScaled(series, sign, y);
        Simd.Affine(series, 1, -series.Average(), series);
        return series;
    }
}

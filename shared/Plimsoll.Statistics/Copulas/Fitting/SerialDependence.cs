using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Statistics.Copulas.Fitting;

/// <summary>Allows for successive rows repeating each other.</summary>
internal static class SerialDependence
{
    /// <summary>
    /// How many rows are worth one independent row, for the dependence of a pair. The score of its correlation is the product of two uncorrelated series, the sum and the
    /// difference of the normal scores, so its autocorrelation is the product of theirs (Bartlett 1935).
    /// </summary>
    public static double OfPair(CopulaColumn u, CopulaColumn v)
    {
        var sum = Centred(u.Scores, v.Scores, 1);
        var difference = Centred(u.Scores, v.Scores, -1);
        var time = 1.0;
        var variance = Simd.Dot(sum, sum) * Simd.Dot(difference, difference);
        for (var lag = 1; lag < sum.Length / 4; lag++)
        {
            var correlation = Simd.Dot(sum.AsSpan(lag), sum) * Simd.Dot(difference.AsSpan(lag), difference) / variance;
            if (!(correlation > 0.01))
            {
                break;
            }

            time += 2 * correlation;
        }

        return time;
    }

    /// <summary>By how many standard errors one copula's likelihood passes another's (Vuong 1989), from their scatter between stretches of time.</summary>
    public static double Lead(PairCopula challenger, PairCopula other, CopulaColumn u, CopulaColumn v)
    {
        const int Stretches = 24;
        var gains = Enumerable
            .Range(0, Stretches)
            .Select(k =>
            {
                var rows = (k * u.Values.Length / Stretches)..((k + 1) * u.Values.Length / Stretches);
                var x = new CopulaColumn(u.Values[rows]);
                var y = new CopulaColumn(v.Values[rows]);
                return challenger.LogLikelihood(x, y) - other.LogLikelihood(x, y);
            });
        var (mean, sd) = MathNet.Numerics.Statistics.StreamingStatistics.MeanStandardDeviation(gains);
        return mean / sd * Math.Sqrt(Stretches);
    }

    private static double[] Centred(double[] x, double[] y, int sign)
    {
        var series = (double[])x.Clone();
        Simd.AddScaled(series, sign, y);
        Simd.Affine(series, 1, -series.Average(), series);
        return series;
    }
}

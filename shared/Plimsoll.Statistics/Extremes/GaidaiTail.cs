using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Statistics.Extremes;

/// <summary>The tail p(λ) = q exp(-a (λ - b)^c) of Naess, Gaidai and Karpa (2013).</summary>
internal sealed record GaidaiTail(double LogQ, double A, double B, double C)
{
    private const int Offsets = 25;
    private const int Exponents = 141;
    private const double LeastExponent = 0.3;
    private const double MostExponent = 5;

    /// <summary>
    /// Weighted least squares on ln p. Given b and c the rest is a straight line, so only those two are searched,
    /// on a grid: the surface is a flat valley in which a descent stops anywhere.
    /// </summary>
    /// <param name="levels">Rising levels.</param>
    /// <param name="probabilities">p at each.</param>
    /// <param name="weights">The weight of each.</param>
    /// <param name="pinned">b, if it is not to be searched.</param>
    /// <returns>Null when no falling curve fits.</returns>
    public static GaidaiTail? Fit(double[] levels, double[] probabilities, double[] weights, double? pinned = null)
    {
        var y = Array.ConvertAll(probabilities, p => Math.Log(p));
        var total = weights.Sum();
        var meanY = y.Zip(weights, (value, weight) => value * weight).Sum() / total;
        var logDistance = new double[levels.Length];
        var x = new double[levels.Length];
        var best = (GaidaiTail?)null;
        var bestGain = 0.0;
        for (var i = 0; i < (pinned is null ? Offsets : 1); i++)
        {
            var b = pinned is { } given ? Math.Clamp(given, 0, 0.98 * levels[0]) : 0.98 * levels[0] * i / (Offsets - 1);
            Simd.Log(Array.ConvertAll(levels, level => level - b), logDistance);
            for (var j = 0; j < Exponents; j++)
            {
                var c = LeastExponent * Math.Pow(MostExponent / LeastExponent, j / (Exponents - 1.0));
                for (var n = 0; n < x.Length; n++)
                {
                    x[n] = c * logDistance[n];
                }

                Simd.Exp(x, x);
                var sumX = 0.0;
                var sumXX = 0.0;
                var sumXY = 0.0;
                for (var n = 0; n < x.Length; n++)
                {
                    sumX += weights[n] * x[n];
                    sumXX += weights[n] * x[n] * x[n];
                    sumXY += weights[n] * x[n] * (y[n] - meanY);
                }

                var slope = sumXY / (sumXX - (sumX * sumX / total));
                if (slope < 0 && slope * sumXY > bestGain)
                {
                    (best, bestGain) = (new GaidaiTail(meanY - (slope * sumX / total), -slope, b, c), slope * sumXY);
                }
            }
        }

        return best;
    }

    /// <summary>Whether its exponent is at an end of the search, which says that the form does not suit the data.</summary>
    public bool IsOnBound => C is < LeastExponent * 1.001 or > MostExponent / 1.001;

    public double At(double level) => Math.Exp(LogAt(level));

    public double LogAt(double level) => LogQ - (A * Math.Pow(Math.Max(0, level - B), C));
}

using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Statistics.Extremes;

/// <summary>The tail p(λ) = q exp(-a (λ - b)^c) of Naess, Gaidai and Karpa (2013).</summary>
internal sealed record GaidaiTail(double LogQ, double A, double B, double C)
{
    // The grid of b is even, from 0 to just below the lowest level, where λ - b still has a logarithm.
    private const int OffsetCount = 25;
    private const double MostOffsetShare = 0.98;

    // The grid of c is geometric, in steps of 2%.
    private const int ExponentCount = 141;
    private const double LeastExponent = 0.3;
    private const double MostExponent = 5;

    // Far less than a step of that grid, and far more than its rounding.
    private const double BoundTolerance = 1.001;

    /// <summary>Whether c is at an end of its search, which says that the form does not suit the data.</summary>
    public bool IsOnBound => C is < LeastExponent * BoundTolerance or > MostExponent / BoundTolerance;

    /// <summary>
    /// Weighted least squares on ln p. Given b and c the rest is a straight line, so only those two are searched,
    /// on a grid: the surface is a flat valley in which a descent stops anywhere.
    /// </summary>
    /// <param name="levels">Rising levels.</param>
    /// <param name="probabilities">p at each level.</param>
    /// <param name="weights">The weight of each level.</param>
    /// <param name="pinned">b, if it is not to be searched.</param>
    /// <returns>Null when no falling curve fits.</returns>
    public static GaidaiTail? Fit(double[] levels, double[] probabilities, double[] weights, double? pinned = null)
    {
        var regression = new LineRegression(Array.ConvertAll(probabilities, Math.Log), weights);
        var logDistances = new double[levels.Length];
        var powers = new double[levels.Length];
        GaidaiTail? best = null;
        var mostExplained = 0.0;
        foreach (var b in OffsetsToTry(levels[0], pinned))
        {
            Simd.Log(Array.ConvertAll(levels, level => level - b), logDistances);
            for (var i = 0; i < ExponentCount; i++)
            {
                var c = LeastExponent * Math.Pow(MostExponent / LeastExponent, i / (ExponentCount - 1.0));
                Raise(logDistances, c, powers);
                var line = regression.Fit(powers);
                if (line.Slope < 0 && line.ExplainedSquares > mostExplained)
                {
                    best = new GaidaiTail(line.Intercept, -line.Slope, b, c);
                    mostExplained = line.ExplainedSquares;
                }
            }
        }

        return best;
    }

    public double At(double level) => Math.Exp(LogAt(level));

    public double LogAt(double level) => LogQ - (A * Math.Pow(Math.Max(0, level - B), C));

    private static double[] OffsetsToTry(double lowestLevel, double? pinned)
    {
        var most = MostOffsetShare * lowestLevel;
        if (pinned is { } offset)
        {
            return [Math.Clamp(offset, 0, most)];
        }

        return [.. Enumerable.Range(0, OffsetCount).Select(i => most * i / (OffsetCount - 1))];
    }

    /// <summary>Raises numbers, given by their logarithms, to one exponent.</summary>
    private static void Raise(double[] logs, double exponent, double[] powers)
    {
        for (var i = 0; i < powers.Length; i++)
        {
            powers[i] = exponent * logs[i];
        }

        Simd.Exp(powers, powers);
    }

    private readonly record struct Line(double Intercept, double Slope, double ExplainedSquares);

    /// <summary>Weighted least-squares lines through the same y, for one x after another.</summary>
    private sealed class LineRegression
    {
        private readonly double[] y;
        private readonly double[] weights;
        private readonly double totalWeight;
        private readonly double meanY;

        public LineRegression(double[] y, double[] weights)
        {
            this.y = y;
            this.weights = weights;
            totalWeight = weights.Sum();
            meanY = y.Zip(weights, (value, weight) => value * weight).Sum() / totalWeight;
        }

        public Line Fit(double[] x)
        {
            var sumX = 0.0;
            var sumXX = 0.0;
            var sumXY = 0.0;
            for (var i = 0; i < x.Length; i++)
            {
                sumX += weights[i] * x[i];
                sumXX += weights[i] * x[i] * x[i];
                sumXY += weights[i] * x[i] * (y[i] - meanY);
            }

            var slope = sumXY / (sumXX - (sumX * sumX / totalWeight));
            return new Line(meanY - (slope * sumX / totalWeight), slope, slope * sumXY);
        }
    }
}

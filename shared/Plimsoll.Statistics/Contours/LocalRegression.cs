using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Statistics.Contours;

/// <summary>The level and the slope of a straight line at each of some rising knots.</summary>
internal sealed record LocalLines(double[] Knots, double[] Levels, double[] Slopes)
{
    /// <summary>Interpolates the levels, and holds the end ones beyond the knots.</summary>
    public double Interpolate(double x) => Piecewise.Linear(Knots, Levels, x);

    /// <summary>Interpolates the levels, and follows the end slopes beyond the knots.</summary>
    public double Extrapolate(double x) =>
        Interpolate(x) + (Math.Max(0, x - Knots[^1]) * Slopes[^1]) + (Math.Min(0, x - Knots[0]) * Slopes[0]);
}

/// <summary>
/// Local linear regression on a contour's first variable, with a Gaussian kernel in its normal score.
/// </summary>
/// <param name="scores">The first variable's normal score in each row.</param>
/// <param name="regressors">The first variable in each row, on the scale along which the lines are straight.</param>
/// <param name="regressorAtScore">Maps a normal score to that scale.</param>
internal sealed class LocalRegression(double[] scores, double[] regressors, Func<double, double> regressorAtScore)
{
    // The kernel's standard deviation, in normal scores.
    private const double KernelWidth = 0.4;

    // How many rows the prior of a slope is worth.
    private const double PriorRows = 4;

    // The knots reach further up than down, since the high seas decide a contour.
    private const double LowestKnotScore = -1.5;
    private const double KnotSpacing = 0.25;
    private const int KnotCount = 19;

    private static readonly double[] KnotScores =
    [
        .. Enumerable.Range(0, KnotCount).Select(knot => LowestKnotScore + (KnotSpacing * knot)),
    ];

    private readonly double[] knots = [.. KnotScores.Select(regressorAtScore)];

    /// <summary>Fits a weighted straight line about each knot.</summary>
    /// <param name="responses">The response in each row.</param>
    /// <param name="priorSlope">Slopes above the median are drawn towards this, and the others towards 0.</param>
    public LocalLines Fit(double[] responses, double priorSlope)
    {
        var levels = new double[knots.Length];
        var slopes = new double[knots.Length];
        var weights = new double[responses.Length];
        for (var knot = 0; knot < knots.Length; knot++)
        {
            var knotScore = KnotScores[knot];
            Simd.Exp(Array.ConvertAll(scores, z => -0.5 * Math.Pow((z - knotScore) / KernelWidth, 2)), weights);
            (levels[knot], slopes[knot]) = FitLine(responses, weights, knots[knot], knotScore > 0 ? priorSlope : 0);
        }

        return new LocalLines(knots, levels, slopes);
    }

    private (double Level, double Slope) FitLine(double[] y, double[] weights, double origin, double priorSlope)
    {
        var total = 0.0;
        var sumX = 0.0;
        var sumXX = PriorRows;
        var sumY = 0.0;
        var sumXY = PriorRows * priorSlope;
        for (var row = 0; row < y.Length; row++)
        {
            var weight = weights[row];
            var x = regressors[row] - origin;
            total += weight;
            sumX += weight * x;
            sumXX += weight * x * x;
            sumY += weight * y[row];
            sumXY += weight * x * y[row];
        }

        var slope = ((total * sumXY) - (sumX * sumY)) / ((total * sumXX) - (sumX * sumX));
        return ((sumY - (slope * sumX)) / total, slope);
    }
}

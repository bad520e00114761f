using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Statistics.Contours;

/// <summary>
/// The distribution of the second variable's standardised residuals, in classes of the first variable's normal score.
/// </summary>
internal sealed class ResidualShapes
{
    // The classes are one score wide, and the outer two are open-ended.
    private const int ClassCount = 4;
    private const double LowestClassCentre = -1.5;

    // Quantiles are trusted out to where this many rows lie beyond, and at least out to the score below.
    private const double RowsBeyond = 150;
    private const double LeastTrustedScore = 1.2;

    // From there they go on straight, at their slope over this last span of scores.
    private const double SlopeSpan = 0.6;

    // A class with fewer rows takes the shape of all the rows.
    private const double FewestRowsInClass = 4 * RowsBeyond;

    private readonly double[][] quantiles = new double[ClassCount][];

    /// <param name="residuals">The standardised residual in each row.</param>
    /// <param name="scores">The first variable's normal score in each row.</param>
    public ResidualShapes(double[] residuals, double[] scores)
    {
        var classes = residuals.Index().ToLookup(row => NearestClass(scores[row.Index]), row => row.Item);
        for (var i = 0; i < ClassCount; i++)
        {
            var rows = classes[i].Count() >= FewestRowsInClass ? classes[i] : residuals;
            quantiles[i] = Tabulate([.. rows]);
        }
    }

    /// <summary>The residual at each node of the grid, given the first variable's score.</summary>
    public double[] Given(double score)
    {
        var position = Math.Clamp(score - LowestClassCentre, 0, ClassCount - 1);
        var lower = Math.Min((int)position, ClassCount - 2);
        var fraction = position - lower;

        // The smoothstep polynomial blends two classes without a kink at their centres.
        var share = fraction * fraction * (3 - (2 * fraction));
        return [.. quantiles[lower].Zip(quantiles[lower + 1], (below, above) => double.Lerp(below, above, share))];
    }

    private static int NearestClass(double score) =>
        Math.Clamp((int)Math.Round(score - LowestClassCentre), 0, ClassCount - 1);

    private static double[] Tabulate(double[] residuals)
    {
        Array.Sort(residuals);
        var shareBeyond = Math.Min(0.5, RowsBeyond / residuals.Length);
        var edge = Math.Max(LeastTrustedScore, -StandardNormal.Quantile(shareBeyond));
        var table = Array.ConvertAll(ScoreGrid.Scores, z =>
            Quantile(residuals, Math.Clamp(z, -edge, edge)) + ChangeBeyondEdge(residuals, z, edge)
        );
        return ScoreGrid.Smooth(table);
    }

    private static double ChangeBeyondEdge(double[] sorted, double z, double edge)
    {
        if (z == 0)
        {
            return 0;
        }

        var side = Math.Sign(z);
        var slope = (Quantile(sorted, side * edge) - Quantile(sorted, side * (edge - SlopeSpan))) / SlopeSpan;
        return slope * Math.Max(0, Math.Abs(z) - edge);
    }

    private static double Quantile(double[] sorted, double z) => sorted[(int)(StandardNormal.Cdf(z) * sorted.Length)];
}

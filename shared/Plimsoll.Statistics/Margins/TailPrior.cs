namespace Plimsoll.Statistics.Margins;

/// <summary>
/// What is believed of a generalised Pareto tail before the data: normal distributions of its shape and its log scale.
/// </summary>
internal sealed record TailPrior(
    double Shape,
    double ShapeSd,
    double Scale = 1,
    double LogScaleSd = double.PositiveInfinity
)
{
    // How far a window's scale may stray from the one that the climate implies.
    private const double WindowLogScaleSd = 0.25;

    // The scale of a bounded tail falls to 0 at its end, and a window may lie beyond that end.
    private const double LeastScaleRatio = 0.5;

    /// <summary>
    /// Published shapes for waves and wind lie between about -0.3 and 0.3. This keeps a few peaks from implying a hard
    /// upper limit or an infinite mean, and yields to the data within a few dozen.
    /// </summary>
    public static TailPrior Vague { get; } = new(Shape: 0, ShapeSd: 0.15);

    /// <summary>The prior of a short window with this threshold. It has the shape of the climate's tail.</summary>
    public static TailPrior FromClimate(TailSummary climate, double threshold, Support support)
    {
        var scale = climate.Scale * ScaleRatio(climate, threshold, support);
        return new TailPrior(climate.Shape, climate.ShapeSd, scale, WindowLogScaleSd);
    }

    private static double ScaleRatio(TailSummary climate, double threshold, Support support)
    {
        // A window rougher than the climate lies within the climate's tail, and takes the scale of that tail there.
        if (threshold >= climate.Threshold)
        {
            return Math.Max(LeastScaleRatio, 1 + (climate.Shape * (threshold - climate.Threshold) / climate.Scale));
        }

        // A calmer window is the climate in miniature.
        return support == Support.NonNegative ? threshold / climate.Threshold : 1;
    }
}

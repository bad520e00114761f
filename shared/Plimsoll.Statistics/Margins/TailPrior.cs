namespace Plimsoll.Statistics.Margins;

/// <summary>What is believed of a generalised Pareto tail before the data: normal laws of its shape and its log scale.</summary>
internal sealed record TailPrior(
    double Shape,
    double ShapeSd,
    double Scale = 1,
    double LogScaleSd = double.PositiveInfinity
)
{
    /// <summary>
    /// Published shapes for waves and wind lie between about -0.3 and 0.3. This keeps a few peaks from implying a hard
    /// upper limit or an infinite mean, and yields to the data within a few dozen.
    /// </summary>
    public static TailPrior Vague { get; } = new(0, 0.15);

    /// <summary>
    /// The prior of a short window, with the shape of the climate's tail. A window rougher than the climate lies within that tail,
    /// and takes the scale that the tail has at its threshold. A calmer one is the climate in miniature.
    /// </summary>
    public static TailPrior From(TailSummary climate, double threshold, Support support)
    {
        var ratio =
            threshold >= climate.Threshold
                ? Math.Max(0.5, 1 + (climate.Shape * (threshold - climate.Threshold) / climate.Scale))
            : support == Support.NonNegative ? threshold / climate.Threshold
            : 1;
        return new(climate.Shape, climate.ShapeSd, climate.Scale * ratio, LogScaleSd: 0.25);
    }
}

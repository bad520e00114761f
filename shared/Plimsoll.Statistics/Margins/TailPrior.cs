namespace Plimsoll.Statistics.Margins;

/// <summary>What is believed of a generalised Pareto tail before the data: normal laws of its shape and its log scale.</summary>
internal sealed record TailPrior(double Shape, double ShapeSd, double Scale = 1, double LogScaleSd = double.PositiveInfinity)
{
    /// <summary>
    /// Published shapes for waves and wind lie between about -0.3 and 0.3. This keeps a few peaks from implying a hard
    /// upper limit or an infinite mean, and yields to the data within a few dozen.
    /// </summary>
    public static TailPrior Vague { get; } = new(0, 0.15);

    /// <summary>The prior of a short window: the shape of the climate's tail, and its scale in proportion to the threshold.</summary>
    public static TailPrior From(TailSummary climate, double threshold, Support support) => new(
        climate.Shape,
        climate.ShapeSd,
        support == Support.NonNegative && threshold > 0 && climate.Threshold > 0 ? climate.Scale * threshold / climate.Threshold : climate.Scale,
        LogScaleSd: 0.25);
}

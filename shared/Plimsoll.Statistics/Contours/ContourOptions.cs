namespace Plimsoll.Statistics.Contours;

/// <summary>What is known of a contour's second variable, beside the data.</summary>
public sealed record ContourOptions
{
    /// <summary>
    /// Where data are few, the second variable grows as this power of the first: 0.5 for a wave period with the wave
    /// height. It lies from 0 to 4, and is 0 by default. Above 0, the second variable must be above 0.
    /// </summary>
    public double GrowthPower { get; init; }

    /// <summary>
    /// The least value that the second variable can have, given the first, such as the period of the steepest sea.
    /// Points below it are raised to it. By default there is no such limit.
    /// </summary>
    public Func<double, double>? LeastSecond { get; init; }
}

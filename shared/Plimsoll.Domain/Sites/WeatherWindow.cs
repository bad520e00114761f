using Plimsoll.Common;

namespace Plimsoll.Domain.Sites;

/// <summary>The calm that a piece of work needs. Lengths of time are in seconds.</summary>
/// <param name="Length">How long the calm must last.</param>
/// <param name="Below">The acceptable probability of failure during the work.</param>
/// <param name="Within">How far ahead a start is sought.</param>
internal sealed record WeatherWindow(long Length, double Below, long Within)
{
    // The most later starts that are tried. Each needs a forecast of its own.
    private const int MostLaterStarts = 24;

    /// <summary>
    /// The periods of work that are tried, earliest first. They start an hour or a step apart, or further where that
    /// would make too many.
    /// </summary>
    public IEnumerable<ForecastPeriod> WorkPeriods(long step)
    {
        var leastSpacing = Math.Max(1, Duration.Hour / step) * step;
        var reachAtLeastSpacing = MostLaterStarts * leastSpacing;
        var thinning = Math.Max(1, (Within + reachAtLeastSpacing - 1) / reachAtLeastSpacing);
        var spacing = leastSpacing * thinning;

        var starts = (int)(Within / spacing) + 1;
        return Enumerable.Range(0, starts).Select(i => new ForecastPeriod(i * spacing, (i * spacing) + Length));
    }
}

namespace Plimsoll.Statistics.Extremes;

/// <summary>Cuts a record into weather episodes. Each has one peak, and ends at the lull before the next.</summary>
internal static class Episodes
{
    // Peaks closer than this are taken as one storm, the usual rule for waves.
    private const long Separation = 48 * 3600;

    /// <summary>The episodes, which together hold every observation.</summary>
    /// <param name="times">Unix seconds, rising.</param>
    /// <param name="severity">How severe the weather is at each time.</param>
    public static List<Range> Split(long[] times, double[] severity)
    {
        var episodes = new List<Range>();
        var start = 0;
        var lull = 0;
        var seenPeak = false;
        for (var i = 0; i < times.Length; i++)
        {
            var followsLongGap = i > 0 && times[i] - times[i - 1] > Separation;
            if (followsLongGap)
            {
                episodes.Add(start..i);
                start = i;
                lull = i;
                seenPeak = false;
            }

            if (severity[i] < severity[lull])
            {
                lull = i;
            }

            if (!IsPeak(times, severity, i))
            {
                continue;
            }

            if (seenPeak && lull > start)
            {
                episodes.Add(start..lull);
                start = lull;
            }

            lull = i;
            seenPeak = true;
        }

        if (start < times.Length)
        {
            episodes.Add(start..times.Length);
        }

        return episodes;
    }

    // A peak is the highest value within the separation on both sides, and of equal values the first.
    // Looking outwards ends most searches at once.
    private static bool IsPeak(long[] times, double[] severity, int i)
    {
        for (var distance = 1; ; distance++)
        {
            var before = i - distance;
            var after = i + distance;
            var hasBefore = before >= 0 && times[i] - times[before] <= Separation;
            var hasAfter = after < times.Length && times[after] - times[i] <= Separation;
            var isBeatenBefore = hasBefore && severity[before] >= severity[i];
            var isBeatenAfter = hasAfter && severity[after] > severity[i];
            if (isBeatenBefore || isBeatenAfter)
            {
                return false;
            }

            if (!hasBefore && !hasAfter)
            {
                return true;
            }
        }
    }
}

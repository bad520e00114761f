using Plimsoll.Domain.Sea;

namespace Plimsoll.Feeds.Series;

/// <summary>Finds files that would be taken for revisions of one another, and seem to be of different places.</summary>
internal static class RivalFiles
{
    private const int FewestSharedTimes = 3;

    /// <summary>A sentence that names two such files; null if there are none.</summary>
    public static string? Find(IEnumerable<FeedFile> files)
    {
        var spans = files
            .Select(file => new Span(
                file,
                file.Observations.Min(row => row.Time),
                file.Observations.Max(row => row.Time)
            ))
            .OrderBy(span => span.First);
        Span? longest = null;
        foreach (var span in spans)
        {
            if (longest is not null && span.First < longest.Last && Disagree(longest, span))
            {
                return $"{longest.File.Name} and {span.File.Name} have other values for most of the same times.";
            }

            longest = longest?.Last > span.Last ? longest : span;
        }

        return null;
    }

    // A provider's checked archive does revise its live data, and files that name their stations are told apart by
    // those.
    private static bool Disagree(Span earlier, Span later)
    {
        var one = earlier.File;
        var other = later.File;
        var areToldApart = one.Stations.Count > 0 && other.Stations.Count > 0;
        if (areToldApart || one.Observations[0].Checked != other.Observations[0].Checked)
        {
            return false;
        }

        var overlapping = one.Observations.Where(row =>
            row.Time >= later.First && row.Feed == other.Observations[0].Feed
        );
        var byTime = overlapping.DistinctBy(row => row.Time).ToDictionary(row => row.Time);
        var conflicts = other.Observations.Count(row =>
            byTime.TryGetValue(row.Time, out var rival) && Differ(row, rival)
        );
        return conflicts >= FewestSharedTimes
            && 2 * conflicts > Math.Min(one.Observations.Count, other.Observations.Count);
    }

    private static bool Differ(Observation one, Observation other) =>
        one.Values.Zip(other.Values).Any(pair => Math.Abs(pair.First - pair.Second) > 0);

    private sealed record Span(FeedFile File, long First, long Last);
}

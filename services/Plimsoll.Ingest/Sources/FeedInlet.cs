using System.Runtime.InteropServices;
using Microsoft.Extensions.Logging;
using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Feeds;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Feeds;
using Plimsoll.Streaming;
using Plimsoll.Streaming.Logging;

namespace Plimsoll.Ingest.Sources;

/// <summary>One live feed's way into its site's stream, with what every kind of source needs there.</summary>
internal sealed class FeedInlet(Site site, Feed feed, IInlet inlet, TimeProvider clock, ILogger log)
{
    private const int BatchSize = 1000,
        MostRemembered = 1000;

    private readonly HashSet<string> warned = [];

    public Site Site => site;

    public Feed Feed => feed;

    public TimeProvider Clock => clock;

    public long Now => clock.GetUtcNow().ToUnixTimeSeconds();

    /// <summary>Adds to <paramref name="changed"/> the days that differ from the last checksums, and returns the new ones. The other days need not pass through Ingest again.</summary>
    public static Dictionary<long, int> Changes(
        List<Observation> observations,
        Dictionary<long, int>? last,
        List<Observation> changed
    )
    {
        var days = observations.ToLookup(observation => IsoTime.Floor(observation.Time, Duration.Day));
        var seen = days.ToDictionary(day => day.Key, Checksum);
        changed.AddRange(
            days.Where(day => last is null || !last.TryGetValue(day.Key, out var before) || before != seen[day.Key])
                .SelectMany(day => day)
        );
        return seen;
    }

    /// <summary>Where a source left off, if it has left a bookmark.</summary>
    public string? Bookmark(string source) => IngestStage.BookmarkOf(inlet.StateOf(site.Name), source);

    public Task MarkAsync(string source, string position, CancellationToken cancellation) =>
        inlet.SubmitAsync(site.Name, new Observed([], Now, new Bookmark(source, position)), cancellation);

    /// <summary>A file's observations of this feed's station, in time order. What is wrong with it is logged, once.</summary>
    /// <exception cref="BadInputException">It holds several stations, and the feed names none.</exception>
    public List<Observation> Usable(FeedFile file)
    {
        // One row from the future would make every true row late until its time came.
        var observations = Observation.InOrder(
            file.Of(feed.Station, "Choose one with 'station' in the feed.").Observations
        );
        var latest = Now + Duration.Hour;
        if (observations.RemoveAll(observation => observation.Time > latest) is > 0 and var early)
        {
            Warn(
                $"{file.Name}: {early} rows are dated after the present, and are skipped. Are they in local time, or is this machine's clock wrong?"
            );
        }

        lock (warned)
        {
            warned.RemoveWhere(_ => warned.Count > MostRemembered);
            file.Warnings.Where(warned.Add).ToList().ForEach(Warn);
        }

        return observations;
    }

    public async Task SubmitAsync(IEnumerable<Observation> observations, CancellationToken cancellation)
    {
        foreach (var batch in observations.Select(feed.Prepare).Chunk(BatchSize))
        {
            await inlet.SubmitAsync(site.Name, new Observed(batch, Now), cancellation);
        }
    }

    /// <summary>Submits the days that are not as they were in the last version of a file, and returns what to give it with the next.</summary>
    public async Task<Dictionary<long, int>> SubmitChangesAsync(
        List<Observation> observations,
        Dictionary<long, int>? last,
        CancellationToken cancellation
    )
    {
        var changed = new List<Observation>();
        var seen = Changes(observations, last, changed);
        await SubmitAsync(changed, cancellation);
        return seen;
    }

    /// <summary>Shows the operator what is the matter with the feed; null when all is well.</summary>
    public Task NoticeAsync(string? text, CancellationToken cancellation) =>
        Progress.In(inlet.StateOf(site.Name)).Notices.GetValueOrDefault(feed.Name) == text
            ? Task.CompletedTask
            : inlet.SubmitAsync(site.Name, new FeedNotice(text, feed.Name), cancellation);

    public void Warn(string problem) => log.Write(LogLevel.Warning, "feed", problem, site.Name);

    private static int Checksum(IEnumerable<Observation> day)
    {
        var hash = default(HashCode);
        foreach (var observation in day)
        {
            hash.Add((observation.Time, observation.Condemned));
            hash.AddBytes(MemoryMarshal.AsBytes(observation.Values.AsSpan()));
        }

        return hash.ToHashCode();
    }
}

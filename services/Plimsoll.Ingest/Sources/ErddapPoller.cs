using Plimsoll.Common;
using Plimsoll.Domain.Sea;
using Plimsoll.Ingest.Sources.Kinds;

namespace Plimsoll.Ingest.Sources;

/// <summary>Follows a table of an ERDDAP server, in chunks from where it left off to the present.</summary>
internal sealed class ErddapPoller(FeedInlet inlet, ErddapFeed feed, PoliteClient client) : Poller(inlet, feed.Poll)
{
    private const long ChunkLength = 90 * Duration.Day;

    // Rows are published late, and revised. Each request reaches this far back before the newest row.
    private const long Overlap = Duration.Day;

    // Each bookmark is a message in the site's stream, so smaller advances are not recorded.
    private const long LeastAdvance = Duration.Hour;

    private readonly string constraints = string.Concat(feed.Where.Select(QueryTerm));

    protected override async Task<string?> PollAsync(CancellationToken cancellation)
    {
        var source = "erddap/" + Digest.ShortHash($"{Inlet.Feed.Name} {feed.Dataset}{constraints}");
        var now = Inlet.Now;
        var bookmarked = BookmarkedTime(source) ?? now - Math.Max(feed.History, Overlap);
        for (var from = bookmarked; from <= now; from += ChunkLength)
        {
            var download = await DownloadChunkAsync(from, now, cancellation);
            if (download.IsAbsent)
            {
                return Logged($"{feed.Dataset}: the server has no such dataset. Check the address.");
            }

            if (download.Problem is not null)
            {
                return Logged(download.Problem);
            }

            var observations = download.Observations ?? [];
            await Inlet.SubmitAsync(observations, cancellation);

            var complete = CompleteUntil(from, now, observations);
            if (complete > bookmarked + LeastAdvance)
            {
                bookmarked = complete;
                await Inlet.SetBookmarkAsync(source, $"{bookmarked}", cancellation);
            }
        }

        return null;
    }

    // ERDDAP wants text in quotes and numbers without, and a station's id is text even if it is all digits.
    private static string QueryTerm(ErddapConstraint constraint)
    {
        var isNumeric = constraint.Column is "depth" or "altitude" or "latitude" or "longitude" or "z";
        var value = isNumeric ? constraint.Value : Quote(constraint.Value);
        return $"&{constraint.Column}={Uri.EscapeDataString(value)}";
    }

    private static string Quote(string text) => '"' + text.Replace("\\", "\\\\").Replace("\"", "\\\"") + '"';

    private static string QueryTime(long time) => Uri.EscapeDataString(IsoTime.Format(time));

    // The time before which nothing needs to be asked for again. A station that is out may send its rows weeks later,
    // so that time stays near the newest row for up to the length of a chunk.
    private static long CompleteUntil(long from, long now, List<Observation> observations)
    {
        var tooOldToExpect = Math.Min(now - ChunkLength + Overlap, from + ChunkLength);
        if (observations.Count == 0)
        {
            return tooOldToExpect;
        }

        var newest = Math.Min(observations[^1].Time, now);
        return Math.Max(tooOldToExpect, newest - Overlap);
    }

    private Task<Download> DownloadChunkAsync(long from, long now, CancellationToken cancellation)
    {
        // %3E and %3C are > and <. The last chunk has no end.
        var query = $"{constraints}&time%3E={QueryTime(from)}";
        var to = from + ChunkLength;
        if (to <= now)
        {
            query += $"&time%3C{QueryTime(to)}";
        }

        var folder = new Uri(feed.Dataset, ".");
        return client.GetAsync(folder, $"{feed.Dataset.Segments[^1]}.csv?{query}", Inlet, cancellation);
    }
}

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

    // Enough for each of a feed's constraints to be put right in turn.
    private const int MostMendsOfAQuery = 16;

    private readonly ErddapConstraints constraints = new(feed.Where);

    protected override async Task<string?> PollAsync(CancellationToken cancellation)
    {
        var source = "erddap/" + Digest.ShortHash($"{Inlet.Feed.Name} {feed.Dataset}{constraints.Identity}");
        var now = Inlet.Now;
        var bookmarked = BookmarkedTime(source) ?? now - Math.Max(feed.History, Overlap);
        var start = bookmarked;
        var hasRows = false;
        FutureRows? future = null;
        for (var from = start; from <= now; from += ChunkLength)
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
            future ??= download.Future;
            hasRows |= observations.Count > 0;
            await Inlet.SubmitAsync(observations, cancellation);

            var complete = CompleteUntil(from, now, observations);
            if (complete > bookmarked + LeastAdvance)
            {
                bookmarked = complete;
                await Inlet.SetBookmarkAsync(source, $"{bookmarked}", cancellation);
            }
        }

        // A round reaches back before the newest row, so it finds none only if there is none to follow.
        return future?.Notice ?? (hasRows ? null : Logged(NoRows(start)));
    }

    private string NoRows(long since)
    {
        var where = feed.Where.Length > 0 ? $" where {constraints}" : "";
        return $"{feed.Dataset} has no rows{where} since {IsoTime.Format(since)}. "
            + "The station may be mistyped or out of service.";
    }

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

    private async Task<Download> DownloadChunkAsync(long from, long now, CancellationToken cancellation)
    {
        var download = await AskForChunkAsync(from, now, cancellation);
        for (var mends = 0; mends < MostMendsOfAQuery && constraints.TryMend(download.Refusal); mends++)
        {
            download = await AskForChunkAsync(from, now, cancellation);
        }

        return download;
    }

    private Task<Download> AskForChunkAsync(long from, long now, CancellationToken cancellation)
    {
        // %3E and %3C are > and <. The last chunk has no end.
        var query = $"{constraints.Query}&time%3E={QueryTime(from)}";
        var to = from + ChunkLength;
        if (to <= now)
        {
            query += $"&time%3C{QueryTime(to)}";
        }

        var folder = new Uri(feed.Dataset, ".");
        return client.GetAsync(folder, $"{feed.Dataset.Segments[^1]}.csv?{query}", Inlet, cancellation);
    }
}

using System.Globalization;
using Plimsoll.Common;
using Plimsoll.Domain.Feeds;

namespace Plimsoll.Ingest.Sources;

/// <summary>Follows a table of an ERDDAP server, in stretches from where it left off to the present.</summary>
internal sealed class ErddapPoller(FeedInlet inlet, ErddapFeed feed, PoliteClient client) : Poller(inlet, feed.Poll)
{
    private const long Stretch = 90 * Duration.Day;

    // Rows are published late, and revised. Each request reaches this far back before the newest row.
    private const long Overlap = Duration.Day;

    // ERDDAP wants text in quotes and numbers without, and a station's id is text even if it is all digits.
    private readonly string where = string.Concat(
        feed.Where.Select(term =>
            $"&{term.Column}="
            + Uri.EscapeDataString(
                term.Column is "depth" or "altitude" or "latitude" or "longitude" or "z"
                    ? term.Value
                    : $"\"{term.Value.Replace("\\", "\\\\").Replace("\"", "\\\"")}\""
            )
        )
    );

    protected override async Task<string?> PollAsync(CancellationToken cancellation)
    {
        var source = $"erddap/{Digest.Of($"{Inlet.Feed.Name} {feed.Dataset}{where}")}";
        var now = Inlet.Now;
        var done = Inlet.Bookmark(source) is { } mark
            ? long.Parse(mark, CultureInfo.InvariantCulture)
            : now - Math.Max(feed.History, Overlap);
        for (var from = done; from <= now; from += Stretch)
        {
            var last = from + Stretch > now;
            var query =
                $"{where}&time%3E={Uri.EscapeDataString(IsoTime.Format(from))}{(last ? "" : $"&time%3C{Uri.EscapeDataString(IsoTime.Format(from + Stretch))}")}";
            var download = await client.GetAsync(
                new Uri(feed.Dataset, "."),
                $"{feed.Dataset.Segments[^1]}.csv?{query}",
                Inlet,
                cancellation
            );
            if (
                (
                    download.IsAbsent
                        ? $"{feed.Dataset}: the server has no such dataset. Check the address."
                        : download.Problem
                ) is
                { } problem
            )
            {
                return Logged(problem);
            }

            await Inlet.SubmitAsync(download.Observations ?? [], cancellation);

            // A station that is out may send its rows weeks later, so the mark stays at its newest row for up to a stretch.
            var reached = Math.Min(now - Stretch + Overlap, from + Stretch);
            reached = download.Observations is [.., var newest]
                ? Math.Max(reached, Math.Min(newest.Time, now) - Overlap)
                : reached;
            if (reached > done + Duration.Hour)
            {
                await Inlet.MarkAsync(source, $"{done = reached}", cancellation);
            }
        }

        return null;
    }
}

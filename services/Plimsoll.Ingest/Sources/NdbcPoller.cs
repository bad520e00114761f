using Plimsoll.Common;
using Plimsoll.Domain.Feeds;

namespace Plimsoll.Ingest.Sources;

/// <summary>
/// Follows one NDBC station. It first fetches the archives that it has not got, oldest first, and looks for new ones daily,
/// which also fills the gap after a long outage. Then it polls the 45-day file.
/// </summary>
internal sealed class NdbcPoller(FeedInlet inlet, NdbcFeed feed, Uri baseUrl, PoliteClient client)
    : Poller(inlet, feed.Poll)
{
    private readonly NdbcPaths paths = new(feed.Station, feed.Product);
    private readonly List<string> problems = [];
    private Dictionary<long, int>? daysSeen;
    private DateTimeOffset? modified;
    private DateTimeOffset archivesDue = DateTimeOffset.MinValue;
    private string? archiveProblem;
    private bool serverAnswers;
    private bool hasAnswered;

    // One round: any archives that are due, and then the newest data.
    protected override async Task<string?> PollAsync(CancellationToken cancellation)
    {
        serverAnswers = true;
        if (Inlet.Clock.GetUtcNow() >= archivesDue)
        {
            problems.Clear();
            await BackFillAsync(cancellation);
            archiveProblem = problems.FirstOrDefault();
            archivesDue = Inlet
                .Clock.GetUtcNow()
                .AddSeconds(
                    !serverAnswers ? 0
                    : archiveProblem is null ? Duration.Day
                    : 6 * feed.Poll
                );
        }

        // While the server is out of reach at the start, the newest data waits too: once it is in, all that is older is late and gets no row.
        return (serverAnswers || hasAnswered ? await PollRealtimeAsync(cancellation) : null) ?? archiveProblem;
    }

    private async Task BackFillAsync(CancellationToken cancellation)
    {
        var now = Inlet.Clock.GetUtcNow();
        var oldest = now.AddSeconds(-feed.History);
        var thisMonth = new DateOnly(now.Year, now.Month, 1);
        for (var year = oldest.Year; feed.History > 0 && paths.HasArchive && year <= now.Year; year++)
        {
            // A yearly file comes some weeks into the next year. Until then its months stand in for it.
            var settled = year < now.Year - 1;
            if (
                (year < now.Year && await FetchArchiveAsync(paths.Year(year), $"{year}", settled, cancellation))
                || settled
            )
            {
                continue;
            }

            for (
                var month = new DateOnly(year, year == oldest.Year ? oldest.Month : 1, 1);
                month.Year == year && month < thisMonth;
                month = month.AddMonths(1)
            )
            {
                var label = $"{month:yyyy-MM}";
                var recent = month >= thisMonth.AddMonths(-3);
                if (!await FetchArchiveAsync(paths.Month(month), label, !recent, cancellation) && recent)
                {
                    await FetchArchiveAsync(paths.NewestMonth(month), $"{label}, newest", settled: false, cancellation);
                }
            }
        }
    }

    // Whether the archive is in. If it is settled, its absence is final and is remembered too.
    private async Task<bool> FetchArchiveAsync(string path, string label, bool settled, CancellationToken cancellation)
    {
        const string Fetched = "fetched",
            Absent = "absent";
        var source =
            $"ndbc/{feed.Station.ToLowerInvariant()}/{(feed.Product == "stdmet" ? "" : $"{feed.Product}/")}{label}";
        if (Inlet.Bookmark(source) is var known && (known is not null || !serverAnswers))
        {
            return known == Fetched;
        }

        var download = await client.GetAsync(baseUrl, path, Inlet, cancellation);
        serverAnswers = download.Status is not null;
        if (Logged(download.Problem) is { } problem)
        {
            problems.Add($"History is incomplete. {problem}");
        }
        else if (download.Observations is { } observations)
        {
            await Inlet.NoticeAsync($"Fetching history: {label}.", cancellation);
            await Inlet.SubmitAsync(observations, cancellation);
        }

        if (download.Observations is not null || (download.Problem is null && settled))
        {
            await Inlet.MarkAsync(source, download.Observations is null ? Absent : Fetched, cancellation);
        }

        return download.Observations is not null;
    }

    private async Task<string?> PollRealtimeAsync(CancellationToken cancellation)
    {
        var download = await client.GetAsync(baseUrl, paths.Realtime, Inlet, cancellation, modified);
        hasAnswered |= download.Status is not null;
        if (download.Observations is { } observations)
        {
            (daysSeen, modified) = (
                await Inlet.SubmitChangesAsync(observations, daysSeen, cancellation),
                download.Modified
            );
        }

        return Logged(
            download.IsAbsent
                ? $"NDBC has no current data for station {feed.Station}. Check the id; the buoy may be out of service."
                : download.Problem
        );
    }
}

using Plimsoll.Common;
using Plimsoll.Ingest.Sources.Kinds;

namespace Plimsoll.Ingest.Sources;

/// <summary>
/// Follows one NDBC station. It first fetches the archives that it has not got, oldest first, and looks for new ones
/// daily, which also fills the gap after a long outage. Then it polls the 45-day file.
/// </summary>
internal sealed class NdbcPoller(FeedInlet inlet, NdbcFeed feed, Uri baseUrl, PoliteClient client)
    : Poller(inlet, feed.Poll)
{
    // The stored bookmarks of an archive.
    private const string Fetched = "fetched";
    private const string Absent = "absent";

    // A monthly file that is missing may still appear for this many months.
    private const int MonthsToPublish = 3;

    private const int PollsBetweenArchiveRetries = 6;

    private readonly NdbcPaths paths = new(feed.Station, feed.Product);
    private readonly NdbcDirections? directions =
        feed.Product == NdbcPaths.SpectralDensity ? new(inlet, feed.Station, baseUrl, client) : null;
    private DayChecksums realtimeDays = DayChecksums.None;
    private DateTimeOffset? realtimeModified;
    private bool realtimeHasAnswered;
    private DateTimeOffset archivesDue = DateTimeOffset.MinValue;
    private string? archiveProblem;
    private bool serverAnswersThisRound;
    private bool hasArchive;
    private bool hasCheckedStation;

    protected override async Task<string?> PollAsync(CancellationToken cancellation)
    {
        serverAnswersThisRound = true;
        if (Inlet.Clock.GetUtcNow() >= archivesDue)
        {
            archiveProblem = null;
            await BackFillAsync(cancellation);
            archivesDue = Inlet.Clock.GetUtcNow().AddSeconds(SecondsUntilNextBackFill());
        }

        // While the server is out of reach at the start, the newest data waits too. Once that is in, all that is older
        // is late and gets no row.
        if (!serverAnswersThisRound && !realtimeHasAnswered)
        {
            return archiveProblem;
        }

        return await PollRealtimeAsync(cancellation) ?? archiveProblem;
    }

    private long SecondsUntilNextBackFill()
    {
        if (!serverAnswersThisRound)
        {
            return 0;
        }

        return archiveProblem is null ? Duration.Day : PollsBetweenArchiveRetries * feed.Poll;
    }

    private async Task BackFillAsync(CancellationToken cancellation)
    {
        if (feed.History <= 0 || !paths.HasArchive)
        {
            return;
        }

        var now = Inlet.Clock.GetUtcNow();
        var oldest = now.AddSeconds(-feed.History);
        var thisMonth = new DateOnly(now.Year, now.Month, 1);
        for (var year = oldest.Year; year <= now.Year; year++)
        {
            // A yearly file comes some weeks into the next year. Until then its months stand in for it.
            var isSettled = year < now.Year - 1;
            var hasYear = year < now.Year && await FetchAsync(of => of.Year(year), $"{year}", isSettled, cancellation);
            if (!hasYear && !isSettled)
            {
                var firstMonth = new DateOnly(year, year == oldest.Year ? oldest.Month : 1, 1);
                await FetchMonthsOfYearAsync(firstMonth, thisMonth, cancellation);
            }
        }
    }

    private async Task FetchMonthsOfYearAsync(DateOnly first, DateOnly thisMonth, CancellationToken cancellation)
    {
        for (var month = first; month.Year == first.Year && month < thisMonth; month = month.AddMonths(1))
        {
            var label = $"{month:yyyy-MM}";
            var isSettled = month < thisMonth.AddMonths(-MonthsToPublish);
            var hasMonth = await FetchAsync(of => of.Month(month), label, isSettled, cancellation);
            if (!hasMonth && !isSettled)
            {
                await FetchAsync(of => of.NewestMonth(month), $"{label}, newest", isSettled: false, cancellation);
            }
        }
    }

    /// <summary>Fetches an archive once. The absence of a settled archive is final, and is remembered too.</summary>
    /// <returns>Whether the archive is in.</returns>
    private async Task<bool> FetchAsync(
        Func<NdbcPaths, string> pathOf,
        string label,
        bool isSettled,
        CancellationToken cancellation
    )
    {
        var productFolder = feed.IsStandardProduct ? "" : $"{feed.Product}/";
        var source = $"ndbc/{feed.Station.ToLowerInvariant()}/{productFolder}{label}";
        var bookmark = Inlet.Bookmark(source);
        hasArchive |= bookmark == Fetched;
        if (bookmark is not null || !serverAnswersThisRound)
        {
            return bookmark == Fetched;
        }

        var download = await client.GetAsync(baseUrl, pathOf(paths), Inlet, cancellation);
        serverAnswersThisRound = download.Status is not null;
        if (directions is not null && download.Observations is not null)
        {
            download = await directions.JoinArchiveAsync(download, pathOf, cancellation);
        }

        if (download.Problem is { } problem)
        {
            Inlet.Warn(problem);
            archiveProblem ??= $"History is incomplete. {problem}";

            // Densities do not wait for their directions, which come when the archive is asked for again.
            await Inlet.SubmitAsync(download.Observations ?? [], cancellation);
            return download.Observations is not null;
        }

        if (download.Observations is { } observations)
        {
            hasArchive = true;
            await Inlet.ShowNoticeAsync($"Fetching history: {label}.", cancellation);
            await Inlet.SubmitAsync(observations, cancellation);
            await Inlet.SetBookmarkAsync(source, Fetched, cancellation);
            return true;
        }

        if (isSettled)
        {
            await Inlet.SetBookmarkAsync(source, Absent, cancellation);
        }

        await CheckStationOnceAsync(cancellation);
        return false;
    }

    // A mistyped station would otherwise show only after every year and month had been asked for in vain.
    private async Task CheckStationOnceAsync(CancellationToken cancellation)
    {
        if (hasArchive || hasCheckedStation)
        {
            return;
        }

        hasCheckedStation = true;
        var download = await client.GetAsync(
            baseUrl,
            paths.Realtime,
            inlet: null,
            cancellation,
            since: Inlet.Clock.GetUtcNow()
        );
        if (download.IsAbsent)
        {
            await Inlet.ReportAsync(NoCurrentData(), cancellation);
        }
    }

    private string NoCurrentData()
    {
        var product = feed.IsStandardProduct ? "" : $", or the station may not report {feed.Product}";
        var cause = hasArchive
            ? "It has history, so the buoy may be out of service."
            : $"Check the id: the station may be mistyped or out of service{product}.";
        return $"NDBC has no current data for station {feed.Station}. {cause}";
    }

    private async Task<string?> PollRealtimeAsync(CancellationToken cancellation)
    {
        var download = await client.GetAsync(baseUrl, paths.Realtime, Inlet, cancellation, realtimeModified);
        realtimeHasAnswered |= download.Status is not null;
        if (download.IsAbsent)
        {
            return Logged(NoCurrentData());
        }

        var future = download.Future;
        if (directions is not null && download.Status is not null)
        {
            download = await directions.JoinLiveAsync(download, cancellation);
        }

        if (download.Observations is { } observations)
        {
            realtimeDays = await Inlet.SubmitChangesAsync(observations, realtimeDays, cancellation);

            // A file with rows that were skipped is needed again, even if it does not change.
            realtimeModified = future is null ? download.Modified : null;
        }

        return Logged(download.Problem) ?? future?.Notice;
    }
}

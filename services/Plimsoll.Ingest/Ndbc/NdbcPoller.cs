using Plimsoll.Contracts.Messages;
using Plimsoll.Contracts.Sites;
using Plimsoll.Feeds;
using Plimsoll.Streaming;

namespace Plimsoll.Ingest.Ndbc;

/// <summary>
/// Follows one NDBC station. It first fetches the archives that it has not got, oldest first, and looks for new ones daily,
/// which also fills the gap after a long outage. Then it polls the 45-day file.
/// </summary>
internal sealed class NdbcPoller(Site site, NdbcFeed feed, Uri baseUrl, PoliteClient client, IInlet inlet, TimeProvider clock, ILog log)
{
    private const int BatchSize = 1000;

    private readonly NdbcPaths paths = new(feed.Station);
    private readonly List<string> problems = [];
    private readonly TaskCompletionSource firstPoll = new();
    private Dictionary<long, int> daysSeen = [];
    private DateTimeOffset? modified;
    private DateTimeOffset archivesDue = DateTimeOffset.MinValue;
    private string? archiveProblem;
    private bool serverAnswers;
    private bool hasAnswered;

    /// <summary>Completes after the first round, whatever came of it.</summary>
    public Task FirstPoll => firstPoll.Task;

    public async Task RunAsync(CancellationToken cancellation)
    {
        while (true)
        {
            await PollAsync(cancellation);
            firstPoll.TrySetResult();
            await Task.Delay(TimeSpan.FromSeconds(feed.Poll), clock, cancellation);
        }
    }

    // One round: any archives that are due, and then the newest data.
    private async Task PollAsync(CancellationToken cancellation)
    {
        serverAnswers = true;
        if (clock.GetUtcNow() >= archivesDue)
        {
            problems.Clear();
            await BackFillAsync(cancellation);
            archiveProblem = problems.FirstOrDefault();
            archivesDue = clock.GetUtcNow().AddSeconds(!serverAnswers ? 0 : archiveProblem is null ? Duration.Day : 6 * feed.Poll);
        }

        // While the server is out of reach at the start, the newest data waits too: once it is in, all that is older is late and gets no row.
        var problem = serverAnswers || hasAnswered ? await PollRealtimeAsync(cancellation) : null;
        if (Progress.In(inlet.StateOf(site.Name)).Feed.Notice != (problem ?? archiveProblem))
        {
            await inlet.SubmitAsync(site.Name, new FeedNotice(problem ?? archiveProblem), cancellation);
        }
    }

    private async Task BackFillAsync(CancellationToken cancellation)
    {
        var now = clock.GetUtcNow();
        var (oldest, thisMonth) = (now.AddSeconds(-feed.History), new DateOnly(now.Year, now.Month, 1));
        for (var year = oldest.Year; feed.History > 0 && year <= now.Year; year++)
        {
            // A yearly file comes some weeks into the next year. Until then its months stand in for it.
            var settled = year < now.Year - 1;
            if ((year < now.Year && await FetchArchiveAsync(paths.Year(year), $"{year}", settled, cancellation)) || settled)
            {
                continue;
            }

            for (var month = new DateOnly(year, year == oldest.Year ? oldest.Month : 1, 1); month.Year == year && month < thisMonth; month = month.AddMonths(1))
            {
                var (label, recent) = ($"{month:yyyy-MM}", month >= thisMonth.AddMonths(-3));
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
        const string Fetched = "fetched", Absent = "absent";
        var source = $"ndbc/{feed.Station.ToLowerInvariant()}/{label}";
        if (IngestStage.BookmarkOf(inlet.StateOf(site.Name), source) is var known && (known is not null || !serverAnswers))
        {
            return known == Fetched;
        }

        var download = await client.GetAsync(baseUrl, path, null, cancellation);
        serverAnswers = download.Status is not null;
        if (download.Problem is { } problem)
        {
            Warn(problem);
            problems.Add($"History is incomplete. {problem}");
        }
        else if (download.File is { } file)
        {
            await inlet.SubmitAsync(site.Name, new FeedNotice($"Fetching history: {label}."), cancellation);
            await SubmitAsync(Usable(file), cancellation);
        }

        if (download.File is not null || (download.IsAbsent && settled))
        {
            await inlet.SubmitAsync(site.Name, new Observed([], Now(), new Bookmark(source, download.IsAbsent ? Absent : Fetched)), cancellation);
        }

        return download.File is not null;
    }

    private async Task<string?> PollRealtimeAsync(CancellationToken cancellation)
    {
        var download = await client.GetAsync(baseUrl, paths.Realtime, modified, cancellation);
        hasAnswered |= download.Status is not null;
        if (download.File is { } file)
        {
            // Most of the 45 days are as they were at the last poll, and need not pass through Ingest again.
            var days = Usable(file).ToLookup(observation => IsoTime.Floor(observation.Time, Duration.Day));
            var seen = days.ToDictionary(day => day.Key, Checksum);
            await SubmitAsync(days.Where(day => !daysSeen.TryGetValue(day.Key, out var before) || before != seen[day.Key]).SelectMany(day => day), cancellation);
            (daysSeen, modified) = (seen, download.Modified);
        }

        var problem = download.IsAbsent ? $"NDBC has no current data for station {feed.Station}. Check the id; the buoy may be out of service." : download.Problem;
        if (problem is not null)
        {
            Warn(problem);
        }

        return problem;
    }

    // One row from the future would make every true row late until its time came.
    private List<Observation> Usable(FeedFile file)
    {
        var observations = Observation.InOrder(file.Observations);
        var latest = Now() + Duration.Hour;
        if (observations.RemoveAll(observation => observation.Time > latest) is > 0 and var early)
        {
            Warn($"{file.Name}: {early} rows are dated after the present, and are skipped. Is this machine's clock right?");
        }

        foreach (var warning in file.Damage.Warnings(file.Name))
        {
            Warn(warning);
        }

        return observations;
    }

    private async Task SubmitAsync(IEnumerable<Observation> observations, CancellationToken cancellation)
    {
        foreach (var batch in observations.Chunk(BatchSize))
        {
            await inlet.SubmitAsync(site.Name, new Observed(batch, Now()), cancellation);
        }
    }

    private void Warn(string problem) => log.Write(Level.Warning, "feed", problem, site.Name);

    private long Now() => clock.GetUtcNow().ToUnixTimeSeconds();

    private static int Checksum(IEnumerable<Observation> day)
    {
        var hash = default(HashCode);
        foreach (var observation in day)
        {
            hash.Add(observation.Time);
            hash.AddBytes(System.Runtime.InteropServices.MemoryMarshal.AsBytes(observation.Values.AsSpan()));
        }

        return hash.ToHashCode();
    }
}

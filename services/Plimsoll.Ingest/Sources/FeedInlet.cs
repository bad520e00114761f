using Microsoft.Extensions.Logging;
using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Feeds;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Domain.Wording;
using Plimsoll.Feeds;
using Plimsoll.Streaming;
using Plimsoll.Streaming.Logging;

namespace Plimsoll.Ingest.Sources;

/// <summary>One live feed's way into its site's stream, with what every kind of source needs there.</summary>
internal sealed class FeedInlet(Site site, Feed feed, IInlet inlet, TimeProvider clock, ILogger log)
{
    private const int ObservationsInAMessage = 1000;
    private const int MaxRememberedWarnings = 1000;

    // A provider's clock may be somewhat ahead of this machine's.
    private const long ClockTolerance = Duration.Hour;

    private readonly HashSet<string> loggedWarnings = [];
    private string? lastReported;

    public Site Site => site;

    public Feed Feed => feed;

    public TimeProvider Clock => clock;

    public long Now => clock.GetUtcNow().ToUnixTimeSeconds();

    /// <summary>Where a source left off; null if it has left no bookmark.</summary>
    public string? Bookmark(string source) => IngestStage.BookmarkOf(inlet.StateOf(site.Name), source);

    /// <summary>Leaves a bookmark, which is stored after all that was submitted before it.</summary>
    public Task SetBookmarkAsync(string source, string position, CancellationToken cancellation) =>
        inlet.SubmitAsync(site.Name, new Observed([], Now, new Bookmark(source, position)), cancellation);

    /// <summary>A file's observations of this feed's station, in time order. Its warnings are logged.</summary>
    /// <exception cref="BadInputException">The file holds several stations, and the feed names none.</exception>
    public UsableRows UsableRowsOf(FeedFile file)
    {
        var ofStation = file.ForFeed(feed, "Choose one with 'station' in the feed.");
        var observations = Observation.SortAndMerge(ofStation.Observations);

        // One row from the future would make every true row late until its time came.
        var latest = Now + ClockTolerance;
        var firstAhead = observations.Find(observation => observation.Time > latest);
        FutureRows? future = null;
        if (firstAhead is not null)
        {
            var count = observations.RemoveAll(observation => observation.Time > latest);
            var skipped =
                $"{file.Name}: skipped {Phrases.Count(count, "row")} dated after the present. "
                + "Are the times local, or is this machine's clock wrong?";
            Warn(skipped);
            future = new FutureRows(skipped, Due: firstAhead.Time - ClockTolerance);
        }

        // The files of a folder, and the pushes of a sender, are all alike in this.
        var assumedUnits = (file with { Name = feed.Name }).NoteAssumedUnits(feed.Use ?? SeaVariables.All);
        WarnOnce(file.Warnings.Append(assumedUnits).OfType<string>());
        string[] warnings = future is null ? [.. file.Warnings] : [future.Notice, .. file.Warnings];
        return new UsableRows(observations, warnings, future);
    }

    public async Task SubmitAsync(IEnumerable<Observation> observations, CancellationToken cancellation)
    {
        foreach (var batch in observations.Select(feed.Prepare).Chunk(ObservationsInAMessage))
        {
            await inlet.SubmitAsync(site.Name, new Observed(batch, Now), cancellation);
        }
    }

    /// <summary>Submits the days that differ from the last version of a file, and returns the new checksums.</summary>
    public async Task<DayChecksums> SubmitChangesAsync(
        List<Observation> observations,
        DayChecksums last,
        CancellationToken cancellation
    )
    {
        var (changed, checksums) = last.Compare(observations);
        await SubmitAsync(changed, cancellation);
        return checksums;
    }

    /// <summary>Shows the operator what is the matter with the feed; null when all is well.</summary>
    public Task ShowNoticeAsync(string? text, CancellationToken cancellation)
    {
        if (text is null)
        {
            lastReported = null;
        }

        var shown = IngestProgress.Read(inlet.StateOf(site.Name)).Notices.GetValueOrDefault(feed.Name);
        if (shown == text)
        {
            return Task.CompletedTask;
        }

        return inlet.SubmitAsync(site.Name, new FeedNotice(text, feed.Name), cancellation);
    }

    /// <summary>Logs a problem and shows it, without waiting for the end of a round.</summary>
    public Task ReportAsync(string problem, CancellationToken cancellation)
    {
        if (problem != lastReported)
        {
            Warn(problem);
        }

        lastReported = problem;
        return ShowNoticeAsync(problem, cancellation);
    }

    public void Inform(string news) => log.Write(LogLevel.Information, "feed", news, site.Name);

    public void Warn(string problem) => log.Write(LogLevel.Warning, "feed", problem, site.Name);

    // A file that is read at every poll would otherwise repeat its warnings each time.
    private void WarnOnce(IEnumerable<string> warnings)
    {
        lock (loggedWarnings)
        {
            // The count falls as warnings are removed, so this forgets only the surplus.
            loggedWarnings.RemoveWhere(_ => loggedWarnings.Count > MaxRememberedWarnings);
            foreach (var warning in warnings)
            {
                if (loggedWarnings.Add(warning))
                {
                    Warn(warning);
                }
            }
        }
    }
}

using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Ingest.Sensors;
using Plimsoll.Streaming;
using Plimsoll.Streaming.State;

namespace Plimsoll.Ingest;

/// <summary>Turns a site's inputs into sea states, notices when its feed falls silent, and logs the inputs that had an effect.</summary>
/// <param name="logs">False where the state is thrown away at the end, so that nobody could read the log.</param>
internal sealed class IngestStage(bool logs = true) : IStage<Site>
{
    private const string IssueCollection = "issues";

    /// <summary>When the newest weather forecast since a time was issued, if one was.</summary>
    public static long? NewestIssue(IStateReader state, long since) =>
        state.Range(IssueCollection, since, long.MaxValue).Max(entry => (long?)entry.Key);

    /// <summary>Where a source left off, if it has left a bookmark.</summary>
    public static string? BookmarkOf(IStateReader state, string source) =>
        state.Load<string>(BookmarkCollection(source));

    /// <exception cref="BadInputException">The stored history cannot go on under this site file.</exception>
    public static void CheckContinues(Site site, IStateReader state)
    {
        var progress = Progress.In(state);
        if (progress.NewestStep is not null && progress.Step != site.Step)
        {
            throw new BadInputException(
                $"{site.Name}: its stored history has a step of {Duration.Format(progress.Step)}, but the site file says {Duration.Format(site.Step)}. "
                    + "Put the step back, or use another site name or data folder."
            );
        }

        if (progress.OwnNames.Zip(site.OwnNames).Any(names => names.First != names.Second))
        {
            throw new BadInputException(
                $"{site.Name}: its stored history has the variables {string.Join(", ", progress.OwnNames)} of its own, in that order. "
                    + "Keep them so under 'columns', with new ones after them, or use another site name or data folder."
            );
        }
    }

    public IReadOnlyList<Message> Step(Site site, IState state, IReadOnlyList<Message> batch)
    {
        CheckContinues(site, state);
        var progress = Progress.In(state);
        var outputs = new List<Message>();
        foreach (var input in batch)
        {
            var logged = input;
            var feed = progress.Feed;
            var reduced = new List<Message>();
            switch (input)
            {
                case Observed observed:
                    var (changed, seaStates) = Alignment.Apply(state, site, progress, observed);
                    outputs.AddRange(seaStates.Select(sea => sea with { ReceivedAt = observed.ReceivedAt }));
                    if (seaStates.FindLast(sea => !sea.Late) is { } newest)
                    {
                        feed =
                            feed.State == FeedState.Live || observed.ReceivedAt - newest.Time > site.StaleAfter
                                ? feed
                                : feed with
                                {
                                    State = FeedState.Live,
                                    Since = newest.Time,
                                };
                    }

                    if (observed.Bookmark is { } bookmark)
                    {
                        state.Save(BookmarkCollection(bookmark.Source), bookmark.Position);
                    }

                    logged = changed.Length > 0 ? new Observed(changed, observed.ReceivedAt) : null;
                    break;
                case ClockTick tick:
                    // A mere heartbeat changes no result, and would fill the log.
                    logged =
                        progress.WatchedSince is null || progress.SilenceEnds.RemoveAll(end => end <= tick.Time) > 0
                            ? input
                            : null;
                    (progress.WatchedSince, progress.LastTick) = (progress.WatchedSince ?? tick.Time, tick.Time);
                    feed = progress.FallsSilent(site, tick.Time) is { } since
                        ? feed with
                        {
                            State = FeedState.Silent,
                            Since = since,
                        }
                        : feed;
                    outputs.Add(tick);
                    reduced.AddRange(
                        site.Sensors is null
                            ? []
                            : new SensorReducer(site.Sensors, state).Tick(tick.Time, progress.WatchedSince)
                    );
                    break;
                case Sampled samples:
                    logged = null;
                    reduced.AddRange(site.Sensors is null ? [] : new SensorReducer(site.Sensors, state).Add(samples));
                    break;
                case SensorBlock:
                    // It comes from a log, which also says when the sensors fell silent.
                    (SensorProgress.In(state) with { Silent = true }).SaveIn(state);
                    outputs.Add(input);
                    break;
                case Evidence or Inspection:
                    // The newest row is made again at once, since the next observation may be an hour away.
                    outputs.Add(input);
                    outputs.AddRange(
                        Alignment.Newest(state, site, progress) is { } again
                            ? [again with { ReceivedAt = (input as Evidence)?.Time ?? progress.LastTick }]
                            : []
                    );
                    break;
                case FeedNotice notice:
                    (feed, logged) = (feed with { Notice = progress.Hear(site, notice) }, null);
                    break;
                case SolverRuns { Digest: { } digest, Key: var key }:
                    var table = $"table/{key.Asset}/{key.Response}";
                    logged = BookmarkOf(state, table) == digest ? null : input;
                    state.Save(BookmarkCollection(table), digest);
                    outputs.AddRange(logged is null ? [] : [input]);
                    break;
                case WeatherForecasts forecasts:
                    logged = Array.FindAll(forecasts.Issues, issue => IsNews(state, issue)) is { Length: > 0 } news
                        ? new WeatherForecasts(news)
                        : null;
                    outputs.AddRange(logged is null ? [] : [logged]);
                    break;
                case Silence silence:
                    progress.SilenceEnds.Add(silence.Until);
                    outputs.Add(silence);
                    break;
                default:
                    outputs.Add(input);
                    break;
            }

            if (feed != progress.Feed)
            {
                outputs.Add(progress.Feed = feed);
                logged ??= input;
            }

            // Samples are logged as the turning points that they came to, which are far fewer.
            outputs.AddRange(reduced);
            foreach (var entry in logs ? reduced.Prepend(logged).OfType<Message>() : [])
            {
                InputLog.Append(state, ++progress.Logged, entry);
            }
        }

        (progress.Step, progress.OwnNames) = (site.Step, [.. progress.OwnNames.Union(site.OwnNames)]);
        progress.SaveIn(state);
        return outputs;
    }

    // A file of forecasts is sent whole whenever it changes.
    private static bool IsNews(IState state, WeatherForecast issue)
    {
        var digest = System.Security.Cryptography.SHA256.HashData(StoredJson.Plain.Encode(issue))[..8];
        var known = state.Get(IssueCollection, issue.Issued);
        state.Put(IssueCollection, issue.Issued, digest);
        return known is null || !known.SequenceEqual(digest);
    }

    private static string BookmarkCollection(string source) => $"bookmark/{source}";
}

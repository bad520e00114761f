using Plimsoll.Contracts.Messages;
using Plimsoll.Contracts.Sites;
using Plimsoll.Feeds;
using Plimsoll.Streaming;
using Plimsoll.Streaming.State;

namespace Plimsoll.Ingest;

/// <summary>Turns a site's inputs into sea states, notices when its feed falls silent, and logs the inputs that had an effect.</summary>
internal sealed class IngestStage : IStage
{
    private const string Collection = "progress";

    /// <summary>Where a source left off, if it has left a bookmark.</summary>
    public static string? BookmarkOf(IStateReader state, string source) => state.Load<string>(BookmarkCollection(source));

    /// <summary>Whether the state holds any observation.</summary>
    public static bool HasData(IStateReader state) => state.Load<Progress>(Collection)?.NewestStep is not null;

    /// <exception cref="BadInputException">The stored history cannot go on under this site file.</exception>
    public static void CheckContinues(Site site, IStateReader state)
    {
        if (state.Load<Progress>(Collection) is { NewestStep: not null } progress && progress.Step != site.Step)
        {
            throw new BadInputException(
                $"{site.Name}: its stored history has a step of {Duration.Format(progress.Step)}, but the site file says {Duration.Format(site.Step)}. "
                + "Put the step back, or use another site name or data folder.");
        }
    }

    public IReadOnlyList<Message> Step(Site site, IState state, IReadOnlyList<Message> batch)
    {
        CheckContinues(site, state);
        var progress = state.Load<Progress>(Collection) ?? new Progress();
        var outputs = new List<Message>();
        foreach (var input in batch)
        {
            var (logged, feed) = (input, progress.Feed);
            switch (input)
            {
                case Observed observed:
                    var (changed, seaStates) = Alignment.Apply(state, site.Step, observed.Observations, progress.NewestStep);
                    outputs.AddRange(seaStates);
                    if (seaStates.FindLast(sea => !sea.Late) is { } newest)
                    {
                        (progress.NewestStep, progress.NewestTime) = (newest.Start, newest.Time);
                    }

                    if (observed.Bookmark is { } bookmark)
                    {
                        state.Save(BookmarkCollection(bookmark.Source), bookmark.Position);
                    }

                    feed = feed with { State = StateAt(observed.ReceivedAt, progress, site) };
                    logged = changed.Length > 0 ? new Observed(changed, observed.ReceivedAt) : null;
                    break;
                case ClockTick tick:
                    (feed, logged) = (feed with { State = StateAt(tick.Time, progress, site) }, null);
                    break;
                case FeedNotice notice:
                    (feed, logged) = (feed with { Notice = notice.Text }, null);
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

            if (logged is not null)
            {
                InputLog.Append(state, ++progress.Logged, logged);
            }
        }

        progress.Step = site.Step;
        state.Save(Collection, progress);
        return outputs;
    }

    private static string BookmarkCollection(string source) => $"bookmark/{source}";

    private static FeedState StateAt(long? now, Progress progress, Site site) =>
        progress.NewestTime is null ? FeedState.Waiting : now - progress.NewestTime > site.StaleAfter ? FeedState.Silent : FeedState.Live;

    private sealed class Progress
    {
        public long Step { get; set; }

        public long? NewestStep { get; set; }

        public long? NewestTime { get; set; }

        public long Logged { get; set; }

        public FeedStatus Feed { get; set; } = new(FeedState.Waiting);
    }
}

using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Streaming.State;

namespace Plimsoll.Ingest;

/// <summary>Turns the inputs that bear on a site's observations into sea states.</summary>
internal sealed class ObservationHandler(Site site, IState state, IngestProgress progress, List<Message> outputs)
{
    /// <summary>The inputs that the passing of time has made due, and that must go before any other.</summary>
    public List<Message> TakeDueInputs(long now)
    {
        var due = new List<Message>();
        if (progress.IsAheadOf(now))
        {
            due.Add(new WoundBack(now));
        }

        var ripe = progress.Early.FindAll(observation => observation.Time <= now);
        if (ripe.Count > 0)
        {
            progress.Early.RemoveRange(0, ripe.Count);
            due.Add(new Observed([.. ripe], now));
        }

        return due;
    }

    /// <returns>What was new; null if nothing was.</returns>
    public Observed? Add(Observed observed)
    {
        var now = observed.ReceivedAt;
        var arrivals = Observation.SortAndMerge(observed.Observations);
        HoldEarly(arrivals, now);
        if (arrivals.Count == 0)
        {
            return null;
        }

        var alignment = new Alignment(state, site, progress, (arrivals[0].Time, arrivals[^1].Time), now);
        var changed = alignment.Add(arrivals);
        Send(alignment, now);
        return changed.Count > 0 ? new Observed([.. changed], now) : null;
    }

    /// <returns>Whether the correction changed anything.</returns>
    public bool Correct(Correction correction)
    {
        var alignment = new Alignment(state, site, progress, (correction.From, correction.To), correction.Time);
        var hasChanged = alignment.Correct(correction);
        Send(alignment, correction.Time);
        return hasChanged;
    }

    /// <summary>Makes the last step before a time the newest. Later observations stay stored.</summary>
    public void WindBack(long now)
    {
        var newestTime = Alignment
            .FeedKeys(site)
            .SelectMany(feed => state.RowsNewestFirst(StoredObservations.SeriesOf(feed), now).Take(1))
            .Max(row => (long?)row.Key);
        progress.WaitingSteps.Clear();
        progress.NewestTime = newestTime;
        progress.NewestStep = newestTime is { } time ? IsoTime.Floor(time, site.Step) : null;
        RepeatNewestStep(now, mayClear: false);
    }

    /// <summary>Has the newest row made again at once, since the next observation may be an hour away.</summary>
    public void RepeatNewestStep(long? now, bool mayClear)
    {
        if (Alignment.NewestSeaState(state, site, progress) is { } newest)
        {
            outputs.Add(newest with { ReceivedAt = now, Repeated = !mayClear });
        }
    }

    // Taken at once, such an observation would stand as the present and make the true ones late.
    private void HoldEarly(List<Observation> arrivals, long? now)
    {
        var first = arrivals.FindIndex(arrival => arrival.Time > now + IngestProgress.ClockTolerance);
        if (first >= 0)
        {
            progress.Early = Observation.SortAndMerge(progress.Early.Concat(arrivals[first..]));
            arrivals.RemoveRange(first, arrivals.Count - first);
        }
    }

    private void Send(Alignment alignment, long? now)
    {
        outputs.AddRange(alignment.SeaStates.Select(sea => sea with { ReceivedAt = now }));
        if (alignment.SeaStates.FindLast(sea => !sea.Late) is { } newest)
        {
            MarkFeedLiveIfFresh(newest, now);
        }

        if (alignment.CorrectedFrom is { } from)
        {
            outputs.Add(new Corrected(from));
        }

        // The present rests on the steps before it. A replay has a next step at once, and is spared this.
        var isPresentOutdated = alignment.CorrectedFrom is not null || alignment.SeaStates is [.., { Late: true }];
        if (isPresentOutdated && now is not null)
        {
            RepeatNewestStep(now, mayClear: true);
        }
    }

    private void MarkFeedLiveIfFresh(SeaState sea, long? receivedAt)
    {
        // Replayed observations have no time of arrival, and are never stale.
        var isStale = receivedAt is { } arrival && arrival - sea.Time > site.StaleAfter;
        if (progress.Feed.State != FeedState.Live && !isStale)
        {
            progress.Feed = progress.Feed with { State = FeedState.Live, Since = sea.Time };
        }
    }
}

using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Streaming.State;

namespace Plimsoll.Ingest;

/// <summary>
/// Merges observations into the stored ones, and aligns them into steps. Steps are taken one by one, so that a quality
/// flag that needs the next value revises the step before it however the observations were batched.
/// </summary>
internal sealed class Alignment
{
    // Live, a step waits for a site's first feed until another feed is this far ahead of it.
    private const long LongestWaitForFirstFeed = 2 * Duration.Hour;

    private readonly Site site;
    private readonly IngestProgress progress;
    private readonly FeedSeries[] feeds;
    private readonly long qualityMemory;
    private readonly Dictionary<long, SeaState> alignedSteps = [];
    private readonly List<SeaState> outputs = [];

    private Alignment(IState state, Site site, IngestProgress progress, long from, long to)
    {
        this.site = site;
        this.progress = progress;
        qualityMemory = site.Quality.Lookback;

        // A site that names no feed still has one series, under the null key of a first feed.
        var keys = site.Feeds.Select(feed => feed.Key).DefaultIfEmpty();
        var margin = (2 * site.Step) + qualityMemory + QualitySettings.Neighbourhood;
        feeds = [.. keys.Select(key => new FeedSeries(state, key, from - margin, to + margin))];
    }

    /// <returns>The observations that added or changed data, and the steps that they began or changed.</returns>
    public static (Observation[] NewObservations, List<SeaState> SeaStates) Apply(
        IState state,
        Site site,
        IngestProgress progress,
        Observed input
    )
    {
        var ordered = Observation.SortAndMerge(input.Observations);
        if (ordered.Count == 0)
        {
            return ([], []);
        }

        var from = progress.WaitingSteps.Append(ordered[0].Time).Min();
        var to = progress.WaitingSteps.Append(ordered[^1].Time).Max();
        var alignment = new Alignment(state, site, progress, from, to);
        var newObservations = new List<Observation>();
        foreach (var step in ordered.GroupBy(observation => IsoTime.Floor(observation.Time, site.Step)))
        {
            newObservations.AddRange(alignment.AddStep(step.Key, step, isLive: input.ReceivedAt is not null));
        }

        return ([.. newObservations], alignment.outputs);
    }

    /// <summary>The newest step as it stands, to be sent again; null if there is none.</summary>
    public static SeaState? NewestSeaState(IState state, Site site, IngestProgress progress) =>
        progress.NewestStep is { } start ? new Alignment(state, site, progress, start, start).Align(start) : null;

    /// <returns>The arrivals that added or changed data.</returns>
    private List<Observation> AddStep(long start, IEnumerable<Observation> arrivals, bool isLive)
    {
        var newArrivals = arrivals.Where(IsNew).ToList();
        if (newArrivals.Count == 0)
        {
            return newArrivals;
        }

        var stepsBefore = StepsAffectedBy(start).Select(CurrentSeaState).ToList();
        foreach (var arrival in newArrivals)
        {
            Store(arrival);
        }

        foreach (var before in stepsBefore)
        {
            Realign(before);
        }

        while (progress.WaitingSteps.Count > 0)
        {
            if (isLive && MustWaitForFirstFeed())
            {
                break;
            }

            var oldest = progress.WaitingSteps.Min;
            Send(CurrentSeaState(oldest));
            progress.WaitingSteps.Remove(oldest);
        }

        return newArrivals;
    }

    // A feed that has left the site file may still have observations on their way. It has no series.
    private FeedSeries? SeriesOf(Observation arrival) => Array.Find(feeds, feed => feed.Key == arrival.Feed);

    private bool IsNew(Observation arrival) => SeriesOf(arrival)?.IsChangedBy(arrival) == true;

    private void Store(Observation arrival)
    {
        SeriesOf(arrival)!.Merge(arrival);
        var isOfFirstFeed = arrival.Feed is null;
        if (isOfFirstFeed)
        {
            progress.NewestOfFirstFeed = Math.Max(arrival.Time, progress.NewestOfFirstFeed ?? arrival.Time);
        }
    }

    // A value bears on the quality flags of its neighbours before it, and of a flat run after it.
    private SortedSet<long> StepsAffectedBy(long start)
    {
        var from = start - QualitySettings.Neighbourhood;
        var to = start + site.Step + qualityMemory - QualitySettings.Neighbourhood;
        var steps = new SortedSet<long> { start };
        foreach (var feed in feeds)
        {
            var observations = feed.Observations;
            for (var i = feed.IndexAtOrAfter(from); i < observations.Count && observations[i].Time < to; i++)
            {
                steps.Add(IsoTime.Floor(observations[i].Time, site.Step));
            }
        }

        return steps;
    }

    // A step that was sent already is sent again if it has changed. A newer one joins those that wait.
    private void Realign(SeaState before)
    {
        var sea = Align(before.Start);
        alignedSteps[sea.Start] = sea;
        if (progress.NewestStep is not { } newestStep || sea.Start > newestStep)
        {
            if (!Array.TrueForAll(sea.Values, double.IsNaN))
            {
                progress.WaitingSteps.Add(sea.Start);
            }

            return;
        }

        var isLate = sea.Start < newestStep;
        if (!sea.HasSameSeasAs(before) || (!isLate && DifferInTimeOrNotes(sea, before)))
        {
            Send(sea with { Late = isLate });
        }
    }

    private static bool DifferInTimeOrNotes(SeaState one, SeaState other) =>
        one.Time != other.Time || !(one.Notes ?? []).SequenceEqual(other.Notes ?? []);

    /// <summary>
    /// Holds a step back for the most trusted feed, whose data a faster feed would otherwise make late.
    /// </summary>
    private bool MustWaitForFirstFeed()
    {
        if (progress.NewestOfFirstFeed is not { } newestOfFirstFeed)
        {
            return false;
        }

        var isBehind = newestOfFirstFeed < progress.WaitingSteps.Min;
        var lag = progress.WaitingSteps.Max - newestOfFirstFeed;
        return isBehind && lag <= Math.Max(LongestWaitForFirstFeed, site.Step);
    }

    private void Send(SeaState sea)
    {
        outputs.Add(sea);
        if (!sea.Late)
        {
            progress.NewestStep = sea.Start;
            progress.NewestTime = sea.Time;
        }
    }

    private SeaState CurrentSeaState(long start) => alignedSteps.GetValueOrDefault(start) ?? Align(start);

    private SeaState Align(long start) => SeaStateBuilder.Build(site, feeds, start);
}

using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Domain.Status;
using Plimsoll.Feeds.Quality;
using Plimsoll.Ingest.Corrections;
using Plimsoll.Streaming.State;

namespace Plimsoll.Ingest;

/// <summary>
/// Merges observations into the stored ones, and aligns them into steps. Steps are taken one by one, so that a quality
/// flag that needs the next value revises the step before it however the observations were batched.
/// </summary>
internal sealed class Alignment
{
    // Forecasts can be made again from a step this far behind the newest.
    private const long RecentSpan = Duration.Day;

    private readonly Site site;
    private readonly IngestProgress progress;
    private readonly long? now;
    private readonly FeedSeries[] feeds;
    private readonly long qualityMemory;
    private readonly Dictionary<long, SeaState> alignedSteps = [];

    /// <param name="state">Ingest's state of the site.</param>
    /// <param name="site">The site.</param>
    /// <param name="progress">How far the site has got, which is changed in place.</param>
    /// <param name="span">The times of the first and the last observation to be added.</param>
    /// <param name="now">The clock's time; null in a replay.</param>
    public Alignment(IState state, Site site, IngestProgress progress, (long From, long To) span, long? now)
    {
        this.site = site;
        this.progress = progress;
        this.now = now;
        qualityMemory = Math.Max(site.Quality.Lookback, CollapseTest.Lookback + QualitySettings.Neighbourhood);

        var margin = (2 * site.Step) + qualityMemory + QualitySettings.Neighbourhood;
        var from = progress.WaitingSteps.Append(span.From).Min() - margin;
        var to = progress.WaitingSteps.Append(span.To).Max() + margin;
        feeds = [.. FeedKeys(site).Select(key => new FeedSeries(state, site.Quality, key, from, to))];
    }

    /// <summary>The steps that have begun or changed, in the order in which they are to be sent.</summary>
    public List<SeaState> SeaStates { get; } = [];

    /// <summary>The start of the earliest step of which a large value was taken back; null if there is none.</summary>
    public long? CorrectedFrom { get; private set; }

    /// <summary>A site that names no feed still has one series, under the null key of a first feed.</summary>
    public static IEnumerable<string?> FeedKeys(Site site) => site.Feeds.Select(feed => feed.Key).DefaultIfEmpty();

    /// <summary>The newest step as it stands, to be sent again; null if there is none.</summary>
    public static SeaState? NewestSeaState(IState state, Site site, IngestProgress progress) =>
        progress.NewestStep is { } start
            ? new Alignment(state, site, progress, (start, start), now: null).Align(start)
            : null;

    /// <param name="arrivals">In time order, one for each feed and time.</param>
    /// <returns>The observations that they added or changed, as those now stand.</returns>
    public List<Observation> Add(List<Observation> arrivals)
    {
        var changed = new List<Observation>();
        foreach (var step in arrivals.GroupBy(StartOf))
        {
            var revised = step.Select(arrival => SeriesOf(arrival)?.Revise(arrival)).OfType<Observation>().ToList();
            PutStep(step.Key, revised);
            changed.AddRange(revised);
        }

        return changed;
    }

    /// <returns>Whether the correction changed anything.</returns>
    public bool Correct(Correction correction)
    {
        var corrector = new Corrector(correction);
        var stored = feeds.SelectMany(feed => feed.Observations).Where(corrector.Covers);
        var added = correction.Replacements.Where(replacement => SeriesOf(replacement)?.At(replacement.Time) is null);
        var changed = stored
            .Concat(added)
            .Select(corrector.Correct)
            .Where(corrected => SeriesOf(corrected)?.IsChangedBy(corrected) == true)
            .OrderBy(corrected => corrected.Time)
            .ToList();
        foreach (var step in changed.GroupBy(StartOf))
        {
            foreach (var corrected in step)
            {
                SeriesOf(corrected)!.NoteRetraction(corrected);
            }

            PutStep(step.Key, [.. step]);
            CorrectedFrom ??= step.Key;
        }

        return changed.Count > 0;
    }

    // A step whose values are all withheld or retracted still has something to say.
    private static bool DeservesRow(SeaState sea) =>
        !Array.TrueForAll(sea.Values, double.IsNaN)
        || Array.Exists(sea.Notes ?? [], note => note.Remark.Reason != Reason.Failed);

    private static bool DifferInTimeOrNotes(SeaState one, SeaState other) =>
        one.Time != other.Time || !(one.Notes ?? []).SequenceEqual(other.Notes ?? []);

    private long StartOf(Observation observation) => IsoTime.Floor(observation.Time, site.Step);

    // A feed that has left the site file may still have observations on their way. It has no series.
    private FeedSeries? SeriesOf(Observation arrival) => Array.Find(feeds, feed => feed.Key == arrival.Feed);

    private void PutStep(long start, List<Observation> observations)
    {
        if (observations.Count == 0)
        {
            return;
        }

        var stepsBefore = StepsAffectedBy(start).Select(CurrentSeaState).ToList();
        foreach (var observation in observations)
        {
            SeriesOf(observation)!.Put(observation);
        }

        foreach (var before in stepsBefore)
        {
            Realign(before, hasArrivals: before.Start == start);
        }

        foreach (var waiting in progress.WaitingSteps)
        {
            Send(CurrentSeaState(waiting));
        }

        progress.WaitingSteps.Clear();
    }

    // A value bears on the quality flags of its neighbours before it, and of a flat run or a collapse after it.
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
                steps.Add(StartOf(observations[i]));
            }
        }

        return steps;
    }

    // A step that was sent already is sent again if it has changed. A newer one joins those that wait.
    private void Realign(SeaState before, bool hasArrivals)
    {
        var sea = Align(before.Start);
        alignedSteps[sea.Start] = sea;
        if (progress.NewestStep is not { } newestStep || sea.Start > newestStep)
        {
            var isAheadOfClock = sea.Start > now + IngestProgress.ClockTolerance;
            if (DeservesRow(sea) && !isAheadOfClock)
            {
                progress.WaitingSteps.Add(sea.Start);
            }

            return;
        }

        var isLate = sea.Start < newestStep;
        var hasChanged = !sea.HasSameSeasAs(before) || DifferInTimeOrNotes(sea, before);
        if (!hasChanged || !(DeservesRow(sea) || DeservesRow(before)))
        {
            return;
        }

        Send(sea with { Late = isLate, Recent = isLate && newestStep - sea.Start <= RecentSpan });
        if (isLate && hasArrivals && Revisions.IsLarge(before, sea))
        {
            CorrectedFrom ??= sea.Start;
        }
    }

    private void Send(SeaState sea)
    {
        SeaStates.Add(sea);
        if (!sea.Late)
        {
            progress.NewestStep = sea.Start;
            progress.NewestTime = sea.Time;
        }
    }

    private SeaState CurrentSeaState(long start) => alignedSteps.GetValueOrDefault(start) ?? Align(start);

    private SeaState Align(long start) => SeaStateBuilder.Build(site, feeds, start);
}

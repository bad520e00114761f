using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Domain.Status;
using Plimsoll.Feeds.Quality;
using Plimsoll.Streaming.State;

namespace Plimsoll.Ingest;

/// <summary>
/// Merges observations into the stored ones, and aligns them into steps. Steps are taken one by one, so that a flag that needs
/// the next value revises the step before it however the observations were batched.
/// </summary>
internal sealed class Alignment
{
    // Live, a step waits for a site's first feed until another is this far ahead of it. Or else a faster feed would make all its data late.
    private const long Patience = 2 * Duration.Hour;

    private readonly Site site;
    private readonly Progress progress;
    private readonly FeedSeries[] feeds;
    private readonly long memory;
    private readonly Dictionary<long, SeaState> sent = [];
    private readonly List<SeaState> seaStates = [];

    private Alignment(IState state, Site site, Progress progress, long from, long to)
    {
        this.site = site;
        this.progress = progress;
        memory = site.Quality.Memory;
        var margin = (2 * site.Step) + memory + QualitySettings.Neighbourhood;
        feeds =
        [
            .. site
                .Feeds.Select(feed => feed.Key)
                .DefaultIfEmpty()
                .Select(key => new FeedSeries(state, key, from - margin, to + margin)),
        ];
    }

    /// <returns>The arrivals that told something new, and the steps that they changed.</returns>
    public static (Observation[] Changed, List<SeaState> SeaStates) Apply(
        IState state,
        Site site,
        Progress progress,
        Observed input
    )
    {
        var ordered = Observation.InOrder(input.Observations);
        if (ordered.Count == 0)
        {
            return ([], []);
        }

        var alignment = new Alignment(
            state,
            site,
            progress,
            progress.Waiting.Append(ordered[0].Time).Min(),
            progress.Waiting.Append(ordered[^1].Time).Max()
        );
        Observation[] changed =
        [
            .. ordered
                .GroupBy(observation => IsoTime.Floor(observation.Time, site.Step))
                .SelectMany(step => alignment.Add(step.Key, [.. step], live: input.ReceivedAt is not null)),
        ];
        return (changed, alignment.seaStates);
    }

    /// <summary>The newest step as it stands, to be sent again; null if there is none.</summary>
    public static SeaState? Newest(IState state, Site site, Progress progress) =>
        progress.NewestStep is { } start ? new Alignment(state, site, progress, start, start).Align(start) : null;

    private static bool IsEmpty(SeaState sea) => Array.TrueForAll(sea.Values, double.IsNaN);

    private List<Observation> Add(long start, List<Observation> arrivals, bool live)
    {
        // A feed that has left the site file may still have observations on their way.
        FeedSeries? SeriesOf(Observation arrival) => Array.Find(feeds, feed => feed.Key == arrival.Feed);
        var news = arrivals.FindAll(arrival => SeriesOf(arrival)?.Merged(arrival) is not null);
        if (news.Count == 0)
        {
            return news;
        }

        // A value bears on the flags of its neighbours before it, and of a flat run after it.
        var touched = new SortedSet<long> { start };
        foreach (var feed in feeds)
        {
            for (
                var at = feed.From(start - QualitySettings.Neighbourhood);
                at < feed.Observations.Count
                    && feed.Observations[at].Time < start + site.Step + memory - QualitySettings.Neighbourhood;
                at++
            )
            {
                touched.Add(IsoTime.Floor(feed.Observations[at].Time, site.Step));
            }
        }

        var before = touched.Select(step => sent.GetValueOrDefault(step) ?? Align(step)).ToList();
        news.ForEach(arrival => SeriesOf(arrival)!.Put(SeriesOf(arrival)!.Merged(arrival)!));
        progress.LeadTime = news.Where(arrival => arrival.Feed is null)
            .Select(arrival => (long?)arrival.Time)
            .Append(progress.LeadTime)
            .Max();
        foreach (var old in before)
        {
            var sea = sent[old.Start] = Align(old.Start);
            if (!(sea.Start <= progress.NewestStep))
            {
                progress.Waiting.UnionWith(IsEmpty(sea) ? [] : [sea.Start]);
            }
            else if (
                !sea.Values.SequenceEqual(old.Values)
                || (
                    sea.Start == progress.NewestStep
                    && (sea.Time != old.Time || !(sea.Notes ?? []).SequenceEqual(old.Notes ?? []))
                )
            )
            {
                Send(sea with { Late = sea.Start < progress.NewestStep });
            }
        }

        while (
            progress.Waiting.Count > 0
            && (
                !live
                || !(progress.LeadTime < progress.Waiting.Min)
                || progress.Waiting.Max - progress.LeadTime > Math.Max(Patience, site.Step)
            )
        )
        {
            Send(sent.GetValueOrDefault(progress.Waiting.Min) ?? Align(progress.Waiting.Min));
            progress.Waiting.Remove(progress.Waiting.Min);
        }

        return news;
    }

    private void Send(SeaState sea)
    {
        seaStates.Add(sea);
        (progress.NewestStep, progress.NewestTime) = sea.Late
            ? (progress.NewestStep, progress.NewestTime)
            : (sea.Start, sea.Time);
    }

    // Each variable takes the newest usable value of the first feed that has one.
    private SeaState Align(long start)
    {
        var values = SeaVariables.Unknown();
        var newest = start;
        var notes = default(List<StatusNote>);
        foreach (var (rank, feed) in feeds.Index())
        {
            for (var at = feed.From(start + site.Step) - 1; at >= 0 && feed.Observations[at].Time >= start; at--)
            {
                var observation = feed.Observations[at];
                for (var variable = default(SeaVariable); (int)variable < values.Length; variable++)
                {
                    if (!double.IsNaN(values[(int)variable]) || double.IsNaN(observation.Values[(int)variable]))
                    {
                        continue;
                    }

                    var judgement = site.Quality.Among(feed.Observations, at, variable);
                    (values[(int)variable], newest) = judgement.IsUsable
                        ? (observation.Values[(int)variable], Math.Max(newest, observation.Time))
                        : (double.NaN, newest);
                    if (judgement.Test is { } test)
                    {
                        (notes ??= []).Add(
                            new StatusNote(
                                variable.Name(),
                                (judgement.IsUsable ? Reason.Suspect : Reason.Failed).Naming(test)
                            )
                        );
                    }

                    if (
                        judgement.IsUsable
                        && rank > 0
                        && site.Feeds.Take(rank).Any(earlier => earlier.Use?.Contains(variable) != false)
                    )
                    {
                        (notes ??= []).Add(new StatusNote(variable.Name(), Reason.From.Naming(site.Feeds[rank].Name)));
                    }
                }
            }
        }

        return new SeaState(start, newest, values) { Notes = notes?.Distinct().ToArray() };
    }
}

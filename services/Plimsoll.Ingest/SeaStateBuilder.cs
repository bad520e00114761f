using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Domain.Status;
using Plimsoll.Feeds.Quality;

namespace Plimsoll.Ingest;

/// <summary>
/// Makes the sea state of one step. Each variable takes the newest usable value of the first feed that has one.
/// </summary>
internal sealed class SeaStateBuilder
{
    private readonly Site site;
    private readonly double[] values = SeaVariables.Unknown();
    private long newestTime;
    private List<StatusNote>? notes;

    private SeaStateBuilder(Site site, long start)
    {
        this.site = site;
        newestTime = start;
    }

    /// <param name="site">The site, for its step and its quality control.</param>
    /// <param name="feeds">The series of the site's feeds, the most trusted first.</param>
    /// <param name="start">The start of the step.</param>
    public static SeaState Build(Site site, FeedSeries[] feeds, long start)
    {
        var builder = new SeaStateBuilder(site, start);
        for (var rank = 0; rank < feeds.Length; rank++)
        {
            var observations = feeds[rank].Observations;
            var newest = feeds[rank].IndexAtOrAfter(start + site.Step) - 1;
            for (var index = newest; index >= 0 && observations[index].Time >= start; index--)
            {
                builder.FillGaps(observations, index, rank);
            }
        }

        return new SeaState(start, builder.newestTime, builder.values) { Notes = builder.notes?.Distinct().ToArray() };
    }

    // Takes from one observation the variables that are still unknown.
    private void FillGaps(List<Observation> observations, int index, int feedRank)
    {
        var observation = observations[index];
        for (var slot = 0; slot < values.Length; slot++)
        {
            if (!double.IsNaN(values[slot]) || double.IsNaN(observation.Values[slot]))
            {
                continue;
            }

            var variable = (SeaVariable)slot;
            var judgement = site.Quality.JudgeInSeries(observations, index, variable);
            if (judgement.Test is { } test)
            {
                var reason = judgement.IsUsable ? Reason.Suspect : Reason.Failed;
                AddNote(variable, reason.Naming(test));
            }

            if (!judgement.IsUsable)
            {
                continue;
            }

            values[slot] = observation.Values[slot];
            newestTime = Math.Max(newestTime, observation.Time);
            if (feedRank > 0 && IsExpectedFromEarlierFeed(variable, feedRank))
            {
                AddNote(variable, Reason.From.Naming(site.Feeds[feedRank].Name));
            }
        }
    }

    // A feed with no list of variables to use is used for all.
    private bool IsExpectedFromEarlierFeed(SeaVariable variable, int feedRank) =>
        site.Feeds.Take(feedRank).Any(feed => feed.Use is null || feed.Use.Contains(variable));

    private void AddNote(SeaVariable variable, Remark remark)
    {
        notes ??= [];
        notes.Add(new StatusNote(variable.Name(), remark));
    }
}

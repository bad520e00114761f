using Plimsoll.Contracts.Messages;
using Plimsoll.Feeds;
using Plimsoll.Streaming.State;

namespace Plimsoll.Ingest;

/// <summary>Keeps a site's observations, one for each time, and aligns them into steps.</summary>
internal static class Alignment
{
    private const string Collection = "observations";
    private const string CheckedMark = "checked";

    /// <summary>Merges observations into the stored ones.</summary>
    /// <param name="state">The state that holds them.</param>
    /// <param name="step">The length of a step.</param>
    /// <param name="arrivals">The observations that have come.</param>
    /// <param name="newestStep">The start of the newest step so far; earlier ones are late.</param>
    /// <returns>The arrivals that told something new, and the steps that they changed, in time order.</returns>
    public static (Observation[] Changed, List<SeaState> SeaStates) Apply(IState state, long step, Observation[] arrivals, long? newestStep)
    {
        var ordered = Observation.InOrder(arrivals);
        if (ordered.Count == 0)
        {
            return ([], []);
        }

        long StartOf(Observation observation) => IsoTime.Floor(observation.Time, step);
        var stored = Series.Read(state, Collection, SeaVariables.Names, StartOf(ordered[0]), StartOf(ordered[^1]) + step)
            .Select(row => new Observation(row.Key, row.Values, row.Text == CheckedMark))
            .ToLookup(StartOf);
        var series = new Series(state, Collection, SeaVariables.Names);
        var (changed, seaStates) = (new List<Observation>(), new List<SeaState>());
        foreach (var group in ordered.GroupBy(StartOf))
        {
            var known = stored[group.Key].ToList();
            var before = Align(group.Key, known);
            foreach (var arrival in group)
            {
                var old = known.Find(observation => observation.Time == arrival.Time);
                var merged = old?.RevisedBy(arrival) ?? arrival;
                if (old is null || old.Checked != merged.Checked || !old.Values.SequenceEqual(merged.Values))
                {
                    known.RemoveAll(observation => observation.Time == arrival.Time);
                    known.Add(merged);
                    series.Put(new SeriesRow(merged.Time, merged.Values, merged.Checked ? CheckedMark : ""));
                    changed.Add(arrival);
                }
            }

            var after = Align(group.Key, known);
            if (after.Time != before.Time || !after.Values.SequenceEqual(before.Values))
            {
                seaStates.Add(after with { Late = group.Key < newestStep });
            }
        }

        series.Flush();
        return ([.. changed], seaStates);
    }

    private static SeaState Align(long start, List<Observation> observations)
    {
        observations.Sort((a, b) => a.Time.CompareTo(b.Time));
        var (values, newest) = (SeaVariables.Unknown(), start);
        foreach (var observation in observations)
        {
            foreach (var variable in SeaVariables.All)
            {
                if (QualityControl.IsValid(observation, variable))
                {
                    (values[(int)variable], newest) = (observation.Values[(int)variable], observation.Time);
                }
            }
        }

        return new SeaState(start, newest, values);
    }
}

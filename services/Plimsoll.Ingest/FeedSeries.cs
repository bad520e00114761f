using Plimsoll.Domain.Sea;
using Plimsoll.Streaming.State;

namespace Plimsoll.Ingest;

/// <summary>One feed's stored observations over a span of time, one for each time.</summary>
internal sealed class FeedSeries
{
    private const string CheckedMark = "checked";

    // The last column holds the mask of the variables that the provider rejects, and is NaN if there are none.
    private static readonly string[] Columns = [.. SeaVariables.Names, "condemned"];

    private readonly IState state;
    private readonly SeriesKey series;

    public FeedSeries(IState state, string? key, long from, long to)
    {
        this.state = state;
        Key = key;
        series = new SeriesKey(key is null ? "observations" : $"observations/{key}", Columns);
        Observations = [.. state.Rows(series, from, to).Select(ToObservation)];
    }

    /// <summary>The feed's key; null for a site's first feed.</summary>
    public string? Key { get; }

    /// <summary>The observations in time order.</summary>
    public List<Observation> Observations { get; }

    /// <summary>The index of the first observation at or after a time; their count if there is none.</summary>
    public int IndexAtOrAfter(long time)
    {
        var low = 0;
        var high = Observations.Count;
        while (low < high)
        {
            var middle = (low + high) / 2;
            if (Observations[middle].Time < time)
            {
                low = middle + 1;
            }
            else
            {
                high = middle;
            }
        }

        return low;
    }

    /// <summary>Whether an arrival tells anything new.</summary>
    public bool IsChangedBy(Observation arrival)
    {
        var index = IndexAtOrAfter(arrival.Time);
        if (!HasTimeAt(index, arrival.Time))
        {
            return true;
        }

        var stored = Observations[index];
        var revised = stored.RevisedBy(arrival);
        return stored.Checked != revised.Checked
            || stored.FlaggedByProvider != revised.FlaggedByProvider
            || !stored.Values.SequenceEqual(revised.Values);
    }

    /// <summary>Stores an arrival, or revises the observation of its time by it.</summary>
    public void Merge(Observation arrival)
    {
        var index = IndexAtOrAfter(arrival.Time);
        if (HasTimeAt(index, arrival.Time))
        {
            Observations[index] = Observations[index].RevisedBy(arrival);
        }
        else
        {
            Observations.Insert(index, arrival);
        }

        state.Put(series, ToRow(Observations[index]));
    }

    private static Observation ToObservation(SeriesRow row) =>
        new(row.Key, row.Values[..^1], Checked: row.Text == CheckedMark)
        {
            FlaggedByProvider = double.IsNaN(row.Values[^1]) ? 0 : (int)row.Values[^1],
        };

    private static SeriesRow ToRow(Observation observation)
    {
        var values =
            observation.FlaggedByProvider == 0
                ? observation.Values
                : [.. observation.Values, observation.FlaggedByProvider];
        return new SeriesRow(observation.Time, values, observation.Checked ? CheckedMark : "");
    }

    private bool HasTimeAt(int index, long time) => index < Observations.Count && Observations[index].Time == time;
}

using Plimsoll.Domain.Sea;
using Plimsoll.Streaming.State;

namespace Plimsoll.Ingest;

/// <summary>One feed's stored observations over a stretch of time, one for each time.</summary>
internal sealed class FeedSeries
{
    private const string CheckedMark = "checked";

    private static readonly string[] Columns = [.. SeaVariables.Names, "condemned"];

    private readonly IState state;
    private readonly SeriesKey series;

    public FeedSeries(IState state, string? key, long from, long to)
    {
        var collection = key is null ? "observations" : $"observations/{key}";
        Key = key;
        this.state = state;
        series = new SeriesKey(collection, Columns);
        Observations =
        [
            .. state
                .Rows(series, from, to)
                .Select(row => new Observation(row.Key, row.Values[..^1], row.Text == CheckedMark)
                {
                    Condemned = double.IsNaN(row.Values[^1]) ? 0 : (int)row.Values[^1],
                }),
        ];
    }

    public string? Key { get; }

    /// <summary>In time order.</summary>
    public List<Observation> Observations { get; }

    /// <summary>The place of the first observation at or after a time.</summary>
    public int From(long time)
    {
        var low = 0;
        var high = Observations.Count;
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = Observations[middle].Time < time ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    /// <summary>The observation of its time as it stands with this one; null if that tells nothing new.</summary>
    public Observation? Merged(Observation arrival) =>
        Observations.ElementAtOrDefault(From(arrival.Time)) is not { } old || old.Time != arrival.Time ? arrival
        : old.RevisedBy(arrival) is var merged
        && (
            old.Checked != merged.Checked
            || old.Condemned != merged.Condemned
            || !old.Values.SequenceEqual(merged.Values)
        )
            ? merged
        : null;

    public void Put(Observation observation)
    {
        var at = From(observation.Time);
        Observations.RemoveRange(at, at < Observations.Count && Observations[at].Time == observation.Time ? 1 : 0);
        Observations.Insert(at, observation);
        state.Put(
            series,
            new SeriesRow(
                observation.Time,
                observation.Condemned == 0 ? observation.Values : [.. observation.Values, observation.Condemned],
                observation.Checked ? CheckedMark : ""
            )
        );
    }
}

using Plimsoll.Contracts.Sites;
using Plimsoll.Feeds;

namespace Plimsoll.Streaming.State;

/// <summary>
/// A time series in a stage's state, stored a day to an entry: decades are read in milliseconds, and a new row rewrites only its own day.
/// Call <see cref="Flush"/> before the step ends, and before reading.
/// </summary>
internal sealed class Series(IState state, string collection, string[] columns)
{
    private readonly SortedList<long, SeriesRow> open = [];
    private string[] openColumns = [];
    private long? openDay;

    /// <summary>The rows with keys from <paramref name="from"/> to before <paramref name="to"/>.</summary>
    public static IEnumerable<SeriesRow> Read(IStateReader state, string collection, string[] columns, long from, long to) => state
        .Range(collection, DayOf(from), DayOf(to - 1))
        .SelectMany(day => DayBlock.Decode(day.Value, columns))
        .Where(row => row.Key >= from && row.Key < to);

    /// <summary>The rows with keys up to <paramref name="last"/>, newest first.</summary>
    public static IEnumerable<SeriesRow> ReadBackwards(IStateReader state, string collection, string[] columns, long last) =>
        state.Backwards(collection, DayOf(last)).SelectMany(day => Enumerable.Reverse(DayBlock.Decode(day.Value, columns))).Where(row => row.Key <= last);

    /// <summary>The whole days that hold any of a stretch, each by column.</summary>
    public static IEnumerable<DayBlock.Layout> ReadDays(IStateReader state, string collection, string[] columns, long from, long to) =>
        state.Range(collection, DayOf(from), DayOf(to - 1)).Select(day => new DayBlock.Layout(day.Value, columns));

    /// <summary>The rows of a stretch by column, without the texts.</summary>
    public static (long[] Keys, double[][] Columns) ReadColumns(IStateReader state, string collection, string[] columns, long from, long to)
    {
        // A day at a time, so that decades of whole days are never in memory together.
        var (keys, values) = (new List<long>(), Array.ConvertAll(columns, _ => new List<double>()));
        foreach (var day in ReadDays(state, collection, columns, from, to))
        {
            var (first, end) = day.Between(from, to);
            keys.AddRange(day.Keys[first..end]);
            for (var column = 0; column < values.Length; column++)
            {
                values[column].AddRange(day.Column(column) is { IsEmpty: false } stored ? stored[first..end] : [.. Enumerable.Repeat(double.NaN, end - first)]);
            }
        }

        return ([.. keys], Array.ConvertAll(values, column => column.ToArray()));
    }

    /// <summary>Adds a row, or replaces the one with its key.</summary>
    public void Put(SeriesRow row)
    {
        if (openDay != DayOf(row.Key))
        {
            Flush();
            (openDay, openColumns) = (DayOf(row.Key), columns);
            if (state.Get(collection, openDay.Value) is { } block)
            {
                // The day's earlier rows keep any columns that are no longer written.
                var others = new List<string>();
                DayBlock.Decode(block, columns, others);
                openColumns = [.. columns, .. others];
                Array.ForEach(DayBlock.Decode(block, openColumns), stored => open.Add(stored.Key, stored));
            }
        }

        open[row.Key] = row;
    }

    /// <summary>Removes the whole days before a time.</summary>
    public void Trim(long before) => state.Trim(collection, DayOf(before));

    public void Flush()
    {
        if (openDay is { } day)
        {
            state.Put(collection, day, DayBlock.Encode(openColumns, open.Values));
            open.Clear();
            openDay = null;
        }
    }

    private static long DayOf(long time) => IsoTime.Floor(time, Duration.Day) / Duration.Day;
}

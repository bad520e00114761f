using Plimsoll.Common;

namespace Plimsoll.Streaming.State;

/// <summary>
/// Reads the time series that a <see cref="SeriesKey"/> names. A span of time includes its start and not its end.
/// </summary>
internal static class Series
{
    public static IEnumerable<SeriesRow> Rows(this IStateReader state, SeriesKey series, long from, long to) =>
        state
            .Range(series.Collection, DayOf(from), DayOf(to - 1))
            .SelectMany(day => DayBlock.Decode(day.Value, series.Columns))
            .Where(row => row.Key >= from && row.Key < to);

    /// <summary>The rows with times up to <paramref name="last"/>, newest first.</summary>
    public static IEnumerable<SeriesRow> RowsNewestFirst(this IStateReader state, SeriesKey series, long last)
    {
        var days = new LogKey<byte[]>(series.Collection) { Codec = ValueCodec.Bytes };
        return state
            .NewestFirst(days, DayOf(last))
            .SelectMany(day => Enumerable.Reverse(DayBlock.Decode(day.Value, series.Columns)))
            .Where(row => row.Key <= last);
    }

    /// <summary>The whole days that hold any of a span, each by column.</summary>
    public static IEnumerable<DayBlock.Reader> Days(this IStateReader state, SeriesKey series, long from, long to) =>
        state
            .Range(series.Collection, DayOf(from), DayOf(to - 1))
            .Select(day => new DayBlock.Reader(day.Value, series.Columns));

    /// <summary>The rows of a span by column, without the texts.</summary>
    public static (long[] Keys, double[][] Columns) Columns(
        this IStateReader state,
        SeriesKey series,
        long from,
        long to
    )
    {
        var keys = new List<long>();
        var values = Array.ConvertAll(series.Columns, _ => new List<double>());

        // A day at a time, so that decades of whole days are never in memory together.
        foreach (var day in state.Days(series, from, to))
        {
            var (first, end) = day.Between(from, to);
            keys.AddRange(day.Keys[first..end]);
            for (var column = 0; column < values.Length; column++)
            {
                var stored = day.Column(column);
                if (stored.IsEmpty)
                {
                    values[column].AddRange(Enumerable.Repeat(double.NaN, end - first));
                }
                else
                {
                    values[column].AddRange(stored[first..end]);
                }
            }
        }

        return ([.. keys], Array.ConvertAll(values, column => column.ToArray()));
    }

    /// <summary>The number of the entry that holds a time.</summary>
    public static long DayOf(long time) => IsoTime.Floor(time, Duration.Day) / Duration.Day;
}

namespace Plimsoll.Streaming.State;

/// <summary>The day of a series that a step is writing rows to. It is encoded once, and not for each row.</summary>
internal sealed class OpenDay
{
    private readonly SortedList<long, SeriesRow> rows = [];
    private readonly string[] columns;

    /// <param name="day">Its number, from 1970.</param>
    /// <param name="writtenColumns">The columns of the rows to come.</param>
    /// <param name="stored">The day as it was stored before, if it was.</param>
    public OpenDay(long day, string[] writtenColumns, byte[]? stored)
    {
        Day = day;
        columns = writtenColumns;
        if (stored is null)
        {
            return;
        }

        // The day's earlier rows keep any columns that are no longer written.
        var otherColumns = new List<string>();
        DayBlock.Decode(stored, writtenColumns, otherColumns);
        columns = [.. writtenColumns, .. otherColumns];
        foreach (var row in DayBlock.Decode(stored, columns))
        {
            rows.Add(row.Key, row);
        }
    }

    public long Day { get; }

    public void Put(SeriesRow row) => rows[row.Key] = row;

    public byte[] Encode() => DayBlock.Encode(columns, rows.Values);
}

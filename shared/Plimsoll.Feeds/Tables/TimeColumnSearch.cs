using Plimsoll.Domain.Feeds;
using Plimsoll.Feeds.Text;

namespace Plimsoll.Feeds.Tables;

/// <summary>Finds the columns of a table that hold its time, by their headings and their first cells.</summary>
internal static class TimeColumnSearch
{
    /// <summary>The year, the month and the day.</summary>
    public const int PartsOfDate = 3;

    private const int RowsJudged = 20;

    private static readonly string[] DateKeys = ["date", "dateutc", "datum", "day"];
    private static readonly string[] TimeOfDayKeys = ["time", "timeutc", "hour", "hhmm"];

    private static readonly string[] WholeTimeKeys =
    [
        "time",
        "datetime",
        "timestamp",
        "dateandtime",
        "timeutc",
        "datetimeutc",
        "timestamputc",
        "utc",
        "utctime",
        "epochtime",
        "epoch",
        "unixtime",
        "unixtimestamp",
        "validtime",
        "date",
        "dateutc",
        "wavetime",
        "timems",
        "timestampms",
        "epochms",
        "fecha",
    ];

    private static readonly string[][] PartKeys =
    [
        ["year", "yyyy", "yy", "yr", "aa"],
        ["month", "mo", "mon", "mm"],
        ["day", "dd", "dy"],
        ["hour", "hh", "hr"],
        ["minute", "min", "mn"],
        ["second", "sec", "ss"],
    ];

    /// <summary>The columns that the user maps as the time, or else those that are found.</summary>
    public static int[] MappedOrFound(Table table, ColumnMap map) =>
        map.Time.Length > 0 ? Array.ConvertAll(map.Time, table.RequireColumn) : Find(table);

    /// <returns>One column, a date and a time of day, or the parts from the year on. Empty if there are none.</returns>
    public static int[] Find(Table table)
    {
        var sample = table.Rows.Take(RowsJudged).ToList();
        var date = table.Find(DateKeys);
        var timeOfDay = table.Find(TimeOfDayKeys);
        if (timeOfDay >= 0 && HoldsDates(sample, date) && !HoldsDates(sample, timeOfDay))
        {
            return [date, timeOfDay];
        }

        var whole = table.Find(WholeTimeKeys);
        var parts = FindParts(table);
        if (parts.Length >= PartsOfDate && !HoldsDates(sample, whole))
        {
            return parts.Length == PartsOfDate && timeOfDay >= 0 ? [.. parts, timeOfDay] : parts;
        }

        return whole >= 0 ? [whole] : FindByCells(sample, table.Headings.Length);
    }

    // NDBC's month is MM, and its minute mm.
    private static int[] FindParts(Table table)
    {
        var parts = Array.ConvertAll(PartKeys, table.Find);
        var lastMm = Array.FindLastIndex(table.Headings, heading => heading.Key == "mm");
        if (parts is [_, var month, _, >= 0, < 0, _] && lastMm != month)
        {
            parts[^2] = lastMm;
        }

        return [.. parts.TakeWhile(column => column >= 0)];
    }

    // Under an unknown heading, digits such as 20200131 are not trusted to be a date.
    private static int[] FindByCells(List<TableRow> sample, int columnCount)
    {
        for (var column = 0; column < columnCount; column++)
        {
            if (HoldsDates(sample, column) && !sample.TrueForAll(row => Fields.TryNumber(row[column], out _)))
            {
                return [column];
            }
        }

        return [];
    }

    // More than half of the cells must be dates.
    private static bool HoldsDates(List<TableRow> sample, int column) =>
        column >= 0 && 2 * sample.Count(row => DateText.Parse(row[column]) is not null) > sample.Count;
}

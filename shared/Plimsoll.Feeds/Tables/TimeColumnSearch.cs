using Plimsoll.Feeds.Text;

namespace Plimsoll.Feeds.Tables;

/// <summary>Finds the columns of a table that hold its time, by their headings and their first cells.</summary>
internal static class TimeColumnSearch
{
    private const int RowsJudged = 20;

    // The year, the month and the day.
    private const int PartsOfDate = 3;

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
    ];

    private static readonly string[][] PartKeys =
    [
        ["year", "yyyy", "yy", "yr"],
        ["month", "mo", "mon", "mm"],
        ["day", "dd", "dy"],
        ["hour", "hh", "hr"],
        ["minute", "min", "mn"],
        ["second", "sec", "ss"],
    ];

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
        var parts = PartKeys.Select(table.Find).TakeWhile(column => column >= 0).ToArray();
        if (parts.Length >= PartsOfDate && !HoldsDates(sample, whole))
        {
            return parts.Length == PartsOfDate && timeOfDay >= 0 ? [.. parts, timeOfDay] : parts;
        }

        return whole >= 0 ? [whole] : FindByCells(sample, table.Headings.Length);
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

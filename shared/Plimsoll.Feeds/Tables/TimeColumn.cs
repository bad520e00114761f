using Plimsoll.Common;
using Plimsoll.Domain.Feeds;
using Plimsoll.Feeds.Text;

namespace Plimsoll.Feeds.Tables;

/// <summary>
/// Reads the times of a table, from one column or several. How they are written is settled for the whole table first.
/// </summary>
internal sealed class TimeColumn
{
    // In the years 1900 and 2198. A time outside is taken as damage.
    private const double EarliestTime = -2.2e9;
    private const double LatestTime = 7.2e9;

    // One order of day and month must be this many times as common as the other, whose dates are then taken as damage.
    private const int DatesPerStrayDate = 50;

    private readonly Table table;
    private readonly TimeLabel label;
    private readonly ZoneClock? zoneClock;
    private readonly DateOrder order;

    // Null if the cells are dates.
    private readonly TimeCount? count;

    /// <param name="table">The table to read.</param>
    /// <param name="columns">One column, a date and a time of day, or the parts of a time from the year on.</param>
    /// <param name="map">The user's choice of a zone, and of the order of day and month.</param>
    /// <exception cref="BadInputException">The times are ambiguous.</exception>
    public TimeColumn(Table table, int[] columns, ColumnMap map)
    {
        this.table = table;
        Columns = columns;
        label = new TimeLabel(columns.Select(column => table.Headings[column]));
        zoneClock = map.Zone is { } zone ? new ZoneClock(zone) : null;
        count = columns is [var only] ? TimeCount.Detect(table, only) : null;
        if (count is null)
        {
            order = map.Order ?? label.Order ?? DetectOrder();
        }
    }

    public int[] Columns { get; }

    /// <summary>Whether a time was read that has no zone of its own, in a table that gives none.</summary>
    public bool AssumedUtc { get; private set; }

    /// <summary>Whether the cells are Unix seconds as they stand.</summary>
    public bool IsUnixSeconds => count == TimeCount.UnixSeconds;

    /// <summary>
    /// The time of a row, to the nearest second. Rows must come in their order: see <see cref="ZoneClock"/>.
    /// </summary>
    /// <returns>Unix seconds; null if the cells hold no time, which is noted as damage.</returns>
    /// <exception cref="BadInputException">The heading names a local zone, and the user has given none.</exception>
    public long? Read(TableRow row, Damage damage) =>
        ReadWithFraction(row, damage) is { } seconds ? (long)Math.Round(seconds) : null;

    /// <summary>As <see cref="Read"/>, with the fraction of a second.</summary>
    public double? ReadWithFraction(TableRow row, Damage damage)
    {
        var text = TextOf(row);
        var time = Parse(text);
        if (time is null)
        {
            var inZone = zoneClock is null ? "" : $" in {zoneClock.ZoneId}";
            damage.SkipLine(
                row.Line,
                $"'{TextFile.Excerpt(text)}' is not a date and time{inZone}; the line is skipped."
            );
        }

        return time;
    }

    private double? Parse(string text)
    {
        if (count is null)
        {
            return DateText.Parse(text) is { } date ? ToUtc(date.ClockSeconds(order), date.Offset) : null;
        }

        int? offset = count.IsUtc ? 0 : null;
        return Fields.TryNumber(text, out var number) ? ToUtc(count.ClockSeconds(number), offset) : null;
    }

    /// <param name="clockSeconds">Seconds from 1970 on some clock; null if the cell has no time.</param>
    /// <param name="offset">How far that clock is ahead of UTC; null if the cell does not say.</param>
    private double? ToUtc(double? clockSeconds, int? offset)
    {
        if (clockSeconds is not (> EarliestTime and < LatestTime and double clock))
        {
            return null;
        }

        if (offset is not null)
        {
            return clock - offset;
        }

        var wholeSeconds = Math.Round(clock);
        var utc = zoneClock is null ? TakeAsUtc(wholeSeconds) : zoneClock.ToUtc(wholeSeconds);
        return utc + (clock - wholeSeconds);
    }

    private long TakeAsUtc(double clockSeconds)
    {
        if (label.NamesLocalZone)
        {
            var heading = TextFile.Excerpt(table.Headings[Columns[^1]].Text);
            throw new BadInputException(
                $"{table.Name}:{table.HeaderLine}: '{heading}' is not in UTC. "
                    + "Map the column with its zone, as in 'zone: Europe/Oslo' or 'zone: +01:00'."
            );
        }

        AssumedUtc = !label.NamesUtc;
        return (long)clockSeconds;
    }

    private string TextOf(TableRow row) =>
        Columns switch
        {
            [var whole] => row[whole],
            [var date, var timeOfDay] => JoinDateAndTime(row[date], row[timeOfDay]),
            _ => JoinParts(row),
        };

    // A spreadsheet gives a date its midnight, and a time of day a date of 1899.
    private static string JoinDateAndTime(string date, string timeOfDay) =>
        $"{date.Replace("T00:00:00", "")} {timeOfDay.Split('T')[^1]}";

    private string JoinParts(TableRow row)
    {
        string Part(int index) => index < Columns.Length ? row[Columns[index]].PadLeft(2, '0') : "00";

        // The fourth part may be a whole time of day, such as 1250 or 12:50.
        var hour = Part(3);
        var timeOfDay = hour.Length > 2 ? hour : $"{hour}:{Part(4)}:{Part(5)}";
        return $"{WithCentury(Part(0))}-{Part(1)}-{Part(2)} {timeOfDay}";
    }

    // Two-digit years run from 1970 to 2069, as in DateText.
    private static string WithCentury(string year)
    {
        if (year.Length != 2)
        {
            return year;
        }

        return string.CompareOrdinal(year, "70") < 0 ? $"20{year}" : $"19{year}";
    }

    // A number above 12 can only be the day.
    private DateOrder DetectOrder()
    {
        TableRow? firstOpen = null;
        var dayFirstLines = new List<int>();
        var monthFirstLines = new List<int>();
        foreach (var row in table.Rows)
        {
            if (ParseIfOrderMatters(TextOf(row)) is not { } date)
            {
                continue;
            }

            firstOpen ??= row;
            if (date is { First: > 12 and <= 31, Second: <= 12 })
            {
                dayFirstLines.Add(row.Line);
            }
            else if (date is { Second: > 12 and <= 31, First: <= 12 })
            {
                monthFirstLines.Add(row.Line);
            }
        }

        return firstOpen is { } example ? ChooseOrder(dayFirstLines, monthFirstLines, example) : DateOrder.DayFirst;
    }

    private static DateText? ParseIfOrderMatters(string text)
    {
        // A look at the start spares most tables the parsing of every date twice.
        var startsWithDayOrMonth = text is [_, '/' or '-', ..] or [_, _, '/' or '-', ..];
        var date = startsWithDayOrMonth ? DateText.Parse(text) : null;
        return date is { IsOrderOpen: true } open && open.First != open.Second ? open : null;
    }

    private DateOrder ChooseOrder(List<int> dayFirstLines, List<int> monthFirstLines, TableRow example)
    {
        if (dayFirstLines.Count > DatesPerStrayDate * monthFirstLines.Count)
        {
            return DateOrder.DayFirst;
        }

        if (monthFirstLines.Count > DatesPerStrayDate * dayFirstLines.Count)
        {
            return DateOrder.MonthFirst;
        }

        if (dayFirstLines.Count == 0)
        {
            throw new BadInputException(
                $"{table.Name}:{example.Line}: '{TextFile.Excerpt(TextOf(example))}' is ambiguous: "
                    + "no date in the file shows whether the day or the month comes first. "
                    + "Write dates as 2020-04-03, or map the column with 'order: day_first' or 'order: month_first'."
            );
        }

        throw new BadInputException(
            $"{table.Name}: the dates are ambiguous: line {dayFirstLines[0]} has the day first, "
                + $"and line {monthFirstLines[0]} the month. Write them as 2020-04-03."
        );
    }
}

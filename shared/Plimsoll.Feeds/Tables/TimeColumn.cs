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

    private static readonly string[] ZoneKeys = ["utcoffset", "timezone", "utcoffsetseconds"];

    private readonly Table table;
    private readonly TimeLabel label;
    private readonly ZoneClock? zoneClock;
    private readonly int zoneColumn;
    private readonly Dictionary<string, ZoneClock?> clocksByCell = [];

    // Settling it takes a pass over the whole table, so it waits for the first date whose order is open.
    private readonly Lazy<DateOrder> order;

    // Null if the cells are dates.
    private readonly TimeCount? count;

    /// <param name="table">The table to read.</param>
    /// <param name="columns">One column, a date and a time of day, or the parts of a time from the year on.</param>
    /// <param name="map">The user's choice of a zone, and of the order of day and month.</param>
    public TimeColumn(Table table, int[] columns, ColumnMap map)
    {
        this.table = table;
        Columns = columns;
        label = new TimeLabel(columns.Select(column => table.Headings[column]));
        var certainZone = table.Zone is { IsCertain: true } stated ? stated.Zone : null;
        var zoneOfFile = label.NamesUtc || label.NamesLocalZone ? label.Offset : table.Zone?.Zone;
        var zone = certainZone ?? map.Zone ?? zoneOfFile;
        zoneClock = zone is null ? null : new ZoneClock(zone);
        zoneColumn = zoneClock is null && !label.NamesUtc ? table.Find(ZoneKeys) : -1;
        count = columns is [var only] ? TimeCount.Detect(table, only) : null;
        order = new Lazy<DateOrder>(() => DateOrders.Settle(table, TextOf, map.Order ?? label.Order));
    }

    public int[] Columns { get; }

    /// <summary>Whether a time was read that has no zone of its own, in a table that gives none.</summary>
    public bool AssumedUtc { get; private set; }

    /// <summary>Whether the zone is given outside the cells of the time.</summary>
    public bool HasZone => zoneClock is not null || zoneColumn >= 0;

    /// <summary>Whether the cells are Unix seconds as they stand.</summary>
    public bool IsUnixSeconds => count == TimeCount.UnixSeconds;

    /// <summary>
    /// The time of a row, to the nearest second. Rows must come in their order: see <see cref="ZoneClock"/>.
    /// </summary>
    /// <returns>Unix seconds; null if the cells hold no time, which is noted as damage.</returns>
    /// <exception cref="BadInputException">The dates are ambiguous, or local in a zone that is not given.</exception>
    public long? Read(TableRow row, Damage damage) =>
        ReadWithFraction(row, damage) is { } seconds ? (long)Math.Round(seconds) : null;

    /// <summary>As <see cref="Read"/>, with the fraction of a second.</summary>
    public double? ReadWithFraction(TableRow row, Damage damage)
    {
        var text = TextOf(row);
        var time = Parse(text, zoneColumn < 0 ? zoneClock : ClockOf(row));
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

    // Null if the row's cell names no zone for certain.
    private ZoneClock? ClockOf(TableRow row)
    {
        var cell = row[zoneColumn];
        if (!clocksByCell.TryGetValue(cell, out var clock))
        {
            var isInSeconds = table.Headings[zoneColumn].Key.EndsWith("seconds", StringComparison.Ordinal);
            var zone = isInSeconds ? TimeZones.FromStatedSeconds(table.Name, cell) : TimeZones.ParseStated(cell);
            clock = zone is null ? null : new ZoneClock(zone);
            clocksByCell[cell] = clock;
        }

        return clock;
    }

    private double? Parse(string text, ZoneClock? zone)
    {
        if (count is null)
        {
            if (DateText.Parse(text) is not { } date)
            {
                return null;
            }

            return ToUtc(date.ClockSeconds(date.IsOrderOpen ? order.Value : default), date.Offset, zone);
        }

        int? offset = count.IsUtc ? 0 : null;
        return Fields.TryNumber(text, out var number) ? ToUtc(count.ClockSeconds(number), offset, zone) : null;
    }

    /// <param name="clockSeconds">Seconds from 1970 on some clock; null if the cell has no time.</param>
    /// <param name="offset">How far that clock is ahead of UTC; null if the cell does not say.</param>
    /// <param name="zone">The clock of a cell that does not say; null if nothing else does.</param>
    private double? ToUtc(double? clockSeconds, int? offset, ZoneClock? zone)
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
        var utc = zone is null ? TakeAsUtc(wholeSeconds) : zone.ToUtc(wholeSeconds);
        return utc + (clock - wholeSeconds);
    }

    private long TakeAsUtc(double clockSeconds)
    {
        var isSaidToBeLocal = !label.NamesUtc && (table.Zone is not null || zoneColumn >= 0);
        if (label.NamesLocalZone || isSaidToBeLocal)
        {
            var heading = TextFile.Excerpt(table.Headings[Columns[^1]].Text);
            var source = label.NamesLocalZone
                ? "its heading"
                : TextFile.Excerpt(table.Zone?.Text ?? "its column of zones");
            throw new BadInputException(
                $"{table.Name}:{table.HeaderLine}: '{heading}' is not in UTC, by {source}. "
                    + "Map it with its zone, as in 'columns: {time: {zone: Europe/Oslo}}' or with 'zone: +01:00'."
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
}

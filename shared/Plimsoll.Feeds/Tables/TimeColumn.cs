using Plimsoll.Common;
using Plimsoll.Domain.Feeds;
using Plimsoll.Domain.Sea;
using Plimsoll.Feeds.Text;

namespace Plimsoll.Feeds.Tables;

/// <summary>Reads the times of a table, from one column or several. How they are written is settled for the whole table first.</summary>
internal sealed class TimeColumn
{
    private static readonly string[] WholeKeys =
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

    private readonly Table table;
    private readonly TimeZoneInfo? zone;
    private readonly DateOrder order;

    // Numbers count in these seconds from this origin; null if the cells are dates.
    private readonly (double Seconds, double Origin, bool Utc)? count;
    private (long Time, int Direction) last;

    /// <exception cref="BadInputException">The times are ambiguous.</exception>
    public TimeColumn(Table table, int[] columns, ColumnMap map)
    {
        this.table = table;
        Columns = columns;
        zone = map.Zone;
        var label = string.Join(
                ' ',
                columns.Select(column => $"{table.Headings[column].Text} {table.Headings[column].Unit}")
            )
            .ToLowerInvariant();
        var words = Heading.Of(label.Replace('(', ' ').Replace('[', ' ')).Words;
        count =
            columns.Length == 1
                ? CountOf(
                    table.Headings[columns[0]],
                    [.. table.Rows.Select(row => row[columns[0]]).Where(cell => cell.Length > 0).Take(200)]
                )
                : null;
        order = map.Order
            ?? (
                label.Contains("dd/mm") || label.Contains("dd-mm-y") ? DateOrder.DayFirst
                : label.Contains("mm/dd/y") || label.Contains("mm-dd-y") ? DateOrder.MonthFirst
                : (DateOrder?)null
            )
            ?? (count is null ? OrderOf() : DateOrder.DayFirst);
        StatesZone = zone is not null || count?.Utc == true || words.Intersect(["utc", "gmt", "z", "zulu"]).Any();
        ForeignZone =
            zone is null
            && (
                label.Contains("utc+")
                || label.Contains("utc-")
                || label.Contains("gmt+")
                || label.Contains("gmt-")
                || words.Any(IsLocalZone)
            );
    }

    public int[] Columns { get; }

    /// <summary>Whether a time was read that has no zone of its own, in a table that gives none.</summary>
    public bool AssumedUtc { get; private set; }

    /// <summary>Whether its cells are Unix seconds as they stand.</summary>
    public bool CountsSeconds => count is (1, 0, true);

    private bool StatesZone { get; }

    private bool ForeignZone { get; }

    /// <summary>The columns that hold the time: one, a date and a time of day, or its parts from the year on. Empty if there are none.</summary>
    public static int[] Find(Table table)
    {
        var date = table.Find("date", "dateutc", "datum", "day");
        var time = table.Find("time", "timeutc", "hour", "hhmm");
        var sample = table.Rows.Take(20).ToList();
        bool HoldsDates(int column) =>
            column >= 0 && 2 * sample.Count(row => DateText.Parse(row[column]) is not null) > sample.Count;
        var parts = PartKeys.Select(table.Find).TakeWhile(column => column >= 0).ToArray();
        return HoldsDates(date) && time >= 0 && !HoldsDates(time) ? [date, time]
            : parts.Length >= 3 && !HoldsDates(table.Find(WholeKeys))
                ? (parts.Length == 3 && time >= 0 ? [.. parts, time] : parts)
            : table.Find(WholeKeys) is >= 0 and var whole ? [whole]
            :
            [
                .. Enumerable
                    .Range(0, table.Headings.Length)
                    .Where(column =>
                        HoldsDates(column) && !sample.TrueForAll(row => Fields.TryNumber(row[column], out _))
                    )
                    .Take(1),
            ];
    }

    /// <summary>Unix seconds; null if the cells hold no time, which is noted. Rows must come in their order, which tells apart the hour that a clock repeats in autumn.</summary>
    /// <exception cref="BadInputException">The heading names a zone, and none is configured.</exception>
    public long? Read(TableRow row, Damage damage) =>
        Seconds(row, damage) is { } seconds ? (long)Math.Round(seconds) : null;

    /// <summary>The same with the fraction of a second.</summary>
    public double? Seconds(TableRow row, Damage damage)
    {
        var text = TextOf(row);
        var clock = (double?)null;
        var offset = (int?)null;
        if (count is var (seconds, origin, utc))
        {
            (clock, offset) = (
                Fields.TryNumber(text, out var number) ? origin + (number * seconds) : null,
                utc ? 0 : null
            );
        }
        else if (DateText.Parse(text) is { } date)
        {
            (clock, offset) = (date.OnItsClock(order), date.Offset);
        }

        // From 1900 to 2200.
        if (
            clock is not (> -2.2e9 and < 7.2e9)
            || (offset is null ? InZone(Math.Round(clock.Value)) + (clock - Math.Round(clock.Value)) : clock - offset)
                is not { } time
        )
        {
            damage.SkipLine(
                row.Line,
                $"'{TextFile.Excerpt(text)}' is not a date and time{(zone is null ? "" : $" in {zone.Id}")}; the line is skipped."
            );
            return null;
        }

        return time;
    }

    private static bool IsLocalZone(string word) =>
        word
            is "local"
                or "lst"
                or "ldt"
                or "cet"
                or "cest"
                or "mez"
                or "bst"
                or "eet"
                or "est"
                or "edt"
                or "cst"
                or "cdt"
                or "pst"
                or "pdt"
                or "ast"
                or "nst"
                or "hst"
                or "akst"
                or "aest"
                or "awst"
                or "nzst"
                or "jst"
                or "kst"
                or "ist"
                or "sgt"
                or "brt";

    private static (double, double, bool)? CountOf(Heading heading, string[] cells)
    {
        if (
            heading.Unit.Split(" since ", 2) is [var unit, var from]
            && DateText.Parse(from.Trim()) is { } origin
            && origin.OnItsClock(DateOrder.DayFirst) is { } start
            && unit.Trim().ToLowerInvariant().TrimEnd('s') switch
            {
                "millisecond" => 0.001,
                "second" or "sec" or "" => 1,
                "minute" => 60,
                "hour" => 3600,
                "day" => 86_400,
                _ => 0.0,
            }
                is > 0
                    and var length
            && !cells.Any(cell => cell.Contains(':'))
        )
        {
            return (length, start - (origin.Offset ?? 0), true);
        }

        // Digits that all spell dates, as 2020013112 does, are dates. As seconds since 1970 they would lie after 2030.
        var numbers = cells
            .Select(cell => Fields.TryNumber(cell, out var number) ? number : double.NaN)
            .Where(double.IsFinite)
            .Order()
            .ToArray();
        return
            2 * numbers.Length <= cells.Length
            || 10
                * cells.Count(cell =>
                    DateText.Parse(cell) is { Year: >= 1900 and < 2100 } date && date.OnItsClock(default) is not null
                )
                > 9 * cells.Length
            ? null
            : numbers[numbers.Length / 2] switch
            {
                > 1e17 => (1e-9, 0, true),
                > 1e14 => (1e-6, 0, true),
                > 1e11 => (1e-3, 0, true),
                > 1e8 => (1, 0, true),

                // A spreadsheet's days since 1899-12-30.
                > 20_000
                and < 80_000 when Units.Into(SeaVariable.Tp, heading.Unit) is null || heading.Unit.Length == 0 => (
                    86_400,
                    -25_569 * 86_400.0,
                    false
                ),
                _ => null,
            };
    }

    private string TextOf(TableRow row)
    {
        string Part(int i) => i < Columns.Length ? row[Columns[i]].PadLeft(2, '0') : "00";
        return Columns.Length switch
        {
            1 => row[Columns[0]],

            // A spreadsheet gives a date its midnight, and a time of day a date of 1899.
            2 => $"{row[Columns[0]].Replace("T00:00:00", "")} {row[Columns[1]].Split('T')[^1]}",
            _ =>
                $"{(Part(0).Length == 2 ? string.CompareOrdinal(Part(0), "70") < 0 ? "20" : "19" : "")}{Part(0)}-{Part(1)}-{Part(2)} {Part(3)}{(Part(3).Length > 2 ? "" : $":{Part(4)}:{Part(5)}")}",
        };
    }

    private DateOrder OrderOf()
    {
        var dayFirst = new List<TableRow>();
        var monthFirst = new List<TableRow>();
        var open = (TableRow?)null;
        foreach (var row in table.Rows.Where(row => TextOf(row) is [_, '/' or '-', ..] or [_, _, '/' or '-', ..]))
        {
            if (DateText.Parse(TextOf(row)) is { Open: true } date && date.First != date.Second)
            {
                open ??= row;
                (
                    date is { First: > 12 and <= 31, Second: <= 12 } ? dayFirst
                    : date is { Second: > 12 and <= 31, First: <= 12 } ? monthFirst
                    : null
                )?.Add(row);
            }
        }

        // One stray date among thousands is damage, and not a second order.
        return open is null || dayFirst.Count > 50 * monthFirst.Count ? DateOrder.DayFirst
            : monthFirst.Count > 50 * dayFirst.Count ? DateOrder.MonthFirst
            : throw new BadInputException(
                dayFirst.Count == 0
                    ? $"{table.Name}:{open.Value.Line}: '{TextFile.Excerpt(TextOf(open.Value))}' is ambiguous: no date in the file shows whether the day or the month comes first. "
                        + "Write dates as 2020-04-03, or map the column with 'order: day_first' or 'order: month_first'."
                    : $"{table.Name}: the dates are ambiguous: line {dayFirst[0].Line} has the day first, and line {monthFirst[0].Line} the month. Write them as 2020-04-03."
            );
    }

    private long? InZone(double clock)
    {
        if (zone is null)
        {
            AssumedUtc |= !StatesZone;
            return ForeignZone
                ? throw new BadInputException(
                    $"{table.Name}:{table.HeaderLine}: '{TextFile.Excerpt(table.Headings[Columns[^1]].Text)}' is not in UTC. Map the column with its zone, as in 'zone: Europe/Oslo' or 'zone: +01:00'."
                )
                : (long)clock;
        }

        var local = DateTime.SpecifyKind(DateTime.UnixEpoch.AddSeconds(clock), DateTimeKind.Unspecified);
        if (zone.IsInvalidTime(local))
        {
            return null;
        }

        var times = (zone.IsAmbiguousTime(local) ? zone.GetAmbiguousTimeOffsets(local) : [zone.GetUtcOffset(local)])
            .Select(offset => (long)(clock - offset.TotalSeconds))
            .Order()
            .ToArray();

        // Of two instants, the nearer one that goes on in the direction of the rows before.
        var onward = times
            .Where(time => Math.Sign(time - last.Time) == last.Direction)
            .DefaultIfEmpty(times[0])
            .MinBy(time => Math.Abs(time - last.Time));
        last = (onward, onward < last.Time ? -1 : 1);
        return onward;
    }
}

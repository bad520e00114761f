using Plimsoll.Common;
using Plimsoll.Domain.Feeds;
using Plimsoll.Feeds.Text;

namespace Plimsoll.Feeds.Tables;

/// <summary>How a column of numbers counts time.</summary>
/// <param name="SecondsPerUnit">The length of the unit.</param>
/// <param name="Origin">The time of the number 0, in seconds from 1970.</param>
/// <param name="IsUtc">Whether the count is in UTC. A spreadsheet's days are on whatever clock its user had.</param>
internal sealed record TimeCount(double SecondsPerUnit, double Origin, bool IsUtc)
{
    // The numbers that are taken for a spreadsheet's days: those of the years from 1954 to 2119.
    public const double FirstSpreadsheetDay = 20_000;
    public const double LastSpreadsheetDay = 80_000;

    /// <summary>How much later the other origin of a workbook's days is.</summary>
    public const double DaysFrom1900To1904 = 1462;

    // Spreadsheets count from 1899-12-30.
    private const double SpreadsheetDaysBefore1970 = 25_569;

    private const int CellsJudged = 200;

    public static TimeCount UnixSeconds { get; } = SinceUnixEpoch(1);

    private static TimeCount SpreadsheetDays { get; } =
        new(Duration.Day, -SpreadsheetDaysBefore1970 * Duration.Day, IsUtc: false);

    /// <summary>Null if the column holds dates, or numbers that are no time.</summary>
    public static TimeCount? Detect(Table table, int column)
    {
        var unit = table.Headings[column].Unit;
        var cells = table.Rows.Select(row => row[column]).Where(cell => cell.Length > 0).Take(CellsJudged).ToArray();
        if (ParseUnit(unit) is { } stated && !cells.Any(cell => cell.Contains(':')))
        {
            return stated;
        }

        var numbers = cells.Select(cell => Fields.NumberOrNaN(cell)).Where(double.IsFinite).Order().ToArray();
        var areMostlyNumbers = 2 * numbers.Length > cells.Length;
        if (!areMostlyNumbers || SpellDates(cells))
        {
            return null;
        }

        var count = GuessFromSize(median: numbers[numbers.Length / 2], unit);
        if (count == SpreadsheetDays && table.CountsFrom1904)
        {
            return SpreadsheetDays with { Origin = SpreadsheetDays.Origin + (DaysFrom1900To1904 * Duration.Day) };
        }

        return count;
    }

    /// <summary>The time of a number, in seconds from 1970 on the column's clock.</summary>
    public double ClockSeconds(double number) => Origin + (number * SecondsPerUnit);

    private static TimeCount SinceUnixEpoch(double secondsPerUnit) => new(secondsPerUnit, 0, IsUtc: true);

    // A unit of the CF conventions, such as "days since 1950-01-01".
    private static TimeCount? ParseUnit(string unit)
    {
        if (unit.Split(" since ", 2) is not [var name, var since] || SecondsIn(name) is not { } secondsPerUnit)
        {
            return null;
        }

        if (DateText.Parse(since.Trim()) is not { } origin || origin.ClockSeconds(DateOrder.DayFirst) is not { } start)
        {
            return null;
        }

        return new TimeCount(secondsPerUnit, start - (origin.Offset ?? 0), IsUtc: true);
    }

    // Taking off the plural leaves nothing of "s".
    private static double? SecondsIn(string unit) =>
        unit.Trim().ToLowerInvariant().TrimEnd('s') switch
        {
            "nanosecond" => 1e-9,
            "microsecond" => 1e-6,
            "millisecond" => 0.001,
            "second" or "sec" or "" => 1,
            "minute" => Duration.Minute,
            "hour" => Duration.Hour,
            "day" => Duration.Day,
            _ => null,
        };

    // Digits of which more than nine in ten spell dates, as 2020013112 does, are dates. As seconds since 1970 they
    // would lie after 2030.
    private static bool SpellDates(string[] cells)
    {
        static bool IsDate(string cell) =>
            DateText.Parse(cell) is { Year: >= 1900 and < 2100 } date && date.ClockSeconds(default) is not null;

        return 10 * cells.Count(IsDate) > 9 * cells.Length;
    }

    // Each unit of Unix time is taken from the number at which it reaches 1973.
    private static TimeCount? GuessFromSize(double median, string unit)
    {
        var isInSeconds = unit.Length > 0 && Units.IsSeconds(unit);
        return median switch
        {
            > 1e17 => SinceUnixEpoch(1e-9),
            > 1e14 => SinceUnixEpoch(1e-6),
            > 1e11 => SinceUnixEpoch(1e-3),
            > 1e8 => UnixSeconds,
            > FirstSpreadsheetDay and < LastSpreadsheetDay when !isInSeconds => SpreadsheetDays,
            _ => null,
        };
    }
}

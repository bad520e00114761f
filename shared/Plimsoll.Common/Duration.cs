using System.Globalization;

namespace Plimsoll.Common;

/// <summary>
/// Lengths of time as users write them, such as 30min, 6h or 1y. A year has 365.25 days, and a month is a twelfth of
/// it.
/// </summary>
internal static class Duration
{
    public const long Minute = 60;
    public const long Hour = 3600;
    public const long Day = 86_400;
    public const long Year = 31_557_600;

    // About 30,000 years: beyond any use, and far from overflowing when it is added to a time.
    private const double TooManySeconds = 1e12;

    // Format takes the first unit that fits. Weeks come last, so that they are read but never written.
    private static readonly TimeUnit[] Units =
    [
        new(Year, ["y", "yr", "year", "years"]),
        new(Year / 12, ["mo", "month", "months"]),
        new(Day, ["d", "day", "days"]),
        new(Hour, ["h", "hr", "hour", "hours"]),
        new(Minute, ["min", "m", "minute", "minutes"]),
        new(1, ["s", "sec", "second", "seconds"]),
        new(7 * Day, ["w", "week", "weeks"]),
    ];

    /// <summary>The whole seconds in a text, or null if it is not a length of time. Only zero needs no unit.</summary>
    public static long? Parse(string text)
    {
        var unitLength = text.Reverse().TakeWhile(char.IsAsciiLetter).Count();
        if (!double.TryParse(text[..^unitLength], NumberStyles.Float, CultureInfo.InvariantCulture, out var count))
        {
            return null;
        }

        var unitName = text[^unitLength..];
        var unit = Array.Find(Units, known => known.Names.Contains(unitName, StringComparer.OrdinalIgnoreCase));
        if (unit is null)
        {
            return count == 0 ? 0 : null;
        }

        var seconds = count * unit.Seconds;
        return seconds is >= 0 and < TooManySeconds ? (long)Math.Round(seconds) : null;
    }

    /// <summary>Writes a length of time in the largest unit that divides it.</summary>
    public static string Format(long seconds)
    {
        if (seconds <= 0)
        {
            return $"{seconds}s";
        }

        var unit = Units.First(known => seconds % known.Seconds == 0);
        return $"{seconds / unit.Seconds}{unit.Names[0]}";
    }

    /// <summary>A unit of time. The first of its names is the one that is written.</summary>
    private sealed record TimeUnit(long Seconds, string[] Names);
}

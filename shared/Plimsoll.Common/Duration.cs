using System.Globalization;

namespace Plimsoll.Common;

/// <summary>Lengths of time as users write them, such as 30min, 6h or 1y. A year has 365.25 days, and a month is a twelfth of it.</summary>
internal static class Duration
{
    public const long Minute = 60,
        Hour = 3600,
        Day = 86_400,
        Year = 31_557_600;

    private static readonly (long Seconds, string[] Names)[] Units =
    [
        (Year, ["y", "yr", "year", "years"]),
        (Year / 12, ["mo", "month", "months"]),
        (Day, ["d", "day", "days"]),
        (Hour, ["h", "hr", "hour", "hours"]),
        (Minute, ["min", "m", "minute", "minutes"]),
        (1, ["s", "sec", "second", "seconds"]),
        (7 * Day, ["w", "week", "weeks"]),
    ];

    /// <summary>The whole seconds in a text, or null if it is not a length of time.</summary>
    public static long? Parse(string text)
    {
        var number = text[..(text.Length - text.Reverse().TakeWhile(char.IsAsciiLetter).Count())];
        var unit = Array
            .Find(Units, unit => unit.Names.Contains(text[number.Length..], StringComparer.OrdinalIgnoreCase))
            .Seconds;
        return
            double.TryParse(number, NumberStyles.Float, CultureInfo.InvariantCulture, out var count)
            && (unit > 0 || count == 0)
            && count * unit is >= 0 and < 1e12
            ? (long)Math.Round(count * unit)
            : null;
    }

    /// <summary>In the largest unit that divides it.</summary>
    public static string Format(long seconds)
    {
        var unit = Array.Find(Units, unit => seconds % unit.Seconds == 0 && (seconds > 0 || unit.Seconds == 1));
        return $"{seconds / unit.Seconds}{unit.Names[0]}";
    }
}

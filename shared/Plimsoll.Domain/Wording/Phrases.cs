using System.Globalization;
using Plimsoll.Common;

namespace Plimsoll.Domain.Wording;

/// <summary>Numbers and times as they stand in a sentence.</summary>
internal static class Phrases
{
    private const double LeastPlainNumber = 1e-3;
    private const double LargestPlainNumber = 1e9;

    /// <summary>A number to three significant digits, or to its whole part if that has more.</summary>
    public static string Number(double value)
    {
        var size = Math.Abs(value);
        var format = size is >= 100 and < LargestPlainNumber ? "0" : "g3";
        var isTiny = size is > 0 and < LeastPlainNumber;
        return value.ToString(isTiny ? "0.##e0" : format, CultureInfo.InvariantCulture);
    }

    /// <summary>A number with a unit that takes a plural, as "1 hour" or "2.5 years".</summary>
    public static string Count(double value, string unit)
    {
        var number = Number(value);
        return number == "1" ? $"1 {unit}" : $"{number} {unit}s";
    }

    /// <summary>A length of time, as "10 minutes", "24 hours" or "30 days".</summary>
    public static string Span(long seconds) =>
        seconds switch
        {
            >= Duration.Year => Count((double)seconds / Duration.Year, "year"),
            > 3 * Duration.Day => Count((double)seconds / Duration.Day, "day"),
            >= Duration.Hour => Count((double)seconds / Duration.Hour, "hour"),
            >= Duration.Minute => Count((double)seconds / Duration.Minute, "minute"),
            _ => Count(seconds, "second"),
        };

    /// <summary>As "2026-01-31 06:00 UTC".</summary>
    public static string Moment(long time) =>
        DateTimeOffset.FromUnixTimeSeconds(time).ToString("yyyy-MM-dd HH:mm 'UTC'", CultureInfo.InvariantCulture);

    /// <summary>The sentences that are there, with a space between them.</summary>
    public static string Sentences(params string?[] sentences) =>
        string.Join(' ', sentences.Where(sentence => !string.IsNullOrEmpty(sentence)));

    public static string Capitalised(string text) =>
        text.Length == 0 ? text : char.ToUpperInvariant(text[0]) + text[1..];
}

using System.Text.RegularExpressions;
using Plimsoll.Common;
using Plimsoll.Domain.Feeds;
using Plimsoll.Feeds.Text;

namespace Plimsoll.Feeds.Tables;

internal static partial class TimeZones
{
    /// <summary>No zone is further from UTC than so many seconds.</summary>
    public const long LargestOffset = 14 * Duration.Hour;

    /// <summary>A zone as an offset such as +01:00, or by a name such as Europe/Oslo; null if neither.</summary>
    public static ClockZone? Parse(string text)
    {
        // An offset is spelt as it would be at the end of a date.
        if (DateText.Parse($"2000-01-01 00:00 {text}") is { Offset: { } offset, SecondsOfDay: 0 })
        {
            return new ClockZone(text, offset);
        }

        return ZoneRules.Find(text) is null ? null : new ClockZone(text);
    }

    /// <summary>A zone as a file states it: hours, an offset or an IANA name; null for all else, such as CET.</summary>
    public static ClockZone? ParseStated(string text)
    {
        if (Fields.TryNumber(text, out var hours) && Math.Abs(hours * Duration.Hour) <= LargestOffset)
        {
            return FromSeconds(hours * Duration.Hour);
        }

        return StatedName().IsMatch(text) ? Parse(text) : null;
    }

    /// <summary>The zone of the first offset such as UTC+8 or GMT-03:30 in a text; null if it has none.</summary>
    public static ClockZone? OffsetIn(string text) =>
        Offset().Match(text) is { Success: true } offset ? Parse(offset.Value.Replace(" ", "")) : null;

    /// <exception cref="BadInputException">The text is not an offset in seconds.</exception>
    public static ClockZone FromStatedSeconds(string name, string text)
    {
        if (!Fields.TryNumber(text, out var seconds) || Math.Abs(seconds) > LargestOffset)
        {
            throw new BadInputException(
                $"{name}: its utc_offset_seconds is '{TextFile.Excerpt(text)}', which is no time zone's."
            );
        }

        return FromSeconds(seconds);
    }

    // A zone's offset must be whole minutes.
    private static ClockZone FromSeconds(double seconds) =>
        new("its zone", (long)(seconds / Duration.Minute) * Duration.Minute);

    // Etc/GMT+8 is a name, and lies eight hours behind UTC.
    [GeneratedRegex(@"(?<!/)(?:utc|gmt) ?[+-] ?[0-9]{1,2}(?::?[0-9]{2})?(?![0-9.,])", RegexOptions.IgnoreCase)]
    private static partial Regex Offset();

    [GeneratedRegex(@"^(?:[A-Za-z]+(?:/[A-Za-z0-9_+-]+){1,2}|(?:UTC|GMT|Z)?(?:[+-][0-9:]{1,5})?)(?<=.)$")]
    private static partial Regex StatedName();
}

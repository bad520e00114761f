using Plimsoll.Common;

namespace Plimsoll.Feeds.Tables;

internal static class TimeZones
{
    /// <summary>No zone is further from UTC than so many seconds.</summary>
    public const long LargestOffset = 14 * Duration.Hour;

    /// <summary>
    /// A zone as an offset such as +01:00, or by the name that the system has for it; null if neither.
    /// </summary>
    /// <remarks>
    /// Linux and macOS have IANA names such as Europe/Oslo. On Windows .NET maps those to the system's names through
    /// ICU, which InvariantGlobalization turns off, so only names such as "W. Europe Standard Time" are found there.
    /// </remarks>
    public static TimeZoneInfo? Parse(string text)
    {
        // An offset is spelt as it would be at the end of a date.
        if (DateText.Parse($"2000-01-01 00:00 {text}") is { Offset: { } offset, SecondsOfDay: 0 })
        {
            return TimeZoneInfo.CreateCustomTimeZone(text, TimeSpan.FromSeconds(offset), text, text);
        }

        return TimeZoneInfo.TryFindSystemTimeZoneById(text, out var zone) ? zone : null;
    }
}

namespace Plimsoll.Feeds.Tables;

internal static class TimeZones
{
    /// <summary>A zone by its IANA name or as an offset such as +01:00; null if it is neither.</summary>
    public static TimeZoneInfo? Parse(string text) =>
        DateText.Parse($"2000-01-01 00:00 {text}") is { Offset: { } offset, Seconds: 0 }
            ? TimeZoneInfo.CreateCustomTimeZone(text, TimeSpan.FromSeconds(offset), text, text)
        : TimeZoneInfo.TryFindSystemTimeZoneById(text, out var zone) ? zone
        : null;
}

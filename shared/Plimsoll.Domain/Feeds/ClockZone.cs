namespace Plimsoll.Domain.Feeds;

/// <summary>The time zone of a table's clock.</summary>
/// <param name="Name">Its name, such as Europe/Oslo.</param>
/// <param name="FixedOffset">The seconds by which it is ahead of UTC; null if the rules of its name decide.</param>
internal sealed record ClockZone(string Name, long? FixedOffset = null)
{
    public static ClockZone Utc { get; } = new("UTC", FixedOffset: 0);
}

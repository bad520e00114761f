using Plimsoll.Domain.Feeds;

namespace Plimsoll.Feeds.Tables;

/// <summary>What a file says of the zone of its times.</summary>
/// <param name="Zone">Null if it says that they are local, and not which zone that is.</param>
/// <param name="Text">Its words, for a message.</param>
/// <param name="IsCertain">Whether the format defines it, so that it outranks the zone of a mapping.</param>
internal sealed record StatedZone(ClockZone? Zone, string Text, bool IsCertain = false)
{
    public static StatedZone Utc { get; } = new(ClockZone.Utc, "UTC", IsCertain: true);
}

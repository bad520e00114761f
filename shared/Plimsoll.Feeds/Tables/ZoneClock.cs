using Plimsoll.Domain.Feeds;

namespace Plimsoll.Feeds.Tables;

/// <summary>
/// Turns the local times of a table into UTC. They must come in the order of the rows, which tells apart the two runs
/// of the hour that a clock repeats in autumn.
/// </summary>
internal sealed class ZoneClock(ClockZone zone)
{
    private readonly ZoneRules? rules = zone.FixedOffset is null ? ZoneRules.Find(zone.Name) : null;
    private long previous;

    // 1 while the rows run forwards in time, -1 while they run backwards, and 0 before the first.
    private int direction;

    public string ZoneId => zone.Name;

    /// <param name="clockSeconds">Whole seconds from 1970 on the zone's clock.</param>
    /// <returns>Unix seconds; null for a time that the clock skips in spring.</returns>
    public long? ToUtc(double clockSeconds)
    {
        if (zone.FixedOffset is { } offset)
        {
            return (long)(clockSeconds - offset);
        }

        var instants = rules!.InstantsOf((long)clockSeconds);
        if (instants.Length == 0)
        {
            return null;
        }

        // Of two instants, the nearer one that goes on in the direction of the rows before.
        var chosen = instants
            .Where(instant => Math.Sign(instant - previous) == direction)
            .DefaultIfEmpty(instants[0])
            .MinBy(instant => Math.Abs(instant - previous));
        direction = chosen < previous ? -1 : 1;
        previous = chosen;
        return chosen;
    }
}

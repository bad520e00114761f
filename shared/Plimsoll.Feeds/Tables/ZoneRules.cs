using NodaTime;
using NodaTime.TimeZones;

namespace Plimsoll.Feeds.Tables;

/// <summary>
/// The rules of a named time zone. IANA names are read from the database that NodaTime carries, so that they mean the
/// same on every system: .NET finds them on Windows only through ICU, which InvariantGlobalization turns off. Only this
/// class uses NodaTime, which is therefore not loaded until a zone is named.
/// </summary>
internal sealed class ZoneRules
{
    private readonly DateTimeZone zone;

    private ZoneRules(DateTimeZone zone) => this.zone = zone;

    /// <summary>
    /// The zone of an IANA name such as Europe/Oslo, or of a Windows name such as "W. Europe Standard Time", in any
    /// case; null if there is none.
    /// </summary>
    public static ZoneRules? Find(string name)
    {
        bool IsName(string id) => id.Equals(name, StringComparison.OrdinalIgnoreCase);

        var database = TzdbDateTimeZoneSource.Default;
        var id = database.GetIds().FirstOrDefault(IsName);
        id ??= database.WindowsMapping.PrimaryMapping.FirstOrDefault(windows => IsName(windows.Key)).Value;
        return id is null ? null : new ZoneRules(DateTimeZoneProviders.Tzdb[id]);
    }

    /// <summary>
    /// The Unix seconds at which the zone's clock shows a time, rising: none for a time that it skips in spring, and
    /// two for one that it repeats in autumn.
    /// </summary>
    /// <param name="clockSeconds">Seconds from 1970 on the zone's clock.</param>
    public long[] InstantsOf(long clockSeconds)
    {
        var mapping = zone.MapLocal(Instant.FromUnixTimeSeconds(clockSeconds).InUtc().LocalDateTime);
        long[] instants =
        [
            clockSeconds - mapping.EarlyInterval.WallOffset.Seconds,
            clockSeconds - mapping.LateInterval.WallOffset.Seconds,
        ];
        return instants[..mapping.Count];
    }
}

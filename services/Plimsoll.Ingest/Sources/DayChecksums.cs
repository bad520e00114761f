using System.Runtime.InteropServices;
using Plimsoll.Common;
using Plimsoll.Domain.Sea;

namespace Plimsoll.Ingest.Sources;

/// <summary>
/// A checksum of each day in one version of a file. A day that the next version repeats need not pass through Ingest
/// again. Checksums differ between processes, so they are never stored.
/// </summary>
internal sealed class DayChecksums
{
    private readonly Dictionary<long, int> byDay;

    private DayChecksums(Dictionary<long, int> byDay) => this.byDay = byDay;

    /// <summary>The checksums before any version has been read.</summary>
    public static DayChecksums None { get; } = new([]);

    /// <summary>Compares a newer version of the file with this one.</summary>
    /// <returns>The observations of the days that are new or have changed, and the newer version's checksums.</returns>
    public (List<Observation> Changed, DayChecksums Checksums) Compare(List<Observation> newer)
    {
        var changed = new List<Observation>();
        var checksums = new Dictionary<long, int>();
        foreach (var day in newer.GroupBy(observation => IsoTime.Floor(observation.Time, Duration.Day)))
        {
            var checksum = Checksum(day);
            checksums[day.Key] = checksum;
            var isUnchanged = byDay.TryGetValue(day.Key, out var before) && before == checksum;
            if (!isUnchanged)
            {
                changed.AddRange(day);
            }
        }

        return (changed, new DayChecksums(checksums));
    }

    private static int Checksum(IEnumerable<Observation> day)
    {
        var hash = default(HashCode);
        foreach (var observation in day)
        {
            hash.Add((observation.Time, observation.FlaggedByProvider, observation.Spectrum));
            hash.AddBytes(MemoryMarshal.AsBytes(observation.Values.AsSpan()));
        }

        return hash.ToHashCode();
    }
}

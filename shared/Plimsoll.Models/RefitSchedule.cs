using System.Text.Json.Serialization;
using Plimsoll.Common;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;

namespace Plimsoll.Models;

/// <summary>
/// When models are refreshed, by event time alone. Each site has an hour of the day and a day of the month of its own,
/// so that a fleet's refits do not all fall at once.
/// </summary>
internal sealed class RefitSchedule
{
    private const int ClimateDays = 30;

    // A young record, or one that is being back-filled, changes the climate well within a month.
    private const double ClimateGrowth = 0.1;

    private static readonly SeaVariable[] Watched = [SeaVariable.Hs, SeaVariable.WindSpeed];

    private int? offsetHours;

    /// <summary>The start of the site's day that was last refitted for.</summary>
    [JsonPropertyName("day")]
    public long? Day { get; set; }

    [JsonPropertyName("month")]
    public long? Month { get; set; }

    /// <summary>The newest step, which may come again.</summary>
    [JsonPropertyName("newest")]
    public SeaState? Newest { get; set; }

    [JsonPropertyName("steps")]
    public long Steps { get; set; }

    [JsonPropertyName("steps_in_climate")]
    public long StepsInClimate { get; set; }

    /// <summary>The highest wave height and wind speed so far.</summary>
    [JsonPropertyName("records")]
    public double[] Records { get; set; } = [0, 0];

    /// <summary>A storm unlike any before changes the tail, and should not wait a month to do so.</summary>
    [JsonPropertyName("record_broken")]
    public bool RecordBroken { get; set; }

    [JsonPropertyName("fingerprint")]
    public string? Fingerprint { get; set; }

    /// <summary>Notes a sea state, and says what must be refitted before it is used.</summary>
    /// <returns>The end of the record to fit, and whether the climate is due as well as the window; null if nothing is.</returns>
    public (long End, bool Climate)? Advance(Site site, SeaState sea)
    {
        if (sea.Late)
        {
            Count(sea);
            return null;
        }

        // Only the last version of a step counts, or the size of the batches would decide what was seen.
        if (Newest is { } closed && closed.Start != sea.Start)
        {
            Count(closed);
        }

        Newest = sea;
        var offset = IsoTime.Floor(
            (offsetHours ??= Digest.Bucket(site.Name, 24 * ClimateDays)) * Duration.Hour,
            site.Step
        );
        var day = IsoTime.Floor(sea.Start - offset, Duration.Day) + offset;
        var changed = Fingerprint != site.Fingerprint;
        if (day == Day && !changed)
        {
            return null;
        }

        var month = IsoTime.Floor(day - offset, ClimateDays * Duration.Day);
        var climate = changed || RecordBroken || month != Month || Steps >= (1 + ClimateGrowth) * StepsInClimate;
        (Day, Month, Fingerprint, RecordBroken, StepsInClimate) = (
            day,
            month,
            site.Fingerprint,
            false,
            climate ? Steps : StepsInClimate
        );
        return (day, climate);
    }

    private void Count(SeaState sea)
    {
        Steps++;
        foreach (var (i, variable) in Watched.Index())
        {
            if (sea.Values[(int)variable] > Records[i])
            {
                (Records[i], RecordBroken) = (sea.Values[(int)variable], true);
            }
        }
    }
}

using System.Text.Json.Serialization;
using Plimsoll.Common;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Streaming.State;

namespace Plimsoll.Models;

/// <summary>A refit that must be made before a sea state is used.</summary>
/// <param name="End">The end of the record to fit.</param>
/// <param name="IncludesClimate">Whether the climate is due as well as the window.</param>
internal readonly record struct DueRefit(long End, bool IncludesClimate);

/// <summary>
/// When models are refreshed, by event time alone. Each site has an hour of the day and a day of the month of its own,
/// so that a fleet's refits do not all fall at once.
/// </summary>
internal sealed class RefitSchedule
{
    /// <summary>The length of the schedule's month, in each of which the climate is refitted.</summary>
    public const int ClimateDays = 30;

    // Raised whenever models are fitted in a new way, so that those of an earlier release are refitted at once.
    private const int MethodVersion = 2;

    private const int HoursInMonth = 24 * ClimateDays;

    // A young record, or one that is being back-filled, changes the climate well within a month.
    private const double ClimateGrowth = 0.1;

    private static readonly SeaVariable[] RecordVariables = [SeaVariable.Hs, SeaVariable.WindSpeed];

    // It is a hash of the site's name, and too costly to work out in every step.
    private int? offsetHours;
    private string? presentMethod;

    public static StateKey<RefitSchedule> Key { get; } = new("schedule");

    /// <summary>The start of the site's day that was last refitted for.</summary>
    [JsonPropertyName("day")]
    public long? Day { get; set; }

    /// <summary>The start of that day's month, less the site's offset.</summary>
    [JsonPropertyName("month")]
    public long? Month { get; set; }

    /// <summary>The newest step, which may come again.</summary>
    [JsonPropertyName("newest")]
    public SeaState? Newest { get; set; }

    /// <summary>How many steps there have been, without the newest.</summary>
    [JsonPropertyName("steps")]
    public long Steps { get; set; }

    /// <summary>How many there had been when the climate was last refitted.</summary>
    [JsonPropertyName("steps_in_climate")]
    public long StepsInClimate { get; set; }

    /// <summary>The highest wave height and wind speed so far.</summary>
    [JsonPropertyName("records")]
    public double[] Records { get; set; } = [0, 0];

    /// <summary>A storm unlike any before changes the tail, and should not wait a month to do so.</summary>
    [JsonPropertyName("record_broken")]
    public bool RecordBroken { get; set; }

    /// <summary>
    /// The definition of the site at the last refit. Under any other, everything is refitted at once.
    /// </summary>
    [JsonPropertyName("fingerprint")]
    public string? Fingerprint { get; set; }

    /// <summary>
    /// How the last refit was made: the method's version, design levels and credits. 0.1.0 stored none.
    /// </summary>
    [JsonPropertyName("method")]
    public string? Method { get; set; }

    /// <summary>Makes the window and the climate due with the next sea state.</summary>
    public void RefitAtNextStep() => Fingerprint = null;

    /// <summary>Refits after the history was corrected, which may have withdrawn the highest values so far.</summary>
    public void RefitAfterCorrection()
    {
        RefitAtNextStep();
        Records = [0, 0];
    }

    /// <summary>Notes a sea state, and says what must be refitted before it is used; null if nothing.</summary>
    public DueRefit? Advance(Site site, SeaState sea)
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
        var offset = OffsetOf(site);
        var day = IsoTime.Floor(sea.Start - offset, Duration.Day) + offset;
        presentMethod ??= MethodOf(site);
        var hasSiteChanged = Fingerprint != site.Fingerprint || Method != presentMethod;
        if (day == Day && !hasSiteChanged)
        {
            return null;
        }

        var month = IsoTime.Floor(day - offset, ClimateDays * Duration.Day);
        var hasGrown = Steps >= (1 + ClimateGrowth) * StepsInClimate;
        var isClimateDue = hasSiteChanged || RecordBroken || month != Month || hasGrown;
        Day = day;
        Month = month;
        Fingerprint = site.Fingerprint;
        Method = presentMethod;
        RecordBroken = false;
        if (isClimateDue)
        {
            StepsInClimate = Steps;
        }

        return new DueRefit(day, isClimateDue);
    }

    private static string MethodOf(Site site)
    {
        var levels = site.Assets.SelectMany(
            asset => asset.Annual.DesignLevels,
            (asset, level) => $" {asset.Name} {level.FingerprintText}"
        );
        var credits = site
            .Assets.Where(asset => asset.Ageing.Credit is not null)
            .Select(asset => $" {asset.Name} {asset.Ageing.InService} {asset.Ageing.Credit!.FingerprintText}");
        return $"{MethodVersion}{string.Concat(levels)}{string.Concat(credits)}";
    }

    /// <summary>By how many seconds the site's days and months are shifted: a whole number of its steps.</summary>
    private long OffsetOf(Site site)
    {
        offsetHours ??= Digest.Bucket(site.Name, HoursInMonth);
        return IsoTime.Floor(offsetHours.Value * Duration.Hour, site.Step);
    }

    private void Count(SeaState sea)
    {
        Steps++;
        for (var i = 0; i < RecordVariables.Length; i++)
        {
            var slot = (int)RecordVariables[i];
            var value = sea.Parts?.Max(part => part.Values[slot]) ?? sea.Values[slot];
            if (value > Records[i])
            {
                Records[i] = value;
                RecordBroken = true;
            }
        }
    }
}

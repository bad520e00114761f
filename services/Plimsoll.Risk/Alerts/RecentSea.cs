using System.Text.Json.Serialization;
using Plimsoll.Common;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Domain.Wording;

namespace Plimsoll.Risk.Alerts;

/// <summary>The last hours of a site's waves and wind, which its notices describe.</summary>
internal sealed class RecentSea
{
    private const long TrendSpan = 3 * Duration.Hour;
    private const int HoursKept = 8;

    // One measurement of a steady sea differs from the next by about this much.
    private const double LeastRelativeChange = 0.07;
    private const double LeastChange = 0.2;

    /// <summary>The newest step of each hour, oldest first.</summary>
    [JsonPropertyName("hours")]
    public List<Sample> Hours { get; init; } = [];

    /// <summary>The variables of the sea state that came last, late or not, that quality control doubts.</summary>
    [JsonPropertyName("suspect")]
    public SeaVariable[] Suspect { get; set; } = [];

    /// <summary>The clock's time when that came, or in a replay the time of the newest observation.</summary>
    [JsonPropertyName("came_at")]
    public long? CameAt { get; set; }

    public void Add(SeaState sea)
    {
        Suspect = sea.Notes is null ? [] : Array.FindAll(SeaVariables.All, each => SuspectValues.Include(sea, each));
        CameAt = sea.ReceivedAt ?? (sea.Late ? CameAt : sea.Time);
        if (!sea.Late)
        {
            // Only a clock that was wound back leaves later steps behind.
            Hours.RemoveAll(sample => sample.Start > sea.Start);
        }

        var sample = new Sample(sea.Start, sea.Highest(SeaVariable.Hs), sea.Highest(SeaVariable.WindSpeed));
        var place = Hours.FindLastIndex(known => known.Start <= sea.Start);
        if (place >= 0 && IsoTime.Floor(sea.Start, Duration.Hour) <= Hours[place].Start)
        {
            Hours[place] = sample;
            return;
        }

        Hours.Insert(place + 1, sample);
        if (Hours.Count > HoursKept)
        {
            Hours.RemoveAt(0);
        }
    }

    /// <summary>The sea at a time, with the trend of its waves; null if nothing fresh is known of it.</summary>
    public string? Describe(Site site, long time)
    {
        var place = Hours.FindLastIndex(sample => sample.Start <= time);
        if (place < 0 || time - Hours[place].Start > site.StaleAfter + site.Step)
        {
            return null;
        }

        var present = Hours[place];
        var earliest = present.Start - Math.Max(TrendSpan, site.Step);
        var earlier = Hours[..place].Where(sample => sample.Start >= earliest && !double.IsNaN(sample.Hs));
        return SeaWords.Describe(present.Hs, present.Wind, Trend(present.Hs, [.. earlier.Select(sample => sample.Hs)]));
    }

    // The last change decides if it is clear. A slow one shows only against the mean of some hours.
    private static string? Trend(double hs, double[] earlier)
    {
        if (earlier.Length == 0)
        {
            return null;
        }

        var noise = Math.Max(LeastChange, LeastRelativeChange * hs);
        var lastChange = hs - earlier[^1];
        var change = Math.Abs(lastChange) > noise ? lastChange : hs - earlier.Average();
        if (Math.Abs(change) > noise)
        {
            return change > 0 ? "rising" : "falling";
        }

        return "steady";
    }

    /// <summary>The highest waves and wind of one step; NaN where it had none.</summary>
    internal sealed record Sample(
        [property: JsonPropertyName("start")] long Start,
        [property: JsonPropertyName("hs")] double Hs,
        [property: JsonPropertyName("wind")] double Wind
    );
}

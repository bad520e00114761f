using System.Text.Json.Serialization;
using Plimsoll.Common;
using Plimsoll.Reliability.Structures;

namespace Plimsoll.Simulation.Service;

/// <summary>
/// The stretches in which an asset's sea was not fully measured. They are charged at the climate's rate, which is too
/// little if they fall in storms.
/// </summary>
internal sealed record Outages
{
    // A storm outlasts a shorter outage, and is seen on one side of it.
    private const long ShortestCounted = 3 * Duration.Hour;

    // By chance, about one outage in twenty begins in high weather.
    private const double LargestChanceShare = 0.15;

    public static Outages None { get; } = new();

    [JsonPropertyName("count")]
    public int Count { get; init; }

    /// <summary>How many began in high weather.</summary>
    [JsonPropertyName("in_storms")]
    public int InStorms { get; init; }

    /// <summary>The length so far of the present one; 0 while there is none.</summary>
    [JsonPropertyName("seconds")]
    public long PresentSeconds { get; init; }

    /// <summary>The highest inferred pf_now of the present one.</summary>
    [JsonPropertyName("present")]
    public double WorstOfPresent { get; init; }

    /// <summary>The highest inferred pf_now of them all.</summary>
    [JsonPropertyName("worst")]
    public double Worst { get; init; }

    /// <summary>The sum, over those that have ended, of the hazard of each one's worst inferred step.</summary>
    [JsonPropertyName("hazard")]
    public double EndedHazard { get; init; }

    public bool FallInStorms() => InStorms > 0 && InStorms >= LargestChanceShare * Count;

    /// <summary>The inferred steps of one outage are much alike, so only its worst is counted.</summary>
    public double InferredHazard() => EndedHazard + Exposure.HazardOf(WorstOfPresent);

    /// <param name="seconds">The further time that went unmeasured.</param>
    /// <param name="inferred">Its inferred pf_now; 0 if there is none.</param>
    /// <param name="beganHigh">Whether the last weather that was measured was high.</param>
    public Outages Extended(long seconds, double inferred, bool beganHigh)
    {
        var countsNow = PresentSeconds < ShortestCounted && PresentSeconds + seconds >= ShortestCounted;
        return this with
        {
            Count = countsNow ? Count + 1 : Count,
            InStorms = countsNow && beganHigh ? InStorms + 1 : InStorms,
            PresentSeconds = PresentSeconds + seconds,
            WorstOfPresent = Math.Max(WorstOfPresent, inferred),
            Worst = Math.Max(Worst, inferred),
        };
    }

    public Outages Ended() =>
        PresentSeconds == 0
            ? this
            : this with
            {
                PresentSeconds = 0,
                WorstOfPresent = 0,
                EndedHazard = InferredHazard(),
            };
}

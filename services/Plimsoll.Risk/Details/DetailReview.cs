using System.Text.Json.Serialization;
using Plimsoll.Domain.Status;
using Plimsoll.Models.Details;

namespace Plimsoll.Risk.Details;

/// <summary>
/// The figures of an asset's details as they were last worked out. They stand until the load has grown.
/// </summary>
/// <param name="Basis">The settings and the inspections that they rest on.</param>
/// <param name="Time">The time for which they were worked out.</param>
/// <param name="Values">Those that stand unchanged, by column.</param>
/// <param name="Notes">What a row must say of them.</param>
/// <param name="Details">One for each detail; null for one whose load is unknown.</param>
internal sealed record DetailReview(
    [property: JsonPropertyName("basis")] string Basis,
    [property: JsonPropertyName("time")] long Time,
    [property: JsonPropertyName("values")] Dictionary<string, double> Values,
    [property: JsonPropertyName("notes")] StatusNote[] Notes,
    [property: JsonPropertyName("details")] ReviewedDetail?[] Details
)
{
    /// <summary>The detail that is likeliest to have failed on its S-N curve; null if none has one.</summary>
    [JsonPropertyName("worst_sn")]
    public WorstOnCurve? WorstOnCurve { get; init; }
}

/// <summary>
/// One detail at a review. Its loads are of its first sum, which is its damage if it has an S-N curve.
/// </summary>
/// <param name="Load">Since it was new.</param>
/// <param name="Yearly">That of a year.</param>
/// <param name="Rate">That of a second which is not observed, in this season.</param>
/// <param name="TalliedLoad">All that had been observed of it.</param>
/// <param name="TalliedSeconds">The length of that.</param>
internal sealed record ReviewedDetail(
    [property: JsonPropertyName("load")] Load Load,
    [property: JsonPropertyName("yearly")] double Yearly,
    [property: JsonPropertyName("rate")] double Rate,
    [property: JsonPropertyName("tallied_load")] double TalliedLoad,
    [property: JsonPropertyName("tallied_seconds")] double TalliedSeconds
)
{
    /// <summary>When its next inspection is due; null if it has no crack model or no target.</summary>
    [JsonPropertyName("due")]
    public long? Due { get; init; }
}

/// <param name="Detail">The detail's place among those of its asset.</param>
/// <param name="Slope">The power with which its damage grows with the stress.</param>
/// <param name="Doubt">How well that damage is known.</param>
internal sealed record WorstOnCurve(
    [property: JsonPropertyName("detail")] int Detail,
    [property: JsonPropertyName("slope")] double Slope,
    [property: JsonPropertyName("doubt")] LoadDoubt Doubt
);

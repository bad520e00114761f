using System.Text.Json.Serialization;

namespace Plimsoll.Models;

/// <summary>
/// A climate's storms as release 0.1.0 sent them. It is kept so that a queued message can still be read.
/// </summary>
/// <param name="Years">The observed length of the record.</param>
/// <param name="Rate">Episodes a year.</param>
/// <param name="Peaks">The peaks that describe an episode.</param>
/// <param name="Histories">Observed episodes, to be rescaled to other peaks.</param>
internal sealed record StormModel(
    [property: JsonPropertyName("years")] double Years,
    [property: JsonPropertyName("rate")] double Rate,
    [property: JsonPropertyName("peaks")] StormPeak[] Peaks,
    [property: JsonPropertyName("histories")] StormHistory[] Histories
);

using System.Text.Json.Serialization;

namespace Plimsoll.Domain.Sea;

/// <summary>The sea during one part of a step that had several observations.</summary>
/// <param name="Time">The time of the part's observation.</param>
/// <param name="Share">The share of the step that the part stands for. The shares of a step sum to 1.</param>
/// <param name="Values">One for each <see cref="SeaVariable"/>; NaN where the whole step has none.</param>
internal sealed record SeaPart(
    [property: JsonPropertyName("time")] long Time,
    [property: JsonPropertyName("share")] double Share,
    [property: JsonPropertyName("values")] double[] Values
);

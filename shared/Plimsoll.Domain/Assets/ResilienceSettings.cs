using System.Text.Json.Serialization;
using Plimsoll.Reliability.Resilience;

namespace Plimsoll.Domain.Assets;

/// <summary>How an asset is maintained, from which its resilience follows.</summary>
/// <param name="Policy">When repairs are due, and how long they take.</param>
/// <param name="Since">When the asset entered service or was last repaired, in Unix seconds.</param>
internal sealed record ResilienceSettings(
    [property: JsonPropertyName("policy")] RepairPolicy Policy,
    [property: JsonPropertyName("since")] long Since
);

using System.Text.Json.Serialization;
using Plimsoll.Common;

namespace Plimsoll.Contracts;

/// <summary>An operator's command: the asset was repaired, or found sound, so its exposure starts anew.</summary>
internal sealed record Repair(
    [property: JsonPropertyName("asset")] string Asset,
    [property: JsonPropertyName("time")] long Time
) : Message;

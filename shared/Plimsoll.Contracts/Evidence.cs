using System.Text.Json.Serialization;
using Plimsoll.Common;

namespace Plimsoll.Contracts;

/// <summary>
/// An operator's command: from now on a component is known to have failed, or to work. If <paramref name="Failed"/> is
/// null, nothing is known of it any longer.
/// </summary>
internal sealed record Evidence(
    [property: JsonPropertyName("asset")] string Asset,
    [property: JsonPropertyName("component")] string Component,
    [property: JsonPropertyName("failed")] bool? Failed,
    [property: JsonPropertyName("time")] long Time
) : Message;

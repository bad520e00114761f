using System.Text.Json.Serialization;
using Plimsoll.Common;
using Plimsoll.Reliability.Resilience;

namespace Plimsoll.Contracts;

/// <summary>An operator's command: a pipe's defects were sized anew.</summary>
internal sealed record Inspection(
    [property: JsonPropertyName("asset")] string Asset,
    [property: JsonPropertyName("time")] long Time,
    [property: JsonPropertyName("defects")] Defect[] Defects
) : Message;

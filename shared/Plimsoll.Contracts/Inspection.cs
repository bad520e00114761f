using System.Text.Json.Serialization;
using Plimsoll.Common;
using Plimsoll.Domain.Details;
using Plimsoll.Reliability.Resilience;

namespace Plimsoll.Contracts;

/// <summary>An operator's command: a pipe's defects were sized anew, or some details were inspected.</summary>
internal sealed record Inspection(
    [property: JsonPropertyName("asset")] string Asset,
    [property: JsonPropertyName("time")] long Time,
    [property: JsonPropertyName("defects")] Defect[] Defects
) : Message
{
    /// <summary>What was found at each detail. If there are any, there are no defects.</summary>
    [JsonPropertyName("findings")]
    public Finding[]? Findings { get; init; }
}

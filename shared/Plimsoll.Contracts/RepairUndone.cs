using System.Text.Json.Serialization;
using Plimsoll.Common;

namespace Plimsoll.Contracts;

/// <summary>An operator's command: a repair was recorded by mistake, so the exposure before it counts again.</summary>
/// <param name="Repair">The repair as it was recorded.</param>
/// <param name="Time">When the command was given.</param>
internal sealed record RepairUndone(
    [property: JsonPropertyName("repair")] Repair Repair,
    [property: JsonPropertyName("time")] long Time
) : Message;

using System.Text.Json.Serialization;
using Plimsoll.Common;

namespace Plimsoll.Streaming;

/// <summary>A stage has parked the site, or with no <paramref name="Fault"/> has gone on with it.</summary>
internal sealed record ParkedNotice(
    [property: JsonPropertyName("stage")] string Stage,
    [property: JsonPropertyName("fault")] string? Fault,
    [property: JsonPropertyName("time")] long Time
) : Message;

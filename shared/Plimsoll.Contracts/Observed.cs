using System.Text.Json.Serialization;
using Plimsoll.Common;
using Plimsoll.Domain.Sea;

namespace Plimsoll.Contracts;

/// <summary>Observations enter Ingest.</summary>
/// <param name="Observations">In any order, and perhaps seen before.</param>
/// <param name="ReceivedAt">The clock's time, when they come from a live feed.</param>
/// <param name="Bookmark">How far the source has got, stored with them so that it can resume.</param>
internal sealed record Observed(
    [property: JsonPropertyName("observations")] Observation[] Observations,
    [property: JsonPropertyName("received_at")] long? ReceivedAt = null,
    [property: JsonPropertyName("bookmark")] Bookmark? Bookmark = null
) : Message;

/// <summary>A source's own note of its progress.</summary>
internal sealed record Bookmark(
    [property: JsonPropertyName("source")] string Source,
    [property: JsonPropertyName("position")] string Position
);

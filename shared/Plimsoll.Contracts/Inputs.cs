using System.Text.Json.Serialization;
using Plimsoll.Common;
using Plimsoll.Domain.Sea;
using Plimsoll.Reliability.Resilience;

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

/// <summary>The clock's time, by which a silent feed and the end of a silence are noticed. One that is passed on also shows that the chain is moving.</summary>
internal sealed record ClockTick([property: JsonPropertyName("time")] long Time) : Message;

/// <summary>What a poller has to say of its feed, such as why it failed; null when all is well again.</summary>
internal sealed record FeedNotice(
    [property: JsonPropertyName("text")] string? Text,
    [property: JsonPropertyName("feed")] string Feed = ""
) : Message;

/// <summary>An operator's command: the asset was repaired, or found sound, so its exposure starts anew.</summary>
internal sealed record Repair(
    [property: JsonPropertyName("asset")] string Asset,
    [property: JsonPropertyName("time")] long Time
) : Message;

/// <summary>An operator's command: from now on a component is known to have failed, or to work, or if <paramref name="Failed"/> is null, neither.</summary>
internal sealed record Evidence(
    [property: JsonPropertyName("asset")] string Asset,
    [property: JsonPropertyName("component")] string Component,
    [property: JsonPropertyName("failed")] bool? Failed,
    [property: JsonPropertyName("time")] long Time
) : Message;

/// <summary>An operator's command: a pipe's defects were sized anew.</summary>
internal sealed record Inspection(
    [property: JsonPropertyName("asset")] string Asset,
    [property: JsonPropertyName("time")] long Time,
    [property: JsonPropertyName("defects")] Defect[] Defects
) : Message;

/// <summary>An operator's command: send no notice of the alerts that match. It replaces any silence with its id.</summary>
/// <param name="Id">Its identity.</param>
/// <param name="Time">When it was given.</param>
/// <param name="Until">When it ends.</param>
/// <param name="Alert">The alert's name; null for all.</param>
/// <param name="Asset">The asset's name; null for all.</param>
/// <param name="Comment">Why.</param>
internal sealed record Silence(
    [property: JsonPropertyName("id")] string Id,
    [property: JsonPropertyName("time")] long Time,
    [property: JsonPropertyName("until")] long Until,
    [property: JsonPropertyName("alert")] string? Alert = null,
    [property: JsonPropertyName("asset")] string? Asset = null,
    [property: JsonPropertyName("comment")] string? Comment = null
) : Message
{
    /// <summary>The longest that one may last, in seconds.</summary>
    public const long Longest = 90 * Duration.Day;

    public bool Mutes(Alert alert) => (Alert ?? alert.Name) == alert.Name && (Asset ?? alert.Asset) == alert.Asset;
}

using System.Text.Json.Serialization;
using Plimsoll.Contracts;

namespace Plimsoll.Risk.Alerts;

/// <summary>A site's alert state, stored with its place in the stream so that a restart neither fires again nor loses an all-clear.</summary>
internal sealed class AlertBook
{
    /// <summary>The latest time that the clock is known to have reached; null in a replay.</summary>
    [JsonPropertyName("now")]
    public long? Now { get; set; }

    [JsonPropertyName("silences")]
    public List<Silence> Silences { get; init; } = [];

    [JsonPropertyName("watches")]
    public List<Watch> Watches { get; init; } = [];
}

/// <summary>One alert of one asset, or of the site.</summary>
/// <param name="Name">The alert's name.</param>
/// <param name="Asset">The asset, if any.</param>
/// <param name="Figure">The figure, if any.</param>
internal sealed record Watch(
    [property: JsonPropertyName("name")] string Name,
    [property: JsonPropertyName("asset")] string? Asset,
    [property: JsonPropertyName("figure")] string? Figure
)
{
    /// <summary>Since when its condition has held without yet firing.</summary>
    [JsonPropertyName("pending_since")]
    public long? PendingSince { get; set; }

    /// <summary>The event with which it fired, while it is firing.</summary>
    [JsonPropertyName("fired")]
    public AlertEvent? Fired { get; set; }

    /// <summary>Whether the hooks know that it is firing, and so are owed its end.</summary>
    [JsonPropertyName("told")]
    public bool Told { get; set; }

    /// <summary>Whether fresh data bears the firing out, so that people should hear of it.</summary>
    [JsonPropertyName("current")]
    public bool Current { get; set; }

    /// <summary>When it last fired, and how many times it had fired at that very time before.</summary>
    [JsonPropertyName("last_fired")]
    public long LastFired { get; set; }

    [JsonPropertyName("repeats")]
    public long Repeats { get; set; }
}

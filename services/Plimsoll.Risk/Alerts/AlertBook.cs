using System.Text.Json.Serialization;
using Plimsoll.Contracts;
using Plimsoll.Streaming.State;

namespace Plimsoll.Risk.Alerts;

/// <summary>
/// A site's alert state. It is stored with its place in the stream, so that a restart neither fires again nor loses an
/// all-clear.
/// </summary>
internal sealed class AlertBook
{
    public static StateKey<AlertBook> Key { get; } = new("alerts");

    /// <summary>The latest time that the clock is known to have reached; null in a replay.</summary>
    [JsonPropertyName("now")]
    public long? Now { get; set; }

    /// <summary>The silences that have not yet ended.</summary>
    [JsonPropertyName("silences")]
    public List<Silence> Silences { get; init; } = [];

    [JsonPropertyName("watches")]
    public List<Watch> Watches { get; init; } = [];

    [JsonPropertyName("sea")]
    public RecentSea Sea { get; init; } = new();
}

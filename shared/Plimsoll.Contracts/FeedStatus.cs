using System.Text.Json.Serialization;
using Plimsoll.Common;

namespace Plimsoll.Contracts;

/// <summary>Whether a site's feed is delivering. It is sent when it changes.</summary>
/// <param name="State">Whether fresh observations are arriving.</param>
/// <param name="Since">When that state began.</param>
/// <param name="Notice">The poller's last notice, such as why it failed, if any.</param>
internal sealed record FeedStatus(
    [property: JsonPropertyName("state")] FeedState State,
    [property: JsonPropertyName("since")] long Since = 0,
    [property: JsonPropertyName("notice")] string? Notice = null
) : Message;

internal enum FeedState
{
    /// <summary>No fresh observation has come yet.</summary>
    [JsonStringEnumMemberName("waiting")]
    Waiting,

    [JsonStringEnumMemberName("live")]
    Live,

    /// <summary>No observation has come for longer than the site allows.</summary>
    [JsonStringEnumMemberName("silent")]
    Silent,
}

using System.Text.Json.Serialization;
using Plimsoll.Common;

namespace Plimsoll.Contracts;

/// <summary>A poller's notice about its feed, such as why it failed; null when all is well again.</summary>
internal sealed record FeedNotice(
    [property: JsonPropertyName("text")] string? Text,
    [property: JsonPropertyName("feed")] string Feed = ""
) : Message;

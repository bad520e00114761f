using System.Text.Json.Serialization;
using Plimsoll.Common;

namespace Plimsoll.Streaming.Repair;

/// <summary>The first message of a rebuild. All that follows, up to its end, is the site's past once more.</summary>
/// <param name="Reason">What was found, as the end of a sentence.</param>
/// <param name="Time">The clock's time.</param>
internal sealed record RebuildBegan(
    [property: JsonPropertyName("reason")] string Reason,
    [property: JsonPropertyName("time")] long Time
) : Message
{
    /// <summary>Whether it follows from an operator's command, and so is no accident to page anyone about.</summary>
    [JsonPropertyName("intended")]
    public bool IsIntended { get; init; }
}

/// <summary>Ends a part of a rebuild. The last stage sends it back to the first, which may then make another.</summary>
internal sealed record RebuildMark : Message;

/// <summary>A rebuild has reached the present.</summary>
/// <param name="Inputs">How many inputs the log holds.</param>
/// <param name="Unreadable">How many of them were damaged, and so left out.</param>
internal sealed record RebuildEnded(
    [property: JsonPropertyName("inputs")] long Inputs,
    [property: JsonPropertyName("unreadable")] long Unreadable
) : Message
{
    /// <summary>The clock's time.</summary>
    [JsonPropertyName("time")]
    public long Time { get; init; }
}

using System.Runtime.InteropServices;
using System.Text.Json.Serialization;
using Plimsoll.Common;
using Plimsoll.Statistics.Signals;

namespace Plimsoll.Contracts;

/// <summary>The samples of a site's sensors over a short time, reduced to their turning points.</summary>
/// <param name="End">The end of the block, in Unix seconds.</param>
/// <param name="Channels">The name for each channel number.</param>
/// <param name="Turns">The bytes of its <see cref="Turn"/>s.</param>
/// <param name="Seconds">How long each channel was alive in it.</param>
/// <param name="Dead">The channels that were silent, flat or saturated at its end.</param>
/// <param name="Late">How many rows came too late to be counted since the block before.</param>
/// <param name="ReceivedAt">The clock's time, when it came live.</param>
internal sealed record SensorBlock(
    [property: JsonPropertyName("end")] double End,
    [property: JsonPropertyName("channels")] string[] Channels,
    [property: JsonPropertyName("turns")] byte[] Turns,
    [property: JsonPropertyName("seconds")] double[] Seconds,
    [property: JsonPropertyName("dead")] string[] Dead,
    [property: JsonPropertyName("late")] long Late,
    [property: JsonPropertyName("received_at")] long? ReceivedAt = null
) : Message
{
    /// <summary>Those of the dead channels whose peaks have been cut off within the window; null if none.</summary>
    [JsonPropertyName("saturated")]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string[]? Saturated { get; init; }

    /// <summary>The turning points of all channels.</summary>
    public ReadOnlySpan<Turn> Points() => MemoryMarshal.Cast<byte, Turn>(Turns);
}

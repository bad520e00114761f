using System.Runtime.InteropServices;
using System.Text.Json.Serialization;

namespace Plimsoll.Statistics.Signals;

internal enum TurnKind : byte
{
    [JsonStringEnumMemberName("peak")]
    Peak,

    [JsonStringEnumMemberName("trough")]
    Trough,

    /// <summary>The channel starts again after a gap.</summary>
    [JsonStringEnumMemberName("break")]
    Break,
}

/// <summary>
/// A turning point of one of several channels, in a list of them in time order. Its eight bytes are a stored format.
/// </summary>
/// <param name="Value">The signal at the turning point.</param>
/// <param name="Channel">The channel's number.</param>
/// <param name="Kind">A peak, a trough, or the first sample after a gap.</param>
/// <param name="Simultaneous">Whether it is at the same instant as the one before it in the list.</param>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal readonly record struct Turn(float Value, ushort Channel, TurnKind Kind, bool Simultaneous = false);

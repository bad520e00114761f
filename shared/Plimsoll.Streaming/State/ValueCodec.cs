using Plimsoll.Common;

namespace Plimsoll.Streaming.State;

/// <summary>Turns a value of a stage's state into its stored bytes, and back.</summary>
internal sealed record ValueCodec<T>(Func<T, byte[]> Encode, Func<byte[], T> Decode);

internal static class ValueCodec
{
    /// <summary>For values that are bytes already.</summary>
    public static ValueCodec<byte[]> Bytes { get; } = new(bytes => bytes, bytes => bytes);

    public static ValueCodec<T> Json<T>(StoredJson json) => new(json.Encode, bytes => json.Decode<T>(bytes));
}

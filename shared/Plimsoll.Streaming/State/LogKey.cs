using Plimsoll.Common;

namespace Plimsoll.Streaming.State;

/// <summary>Names a collection of a stage's state whose entries are ordered by a number, such as a time.</summary>
/// <param name="Collection">Its stored name, which is part of the format.</param>
internal sealed record LogKey<T>(string Collection)
    where T : class
{
    private static readonly ValueCodec<T> PlainJson = ValueCodec.Json<T>(StoredJson.Plain);

    public ValueCodec<T> Codec { get; init; } = PlainJson;
}

internal readonly record struct LogEntry<T>(long Number, T Value);

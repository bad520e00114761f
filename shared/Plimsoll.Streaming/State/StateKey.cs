using Plimsoll.Common;

namespace Plimsoll.Streaming.State;

/// <summary>Names one value of a stage's state. The runner writes it back if a step has changed it.</summary>
/// <param name="Collection">Its stored name, which is part of the format.</param>
/// <param name="Number">Tells apart several values under one name.</param>
internal sealed record StateKey<T>(string Collection, long Number = 0)
    where T : class
{
    private static readonly ValueCodec<T> PlainJson = ValueCodec.Json<T>(StoredJson.Plain);

    public ValueCodec<T> Codec { get; init; } = PlainJson;
}

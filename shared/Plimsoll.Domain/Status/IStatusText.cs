using System.Text.Json;
using System.Text.Json.Serialization;

namespace Plimsoll.Domain.Status;

/// <summary>A part of a status, which is stored and published as the text that its ToString gives.</summary>
internal interface IStatusText<TSelf>
    where TSelf : IStatusText<TSelf>
{
    /// <summary>Takes any text, and gives what writes that same text again.</summary>
    static abstract TSelf Parse(string text);
}

internal sealed class StatusTextJson<T> : JsonConverter<T>
    where T : IStatusText<T>
{
    public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        T.Parse(reader.GetString()!);

    public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) =>
        writer.WriteStringValue(value.ToString());
}

using System.Text.Json;
using System.Text.Json.Serialization;

namespace Plimsoll.Domain.Sea;

/// <summary>Writes a spectrum as its stored bytes, in base 64.</summary>
internal sealed class MeasuredSpectrumJson : JsonConverter<MeasuredSpectrum>
{
    public override MeasuredSpectrum Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        try
        {
            return MeasuredSpectrum.Decode(reader.GetBytesFromBase64());
        }
        catch (InvalidDataException error)
        {
            throw new JsonException(error.Message, error);
        }
    }

    public override void Write(Utf8JsonWriter writer, MeasuredSpectrum value, JsonSerializerOptions options) =>
        writer.WriteBase64StringValue(value.Bytes);
}

using System.Text.Json;
using System.Text.Json.Serialization;
using Plimsoll.Statistics.Copulas;

namespace Plimsoll.Statistics.Vines;

/// <summary>The stored form of a pair copula. Its parameters are a list, or for a family of at most two also "parameter" and "dof".</summary>
internal sealed class VineTreesJson : JsonConverter<PairCopula[][]>
{
    public override PairCopula[][] Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        Array.ConvertAll(JsonSerializer.Deserialize<Stored[][]>(ref reader, options)!, tree =>
            Array.ConvertAll(tree, Restore)
        );

    private static PairCopula Restore(Stored stored)
    {
        var parameters = stored.Parameters
            ??
            [
                .. ((double?[])[stored.Parameter, stored.Dof]).OfType<double>().Take(stored.Family.Parameters().Length),
            ];
        return
            (
                stored.Family.FaultIn(parameters)
                ?? (
                    stored.Rotation is 0 or 90 or 180 or 270
                        ? null
                        : $"a rotation is {stored.Rotation}, but must be 0, 90, 180 or 270"
                )
            )
                is { } fault
            ? throw new JsonException(fault)
            : new PairCopula(stored.Family, parameters, stored.Rotation);
    }

    public override void Write(Utf8JsonWriter writer, PairCopula[][] value, JsonSerializerOptions options) =>
        JsonSerializer.Serialize(
            writer,
            Array.ConvertAll(value, tree =>
                Array.ConvertAll(tree, pair => new Stored(pair.Family, pair.Rotation, pair.Parameters))
            ),
            options
        );

    private sealed record Stored(
        [property: JsonPropertyName("family")] CopulaFamily Family,
        [property: JsonPropertyName("rotation")] int Rotation,
        [property: JsonPropertyName("parameters")] double[]? Parameters,
        [property: JsonPropertyName("parameter")] double? Parameter = null,
        [property: JsonPropertyName("dof")] double? Dof = null
    );
}

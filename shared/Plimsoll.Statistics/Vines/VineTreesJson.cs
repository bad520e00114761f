using System.Text.Json;
using System.Text.Json.Serialization;
using Plimsoll.Statistics.Copulas;

namespace Plimsoll.Statistics.Vines;

/// <summary>
/// The stored form of a vine's pair copulas. Parameters are written as a list. For a family with at most two, they are
/// also read from "parameter" and "dof".
/// </summary>
internal sealed class VineTreesJson : JsonConverter<PairCopula[][]>
{
    public override PairCopula[][] Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        var trees = JsonSerializer.Deserialize<Stored[][]>(ref reader, options)!;
        return Array.ConvertAll(trees, tree => Array.ConvertAll(tree, Restore));
    }

    public override void Write(Utf8JsonWriter writer, PairCopula[][] value, JsonSerializerOptions options)
    {
        var trees = Array.ConvertAll(value, tree => Array.ConvertAll(tree, Store));
        JsonSerializer.Serialize(writer, trees, options);
    }

    private static Stored Store(PairCopula pair) => new(pair.Family, pair.Rotation, pair.Parameters);

    private static PairCopula Restore(Stored stored)
    {
        var parameters = stored.Parameters ?? NamedParameters(stored);
        if (stored.Family.FaultIn(parameters) is { } fault)
        {
            throw new JsonException(fault);
        }

        if (!PairCopula.IsRotation(stored.Rotation))
        {
            throw new JsonException($"a rotation is {stored.Rotation}, but must be 0, 90, 180 or 270");
        }

        return new PairCopula(stored.Family, parameters, stored.Rotation);
    }

    private static double[] NamedParameters(Stored stored)
    {
        double?[] named = [stored.Parameter, stored.Dof];
        return [.. named.OfType<double>().Take(stored.Family.Parameters().Length)];
    }

    private sealed record Stored(
        [property: JsonPropertyName("family"), JsonRequired] CopulaFamily Family,
        [property: JsonPropertyName("rotation")] int Rotation,
        [property: JsonPropertyName("parameters")] double[]? Parameters,
        [property: JsonPropertyName("parameter")] double? Parameter = null,
        [property: JsonPropertyName("dof")] double? Dof = null
    );
}

using System.Text.Json;
using System.Text.Json.Serialization;

namespace Plimsoll.Statistics.Vines;

/// <summary>A vine alone in the format of model files, of which a reader takes only the vine.</summary>
internal static class VineJson
{
    /// <summary>The version of the format of model files.</summary>
    public const int Version = 1;

    /// <summary>The name under which the version stands. It tells a model file from other JSON.</summary>
    public const string VersionProperty = "plimsoll_model";

    private const string VineProperty = "vine";

    private static readonly JsonSerializerOptions Options = new()
    {
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.SnakeCaseLower, allowIntegerValues: false) },
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    };

    public static string Write(Vine vine) =>
        JsonSerializer.Serialize(
            new Dictionary<string, object> { [VersionProperty] = Version, [VineProperty] = vine },
            Options
        );

    /// <summary>Reads the vine of a model file, or one of vinecopulib's.</summary>
    /// <exception cref="FormatException">The text is neither.</exception>
    public static Vine Read(string json)
    {
        ArgumentNullException.ThrowIfNull(json);
        try
        {
            using var document = JsonDocument.Parse(json);
            var vine = IsModelFile(document.RootElement)
                ? document.RootElement.GetProperty(VineProperty).Deserialize<Vine>(Options)
                : VinecopulibJson.Read(document.RootElement);
            if (!HasEveryColumn(vine))
            {
                throw new JsonException("its order must name each variable once");
            }

            return vine!;
        }
        catch (Exception error) when (error is JsonException or ArgumentException)
        {
            throw new FormatException($"This is no vine that can be read: {error.Message.TrimEnd('.')}.", error);
        }
        catch (Exception error) when (MeansMalformedPart(error))
        {
            throw new FormatException(
                "This is no vine that can be read: a part is missing or of the wrong kind.",
                error
            );
        }
    }

    /// <exception cref="JsonException">It is a model file of another version.</exception>
    public static bool IsModelFile(JsonElement root)
    {
        if (!root.TryGetProperty(VersionProperty, out var version))
        {
            return false;
        }

        if (version.GetInt32() != Version)
        {
            throw new JsonException($"it has format {version.GetInt32()}, and this release reads format {Version}");
        }

        return true;
    }

    /// <summary>In a file, any part may be null, whatever its type says.</summary>
    public static bool HasEveryColumn(Vine? vine) =>
        vine is { Order.Length: > 0 } && vine.Order.Order().SequenceEqual(Enumerable.Range(0, vine.Order.Length));

    /// <summary>What reading throws on JSON of the wrong shape. These messages would mean nothing to a user.</summary>
    public static bool MeansMalformedPart(Exception error) =>
        error
            is InvalidOperationException
                or FormatException
                or IndexOutOfRangeException
                or NullReferenceException
                or KeyNotFoundException;
}

using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using Plimsoll.Common;
using Plimsoll.Feeds.Text;
using Plimsoll.Statistics.Margins;
using Plimsoll.Statistics.Vines;

namespace Plimsoll.Models.Files;

/// <summary>A saved joint model.</summary>
/// <param name="Variables">The names of its columns; null in a file of vinecopulib's, which has none.</param>
/// <param name="Margins">Their margins; null for a copula alone.</param>
/// <param name="Vine">The dependence between the columns.</param>
internal sealed record ModelFile(
    [property: JsonPropertyName("variables")] string[]? Variables,
    [property: JsonPropertyName("margins")] Margin[]? Margins,
    [property: JsonPropertyName("vine")] Vine Vine
)
{
    public const int MaxBytes = 16 << 20;

    // A parser's message can quote the file, so it is cut to this many characters.
    private const int LongestReason = 200;

    /// <summary>The version of the format, under a name that tells a model file from other JSON.</summary>
    [JsonPropertyName(VineJson.VersionProperty)]
    public int PlimsollModel { get; init; } = VineJson.Version;

    /// <summary>Reads a model file of Plimsoll's, or a vine of vinecopulib's.</summary>
    /// <exception cref="BadInputException">The file is neither.</exception>
    public static ModelFile Read(string path)
    {
        var text = TextFile.Read(path, MaxBytes).Text;
        try
        {
            var model = Parse(text);
            if (!model.HasMatchingParts())
            {
                throw new JsonException("its variables, margins and vine do not match");
            }

            return model;
        }
        catch (Exception error) when (error is JsonException or ArgumentException)
        {
            throw Unreadable(path, TextFile.Excerpt(error.Message, LongestReason).TrimEnd('.'));
        }
        catch (Exception error) when (VineJson.MeansMalformedPart(error))
        {
            throw Unreadable(path, "a part is missing or of the wrong kind");
        }
    }

    public string ToJson() => Encoding.UTF8.GetString(StoredJson.Plain.Encode(this));

    private static ModelFile Parse(string text)
    {
        using var document = JsonDocument.Parse(text);
        if (!VineJson.IsModelFile(document.RootElement))
        {
            return new ModelFile(Variables: null, Margins: null, VinecopulibJson.Read(document.RootElement));
        }

        return StoredJson.Plain.Decode<ModelFile>(Encoding.UTF8.GetBytes(text));
    }

    private static BadInputException Unreadable(string path, string reason) =>
        new($"{path}: this is no model that can be read: {reason}.");

    private static bool HasQuantiles(Margin? margin) => margin?.Central is { Reach: > 0, Values.Length: > 1 };

    /// <summary>In a file, any part may be null, whatever its type says.</summary>
    private bool HasMatchingParts()
    {
        if (!VineJson.HasEveryColumn(Vine))
        {
            return false;
        }

        var count = Vine.Order.Length;
        var namesMatch = Variables is null || (Variables.Length == count && !Variables.Contains(null));
        var marginsMatch = Margins is null || (Margins.Length == count && Array.TrueForAll(Margins, HasQuantiles));
        return namesMatch && marginsMatch;
    }
}

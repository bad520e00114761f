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
/// <param name="Vine">Their dependence.</param>
internal sealed record ModelFile(
    [property: JsonPropertyName("variables")] string[]? Variables,
    [property: JsonPropertyName("margins")] Margin[]? Margins,
    [property: JsonPropertyName("vine")] Vine Vine
)
{
    public const int MaxBytes = 16 << 20;

    private const int Version = 1;

    /// <summary>The version of the format, under a name that tells it from other JSON.</summary>
    [JsonPropertyName("plimsoll_model")]
    public int PlimsollModel { get; init; } = Version;

    /// <summary>Reads ours or vinecopulib's.</summary>
    /// <exception cref="BadInputException">It is neither.</exception>
    public static ModelFile Read(string path)
    {
        var text = TextFile.Read(path, MaxBytes).Text;
        try
        {
            using var document = JsonDocument.Parse(text);
            var model =
                !document.RootElement.TryGetProperty("plimsoll_model", out var version)
                    ? new ModelFile(null, null, VinecopulibJson.Read(document.RootElement))
                : version.GetInt32() == Version ? StoredJson.Plain.Decode<ModelFile>(Encoding.UTF8.GetBytes(text))
                : throw new JsonException(
                    $"it has format {version.GetInt32()}, and this release reads format {Version}"
                );
            var count = model.Vine?.Order.Length ?? 0;
            return
                count > 0
                && model.Vine!.Order.Order().SequenceEqual(Enumerable.Range(0, count))
                && (model.Variables?.Length ?? count) == count
                && model.Variables?.Contains(null) != true
                && (
                    model.Margins is null
                    || (
                        model.Margins.Length == count
                        && Array.TrueForAll(model.Margins, margin =>
                            margin?.Central is { Reach: > 0, Values.Length: > 1 }
                        )
                    )
                )
                ? model
                : throw new JsonException("its variables, margins and vine do not match");
        }
        catch (Exception error)
            when (error
                    is JsonException
                        or ArgumentException
                        or InvalidOperationException
                        or FormatException
                        or IndexOutOfRangeException
                        or NullReferenceException
            )
        {
            throw new BadInputException(
                $"{path}: this is no model that can be read: {(error is JsonException or ArgumentException ? TextFile.Excerpt(error.Message, 200).TrimEnd('.') : "a part is missing or of the wrong kind")}."
            );
        }
    }

    public string Text() => Encoding.UTF8.GetString(StoredJson.Plain.Encode(this));
}

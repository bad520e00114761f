using System.Text.Json.Serialization;
using Plimsoll.Common;

namespace Plimsoll.Contracts;

/// <summary>
/// An operator's command: send no notice of the alerts that match. It replaces any silence with its id.
/// </summary>
/// <param name="Id">The identity of the silence.</param>
/// <param name="Time">When it was given.</param>
/// <param name="Until">When it ends.</param>
/// <param name="Alert">The alert's name; null for all.</param>
/// <param name="Asset">The asset's name; null for all.</param>
/// <param name="Comment">The operator's reason.</param>
internal sealed record Silence(
    [property: JsonPropertyName("id")] string Id,
    [property: JsonPropertyName("time")] long Time,
    [property: JsonPropertyName("until")] long Until,
    [property: JsonPropertyName("alert")] string? Alert = null,
    [property: JsonPropertyName("asset")] string? Asset = null,
    [property: JsonPropertyName("comment")] string? Comment = null
) : Message
{
    /// <summary>The longest that a silence may last, in seconds.</summary>
    public const long Longest = 90 * Duration.Day;

    public bool Mutes(Alert alert)
    {
        var matchesName = Alert is null || Alert == alert.Name;
        var matchesAsset = Asset is null || Asset == alert.Asset;
        return matchesName && matchesAsset;
    }
}

using System.Text.Json.Serialization;

namespace Plimsoll.Streaming.Repair;

/// <summary>Something wrong with the service, of which a site's hooks must hear.</summary>
/// <param name="Site">The site; null for every site of the partition.</param>
/// <param name="Subject">What it is about, as one fixed word. Troubles with one subject share an alert.</param>
/// <param name="Text">What happened, and what follows from it.</param>
/// <param name="Parks">Whether the site's risk is unknown meanwhile.</param>
internal sealed record Trouble(
    [property: JsonPropertyName("site")] string? Site,
    [property: JsonPropertyName("subject")] string Subject,
    [property: JsonPropertyName("text")] string Text,
    [property: JsonPropertyName("parks")] bool Parks = false
)
{
    /// <summary>The subject of a stage that does not answer.</summary>
    public const string Chain = "chain";

    /// <summary>The subject of a rebuild, from its beginning to its end.</summary>
    public const string Rebuild = "rebuild";
}

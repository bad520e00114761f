using System.Text.Json.Serialization;

namespace Plimsoll.Web.Audit;

/// <summary>A command as the audit trail keeps it: once when it arrives, and again with its answer.</summary>
/// <param name="Id">Joins the two.</param>
/// <param name="Who">The name of the token.</param>
/// <param name="Method">The request's method.</param>
/// <param name="Path">The request's path, which says what was done to what.</param>
/// <param name="Request">The request's body.</param>
internal sealed record CommandRecord(
    [property: JsonPropertyName("id")] string Id,
    [property: JsonPropertyName("who")] string Who,
    [property: JsonPropertyName("method")] string Method,
    [property: JsonPropertyName("path")] string Path,
    [property: JsonPropertyName("request")] string Request
)
{
    /// <summary>The name of these entries in a journal.</summary>
    public const string Kind = "audit";

    /// <summary>
    /// The answer's status; null if none was given, so that the command may or may not have taken effect.
    /// </summary>
    [JsonPropertyName("status")]
    public int? Status { get; init; }

    [JsonPropertyName("answer")]
    public string? Answer { get; init; }

    /// <summary>
    /// How many of the same caller's commands were turned away before this one, and not written down.
    /// </summary>
    [JsonPropertyName("omitted")]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public long Omitted { get; init; }
}

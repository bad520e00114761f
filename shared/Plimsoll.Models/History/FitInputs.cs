using System.Text.Json.Serialization;

namespace Plimsoll.Models.History;

/// <summary>The part of a site's history that a model was fitted to.</summary>
/// <param name="Variables">The columns that were read.</param>
/// <param name="First">The start of the first step.</param>
/// <param name="Last">The start of the last step.</param>
/// <param name="Steps">How many steps there are.</param>
/// <param name="Digest">A hash of all their times and values.</param>
internal sealed record FitInputs(
    [property: JsonPropertyName("variables")] string[] Variables,
    [property: JsonPropertyName("first")] long First,
    [property: JsonPropertyName("last")] long Last,
    [property: JsonPropertyName("steps")] int Steps,
    [property: JsonPropertyName("digest")] string Digest
);

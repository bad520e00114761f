using System.Text.Json.Serialization;

namespace Plimsoll.Models.History;

/// <summary>The stretch of history that a model was fitted to.</summary>
/// <param name="Variables">The columns that were read.</param>
/// <param name="First">The start of its first step.</param>
/// <param name="Last">That of its last.</param>
/// <param name="Steps">How many steps it has.</param>
/// <param name="Digest">A hash of all its times and values.</param>
internal sealed record FitInputs(
    [property: JsonPropertyName("variables")] string[] Variables,
    [property: JsonPropertyName("first")] long First,
    [property: JsonPropertyName("last")] long Last,
    [property: JsonPropertyName("steps")] int Steps,
    [property: JsonPropertyName("digest")] string Digest
);

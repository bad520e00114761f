using System.Text.Json.Serialization;
using Plimsoll.Common;
using Plimsoll.Models.History;

namespace Plimsoll.Contracts;

/// <summary>A fit in words and figures, for people.</summary>
/// <param name="Model">The name of the model.</param>
/// <param name="Time">The end of the record that was fitted.</param>
/// <param name="Days">The observed days that it rests on.</param>
/// <param name="Parts">Each tail and pair copula.</param>
/// <param name="Failures">What could not be fitted, and why.</param>
/// <param name="Numbers">The parts' parameters, by name.</param>
internal sealed record FitReport(
    [property: JsonPropertyName("model")] string Model,
    [property: JsonPropertyName("time")] long Time,
    [property: JsonPropertyName("days")] double Days,
    [property: JsonPropertyName("parts")] string[] Parts,
    [property: JsonPropertyName("failures")] string[] Failures,
    [property: JsonPropertyName("numbers")] Dictionary<string, double> Numbers
) : Message
{
    // The names of the two models that every site has.
    public const string Window = "window";
    public const string Climate = "climate";

    /// <summary>The history that it was fitted to; null for a metamodel.</summary>
    [JsonPropertyName("inputs")]
    public FitInputs? Inputs { get; init; }

    public static string NameForStorms(IEnumerable<string> variables) => $"storms of {string.Join(", ", variables)}";

    public static string NameForForecast(string asset) => $"forecast of {asset}";

    public static string NameForResponse(string asset, string response) => $"{response} of {asset}";
}

using System.Text.Json.Serialization;
using Plimsoll.Common;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Status;
using Plimsoll.Models;
using Plimsoll.Models.History;
using Plimsoll.Statistics.Vines;

namespace Plimsoll.Contracts;

/// <summary>The joint model of the recent window.</summary>
/// <param name="Time">The end of the window.</param>
/// <param name="Model">The model. It leaves out variables with too little data, and those that failed.</param>
/// <param name="Failed">The variables that could not be fitted.</param>
/// <param name="Vines">For each set of the model's variables that an asset reads, a vine that starts with just those.</param>
internal sealed record WindowFit(
    [property: JsonPropertyName("time")] long Time,
    [property: JsonPropertyName("model")] JointModel Model,
    [property: JsonPropertyName("failed")] SeaVariable[] Failed,
    [property: JsonPropertyName("vines")] Vine[] Vines
) : Message;

/// <summary>A new joint model of the climate. It makes earlier conditional fits void.</summary>
internal sealed record ClimateFit(
    [property: JsonPropertyName("time")] long Time,
    [property: JsonPropertyName("model")] JointModel Model
) : Message;

/// <summary>The climate's vine, ordered so that what the assets lack can be drawn given the variables that were observed.</summary>
/// <param name="Given">The observed variables of the climate model.</param>
/// <param name="Vine">Its columns are those of the climate model; the given ones come first.</param>
internal sealed record ConditionalFit(
    [property: JsonPropertyName("given")] SeaVariable[] Given,
    [property: JsonPropertyName("vine")] Vine Vine
) : Message;

/// <summary>The storms of the climate, for the assets that read exactly these variables.</summary>
/// <param name="Time">The end of the record.</param>
/// <param name="Variables">The variables.</param>
/// <param name="Model">The model, or null.</param>
/// <param name="Lack">Why there is none: one of <see cref="Reason"/>.</param>
internal sealed record StormFit(
    [property: JsonPropertyName("time")] long Time,
    [property: JsonPropertyName("variables")] SeaVariable[] Variables,
    [property: JsonPropertyName("model")] StormModel? Model,
    [property: JsonPropertyName("lack")] Remark? Lack
) : Message;

/// <summary>A fit in words and figures, for people.</summary>
/// <param name="Model">Its name.</param>
/// <param name="Time">The end of its record.</param>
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
    public const string Window = "window",
        Climate = "climate";

    /// <summary>The history that it was fitted to; null for a metamodel.</summary>
    [JsonPropertyName("inputs")]
    public FitInputs? Inputs { get; init; }

    public static string OfStorms(IEnumerable<string> variables) => $"storms of {string.Join(", ", variables)}";

    public static string OfForecast(string asset) => $"forecast of {asset}";

    public static string OfResponse(string asset, string response) => $"{response} of {asset}";
}

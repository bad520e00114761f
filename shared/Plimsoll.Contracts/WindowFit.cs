using System.Text.Json.Serialization;
using Plimsoll.Common;
using Plimsoll.Domain.Sea;
using Plimsoll.Models;
using Plimsoll.Statistics.Vines;

namespace Plimsoll.Contracts;

/// <summary>The joint model of the recent window.</summary>
/// <param name="Time">The end of the window.</param>
/// <param name="Model">The model. It leaves out variables with too little data, and those that failed.</param>
/// <param name="Failed">The variables that could not be fitted.</param>
/// <param name="Vines">
/// For each set of the model's variables that an asset reads, a vine that starts with just those.
/// </param>
internal sealed record WindowFit(
    [property: JsonPropertyName("time")] long Time,
    [property: JsonPropertyName("model")] JointModel Model,
    [property: JsonPropertyName("failed")] SeaVariable[] Failed,
    [property: JsonPropertyName("vines")] Vine[] Vines
) : Message
{
    /// <summary>
    /// For each set of variables that an asset reads with a direction among them, where that is drawn from.
    /// </summary>
    [JsonPropertyName("directions")]
    public DirectionSample[] Directions { get; init; } = [];

    public DirectionSample? DirectionsFor(SeaVariable[] read) =>
        Array.Find(Directions, sample => sample.Read.SequenceEqual(read));

    /// <summary>The variables that can be drawn for an asset that reads some.</summary>
    public IEnumerable<SeaVariable> VariablesFor(SeaVariable[] read) =>
        Model.Variables.Where(variable => !variable.IsDirection()).Concat(DirectionsFor(read)?.Directions ?? []);
}

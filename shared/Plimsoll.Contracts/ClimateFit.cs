using System.Text.Json.Serialization;
using Plimsoll.Common;
using Plimsoll.Models;

namespace Plimsoll.Contracts;

/// <summary>A new joint model of the climate. It makes earlier conditional fits void.</summary>
internal sealed record ClimateFit(
    [property: JsonPropertyName("time")] long Time,
    [property: JsonPropertyName("model")] JointModel Model
) : Message
{
    /// <summary>
    /// For each set of variables that an asset reads with a direction among them, where that is drawn from.
    /// </summary>
    [JsonPropertyName("directions")]
    public DirectionSample[] Directions { get; init; } = [];
}

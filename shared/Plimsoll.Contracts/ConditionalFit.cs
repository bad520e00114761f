using System.Text.Json.Serialization;
using Plimsoll.Common;
using Plimsoll.Domain.Sea;
using Plimsoll.Statistics.Vines;

namespace Plimsoll.Contracts;

/// <summary>
/// The climate's vine, ordered so that what the assets lack can be drawn given the variables that were observed.
/// </summary>
/// <param name="Given">The observed variables of the climate model.</param>
/// <param name="Vine">Its columns are those of the climate model; the given ones come first.</param>
internal sealed record ConditionalFit(
    [property: JsonPropertyName("given")] SeaVariable[] Given,
    [property: JsonPropertyName("vine")] Vine Vine
) : Message;

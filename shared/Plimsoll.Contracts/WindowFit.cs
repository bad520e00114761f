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
) : Message;

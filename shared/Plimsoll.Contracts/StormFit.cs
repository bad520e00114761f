using System.Text.Json.Serialization;
using Plimsoll.Common;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Status;
using Plimsoll.Models;

namespace Plimsoll.Contracts;

/// <summary>
/// The storms of the climate as release 0.1.0 sent them. One that still waits in a queue is read and dropped, and a
/// <see cref="YearFit"/> follows it.
/// </summary>
/// <param name="Time">The end of the record.</param>
/// <param name="Variables">The variables that those assets read.</param>
/// <param name="Model">The model, or null.</param>
/// <param name="WhyNoModel">Why there is no model; null too if there are no variables to fit.</param>
internal sealed record StormFit(
    [property: JsonPropertyName("time")] long Time,
    [property: JsonPropertyName("variables")] SeaVariable[] Variables,
    [property: JsonPropertyName("model")] StormModel? Model,
    [property: JsonPropertyName("lack")] Remark? WhyNoModel
) : Message;

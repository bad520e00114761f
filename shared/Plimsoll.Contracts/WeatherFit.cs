using System.Text.Json.Serialization;
using Plimsoll.Common;
using Plimsoll.Domain.Sea;
using Plimsoll.Models.Forecasts;

namespace Plimsoll.Contracts;

/// <summary>The model of the site's coming weather from here on, on which all its assets are judged.</summary>
/// <param name="Step">The length of the steps that it was fitted for.</param>
/// <param name="Model">The model; null if there is too little data, or the fit failed.</param>
/// <param name="Unobserved">The variables that assets read, and that the site has never reported.</param>
/// <param name="HasFailed">Whether the fit failed, so that the last model must stand in.</param>
internal sealed record WeatherFit(
    [property: JsonPropertyName("step")] long Step,
    [property: JsonPropertyName("model")] WeatherModel? Model,
    [property: JsonPropertyName("unobserved")] SeaVariable[] Unobserved,
    [property: JsonPropertyName("failed")] bool HasFailed
) : Message;

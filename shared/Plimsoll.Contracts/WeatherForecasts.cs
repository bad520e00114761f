using System.Text.Json.Serialization;
using Plimsoll.Common;
using Plimsoll.Domain.Sea;

namespace Plimsoll.Contracts;

/// <summary>Weather forecasts enter Ingest, which passes on those that are new.</summary>
internal sealed record WeatherForecasts([property: JsonPropertyName("issues")] WeatherForecast[] Issues) : Message;

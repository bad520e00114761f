using System.Text.Json.Serialization;
using Plimsoll.Contracts.Models;

namespace Plimsoll.Contracts.Messages;

/// <summary>One issue of a weather forecast. A row uses it only if it was issued by the row's time, whenever it arrived.</summary>
/// <param name="Issued">When it was issued, or fetched.</param>
/// <param name="Times">Its valid times, rising.</param>
/// <param name="Values">For each variable that it has, by name, the value at each time; NaN where missing.</param>
internal sealed record WeatherForecast([property: JsonPropertyName("issued")] long Issued, [property: JsonPropertyName("times")] long[] Times, [property: JsonPropertyName("values")] Dictionary<string, double[]> Values);

/// <summary>Weather forecasts enter Ingest, which passes on those that are new.</summary>
internal sealed record WeatherForecasts([property: JsonPropertyName("issues")] WeatherForecast[] Issues) : Message;

/// <summary>An asset's forecast model from here on.</summary>
/// <param name="Asset">The asset's name.</param>
/// <param name="Fingerprint">The definition of the asset that it belongs to.</param>
/// <param name="Model">The model, or null.</param>
/// <param name="Lack">Why there is none: one of <see cref="Reasons"/>.</param>
internal sealed record ForecastFit([property: JsonPropertyName("asset")] string Asset, [property: JsonPropertyName("fingerprint")] string Fingerprint, [property: JsonPropertyName("model")] ForecastModel? Model, [property: JsonPropertyName("lack")] string? Lack) : Message;

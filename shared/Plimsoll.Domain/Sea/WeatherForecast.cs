using System.Text.Json.Serialization;

namespace Plimsoll.Domain.Sea;

/// <summary>
/// One issue of a weather forecast. A row uses it only if it was issued by the row's time, whenever it arrived.
/// </summary>
/// <param name="Issued">When it was issued, or fetched.</param>
/// <param name="Times">The valid times, rising.</param>
/// <param name="Values">For each variable that it has, by name, the value at each time; NaN where missing.</param>
internal sealed record WeatherForecast(
    [property: JsonPropertyName("issued")] long Issued,
    [property: JsonPropertyName("times")] long[] Times,
    [property: JsonPropertyName("values")] Dictionary<string, double[]> Values
);

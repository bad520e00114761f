using Plimsoll.Domain.Sea;
using Plimsoll.Models.History;

namespace Plimsoll.ModelFit.Forecasts;

/// <summary>All that a site's weather model is learned from.</summary>
/// <param name="Steps">The history by step, as a forecast knows it.</param>
/// <param name="Observations">The same with every observation of a step, as a forecast is judged by it.</param>
/// <param name="Neighbours">The history of each neighbouring station.</param>
/// <param name="Issues">Past weather forecasts, oldest first.</param>
/// <param name="HasEverySeason">Whether the history covers the year.</param>
internal sealed record PastWeather(
    SeaRecord Steps,
    SeaRecord Observations,
    SeaRecord[] Neighbours,
    IReadOnlyList<WeatherForecast> Issues,
    bool HasEverySeason
);

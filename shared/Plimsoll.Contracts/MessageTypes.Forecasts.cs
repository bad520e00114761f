using System.Text.Json.Serialization.Metadata;

namespace Plimsoll.Contracts;

internal static partial class MessageTypes
{
    /// <summary>Weather forecasts, neighbours' observations, and the models that forecast the coming hours.</summary>
    private static JsonDerivedType[] Forecasts() =>
        [
            new(typeof(WeatherForecasts), "weather_forecasts"),
            new(typeof(WeatherFit), "weather_fit"),
            new(typeof(ForecastFit), "forecast_fit"),
            new(typeof(NeighbourObserved), "neighbour_observed"),
            new(typeof(LookAheadFit), "look_ahead_fit"),
            new(typeof(OperationRow), "operation_row"),
            new(typeof(Outlook), "outlook"),
        ];
}

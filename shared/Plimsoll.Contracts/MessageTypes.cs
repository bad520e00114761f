using System.Text.Json.Serialization.Metadata;
using Plimsoll.Common;
using Plimsoll.Domain.Sea;
using Plimsoll.Streaming;

namespace Plimsoll.Contracts;

/// <summary>
/// Every message, with the name under which it travels. Messages wait in queues and logs across upgrades, so these
/// names and those of their properties are a stored format.
/// </summary>
internal static class MessageTypes
{
    public static JsonDerivedType[] All { get; } =
    [
        new(typeof(Observed), "observed"),
        new(typeof(ClockTick), "tick"),
        new(typeof(FeedNotice), "feed_notice"),
        new(typeof(Repair), "repair"),
        new(typeof(Evidence), "evidence"),
        new(typeof(Inspection), "inspection"),
        new(typeof(Sampled), "sampled"),
        new(typeof(SensorBlock), "sensor_block"),
        new(typeof(SensorsSilent), "sensors_silent"),
        new(typeof(SensorRow), "sensor_row"),
        new(typeof(Silence), "silence"),
        new(typeof(SeaState), "sea_state"),
        new(typeof(FeedStatus), "feed_status"),
        new(typeof(WindowFit), "window_fit"),
        new(typeof(ClimateFit), "climate_fit"),
        new(typeof(ConditionalFit), "conditional_fit"),
        new(typeof(StormFit), "storm_fit"),
        new(typeof(WeatherForecasts), "weather_forecasts"),
        new(typeof(ForecastFit), "forecast_fit"),
        new(typeof(SolverRuns), "solver_runs"),
        new(typeof(RunRequest), "run_request"),
        new(typeof(ResponseFit), "response_fit"),
        new(typeof(FitReport), "fit_report"),
        new(typeof(Definition), "definition"),
        new(typeof(GaidaiCurve), "gaidai_curve"),
        new(typeof(Assessment), "assessment"),
        new(typeof(RiskRow), "risk_row"),
        new(typeof(AlertEvent), "alert"),
        new(typeof(ParkedNotice), "parked"),
        new(typeof(StageHealth), "health"),
    ];

    /// <summary>Writes a <see cref="Message"/> with the name of its type, and reads it back as that type.</summary>
    public static StoredJson Json { get; } = new(All);
}

using System.Text.Json.Serialization;

namespace Plimsoll.Contracts.Messages;

/// <summary>
/// One item of a site's ordered stream. Times are Unix seconds. Messages wait in queues and logs across upgrades,
/// so their type names and property names are a stored format.
/// </summary>
[JsonPolymorphic(TypeDiscriminatorPropertyName = "type")]
[JsonDerivedType(typeof(Observed), "observed")]
[JsonDerivedType(typeof(ClockTick), "tick")]
[JsonDerivedType(typeof(FeedNotice), "feed_notice")]
[JsonDerivedType(typeof(Repair), "repair")]
[JsonDerivedType(typeof(Evidence), "evidence")]
[JsonDerivedType(typeof(Inspection), "inspection")]
[JsonDerivedType(typeof(Sampled), "sampled")]
[JsonDerivedType(typeof(SensorBlock), "sensor_block")]
[JsonDerivedType(typeof(SensorsSilent), "sensors_silent")]
[JsonDerivedType(typeof(SensorRow), "sensor_row")]
[JsonDerivedType(typeof(Silence), "silence")]
[JsonDerivedType(typeof(SeaState), "sea_state")]
[JsonDerivedType(typeof(FeedStatus), "feed_status")]
[JsonDerivedType(typeof(WindowFit), "window_fit")]
[JsonDerivedType(typeof(ClimateFit), "climate_fit")]
[JsonDerivedType(typeof(ConditionalFit), "conditional_fit")]
[JsonDerivedType(typeof(StormFit), "storm_fit")]
[JsonDerivedType(typeof(WeatherForecasts), "weather_forecasts")]
[JsonDerivedType(typeof(ForecastFit), "forecast_fit")]
[JsonDerivedType(typeof(SolverRuns), "solver_runs")]
[JsonDerivedType(typeof(RunRequest), "run_request")]
[JsonDerivedType(typeof(ResponseFit), "response_fit")]
[JsonDerivedType(typeof(FitReport), "fit_report")]
[JsonDerivedType(typeof(Definition), "definition")]
[JsonDerivedType(typeof(GaidaiCurve), "gaidai_curve")]
[JsonDerivedType(typeof(Assessment), "assessment")]
[JsonDerivedType(typeof(RiskRow), "risk_row")]
[JsonDerivedType(typeof(AlertEvent), "alert")]
[JsonDerivedType(typeof(ParkedNotice), "parked")]
[JsonDerivedType(typeof(StageHealth), "health")]
internal abstract record Message;

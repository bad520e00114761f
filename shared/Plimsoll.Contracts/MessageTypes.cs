using System.Text.Json.Serialization.Metadata;
using Plimsoll.Common;

namespace Plimsoll.Contracts;

/// <summary>
/// Every message, with the name under which it travels. Messages wait in queues and logs across upgrades, so these
/// names and those of their properties are a stored format.
/// </summary>
internal static partial class MessageTypes
{
    public static JsonDerivedType[] All { get; } =
    [
        .. Inputs(),
        .. Forecasts(),
        .. Service(),
        new(typeof(SensorRow), "sensor_row"),
        new(typeof(WindowFit), "window_fit"),
        new(typeof(ClimateFit), "climate_fit"),
        new(typeof(ConditionalFit), "conditional_fit"),
        new(typeof(StormFit), "storm_fit"),
        new(typeof(YearFit), "year_fit"),
        new(typeof(SolverRuns), "solver_runs"),
        new(typeof(RunRequest), "run_request"),
        new(typeof(ResponseFit), "response_fit"),
        new(typeof(FormErrorFit), "form_error_fit"),
        new(typeof(FitReport), "fit_report"),
        new(typeof(Definition), "definition"),
        new(typeof(GaidaiCurve), "gaidai_curve"),
        new(typeof(Assessment), "assessment"),
        new(typeof(RiskRow), "risk_row"),
        new(typeof(AlertEvent), "alert"),
    ];

    /// <summary>Writes a <see cref="Message"/> with the name of its type, and reads it back as that type.</summary>
    public static StoredJson Json { get; } = new(All);
}

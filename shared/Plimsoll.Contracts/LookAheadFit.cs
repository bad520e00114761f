using System.Text.Json.Serialization;
using Plimsoll.Common;
using Plimsoll.Models.Forecasts;

namespace Plimsoll.Contracts;

/// <summary>The weather model behind a site's outlook and the verdicts on its operations.</summary>
/// <param name="Definition">The plan that it was fitted for. Under another it is not used.</param>
/// <param name="Model">Null if the history is too short, or if the fit failed.</param>
/// <param name="HasFailed">Whether the fit failed.</param>
internal sealed record LookAheadFit(
    [property: JsonPropertyName("definition")] string Definition,
    [property: JsonPropertyName("model")] WeatherModel? Model,
    [property: JsonPropertyName("failed")] bool HasFailed
) : Message;

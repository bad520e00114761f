using System.Text.Json.Serialization;
using Plimsoll.Common;
using Plimsoll.Domain.Status;
using Plimsoll.Models.Forecasts;

namespace Plimsoll.Contracts;

/// <summary>An asset's forecast model from here on.</summary>
/// <param name="Asset">The asset's name.</param>
/// <param name="Fingerprint">The definition of the asset that it belongs to.</param>
/// <param name="Model">The model, or null.</param>
/// <param name="WhyNoModel">Why there is no model.</param>
internal sealed record ForecastFit(
    [property: JsonPropertyName("asset")] string Asset,
    [property: JsonPropertyName("fingerprint")] string Fingerprint,
    [property: JsonPropertyName("model")] ForecastModel? Model,
    [property: JsonPropertyName("lack")] Remark? WhyNoModel
) : Message;

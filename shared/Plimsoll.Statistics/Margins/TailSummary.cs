using System.Text.Json.Serialization;

namespace Plimsoll.Statistics.Margins;

/// <summary>A generalised Pareto tail: its threshold, and the posterior means of its scale and shape.</summary>
internal sealed record TailSummary(
    [property: JsonPropertyName("threshold")] double Threshold,
    [property: JsonPropertyName("scale")] double Scale,
    [property: JsonPropertyName("shape")] double Shape,
    [property: JsonPropertyName("shape_sd")] double ShapeSd
);

using System.Text.Json.Serialization;

namespace Plimsoll.Reliability.Resilience;

/// <summary>A patch of corrosion as an inspection sized it, in mm.</summary>
internal sealed record Defect(
    [property: JsonPropertyName("depth")] double Depth,
    [property: JsonPropertyName("depth_cov")] double DepthCov,
    [property: JsonPropertyName("length")] double Length,
    [property: JsonPropertyName("length_cov")] double LengthCov
);

using System.Text.Json.Serialization;

namespace Plimsoll.Reliability.Fatigue;

/// <summary>
/// The probability that an inspection finds a crack of depth a: 1 - 1 / (1 + (a / depth)^exponent), or without an
/// exponent 1 - exp(-a / depth). Depths are in mm.
/// </summary>
internal sealed record Detection(
    [property: JsonPropertyName("depth")] double Depth,
    [property: JsonPropertyName("exponent")] double? Exponent
)
{
    public double ChanceOfMissing(double depth) =>
        Exponent is { } exponent ? 1 / (1 + Math.Pow(depth / Depth, exponent)) : Math.Exp(-depth / Depth);
}

using System.Text.Json.Serialization;

namespace Plimsoll.Domain.Sea;

/// <summary>A spectrum that has its densities, and the time of its observation.</summary>
internal sealed record TimedSpectrum(
    [property: JsonPropertyName("time")] long Time,
    [property: JsonPropertyName("spectrum")] MeasuredSpectrum Spectrum
);

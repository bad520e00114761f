using System.Text.Json.Serialization;

namespace Plimsoll.Simulation;

/// <summary>The highest pf_now that has been measured since the storms were last fitted.</summary>
internal sealed record FailureSinceFit([property: JsonPropertyName("probability")] double Probability);

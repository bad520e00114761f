using System.Text.Json.Serialization;
using Plimsoll.Reliability.Resilience;

namespace Plimsoll.Contracts;

// What the probability of failure alone cannot say.
internal sealed partial record ServiceRecord
{
    /// <summary>-ln(1 - Failure), which goes on rising when that rounds to 1; null from release 0.1.0.</summary>
    [JsonPropertyName("exposure")]
    public double? Exposure { get; init; }

    /// <summary>The true exposure may be far higher: failure was certain, or storms went unmeasured.</summary>
    [JsonPropertyName("lower_bound")]
    public bool IsLowerBound { get; init; }

    /// <summary>No step came above the smallest probability that is resolved.</summary>
    [JsonPropertyName("floor")]
    public bool IsFloor { get; init; }

    /// <summary>The rate at which unobserved time and the future are charged; null if that is pf_year's.</summary>
    [JsonPropertyName("rate_by_age")]
    public RateByAge? RateByAge { get; init; }
}

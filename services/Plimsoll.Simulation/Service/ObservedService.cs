using System.Text.Json.Serialization;
using Plimsoll.Contracts;
using Plimsoll.Models.History;
using Plimsoll.Reliability.Methods;
using Plimsoll.Reliability.Structures;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Simulation.Service;

/// <summary>One service life, up to some step.</summary>
/// <param name="Since">The start of this service life.</param>
/// <param name="Seconds">The length of its observed steps.</param>
/// <param name="Exposure">What those steps have done to the asset.</param>
internal sealed record ObservedService(
    [property: JsonPropertyName("since")] long Since,
    [property: JsonPropertyName("seconds")] long Seconds,
    [property: JsonPropertyName("exposure")] Exposure Exposure
)
{
    /// <summary>How often a step has any observation.</summary>
    [JsonPropertyName("cadence")]
    public Cadence Cadence { get; init; } = Cadence.None;

    /// <summary>One for each of the asset's variables; empty before the first step.</summary>
    [JsonPropertyName("variables")]
    public VariableTrack[] Variables { get; init; } = [];

    [JsonPropertyName("outages")]
    public Outages Outages { get; init; } = Outages.None;

    public ServiceRecord ToRecord()
    {
        // A capacity that stood through a measured storm stands through a milder inferred one.
        var hazard = Exposure.SummedHazard is { } independent
            ? independent + Outages.InferredHazard()
            : Math.Max(Exposure.Hazard(), Exposure.HazardOf(Outages.Worst));
        var wasWorstUnmeasured = Outages.Worst > Math.Max(Exposure.Largest, FailureProbability.ForecastFloor);
        return new ServiceRecord(Since, Seconds, -NearZero.Expm1(-hazard))
        {
            Exposure = hazard,
            IsLowerBound = Exposure.IsCapped() || wasWorstUnmeasured || Outages.FallInStorms(),
            IsFloor =
                Exposure is { Largest: > 0 and <= FailureProbability.Floor, Network: <= FailureProbability.Floor },
        };
    }
}

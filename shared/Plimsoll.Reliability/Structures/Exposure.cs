using System.Text.Json.Serialization;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Reliability.Structures;

/// <summary>What the steps so far have done to a fixed sample of capacities, and to a network's components.</summary>
/// <param name="Failed">For each capacity, the probability that it has failed; empty while none has.</param>
/// <param name="Largest">The largest probability of any one step, below which the total cannot lie.</param>
/// <param name="Sum">The sum over the steps, above which <paramref name="Sampled"/> cannot lie.</param>
/// <param name="Sampled">The weighted mean of <paramref name="Failed"/>.</param>
internal sealed record Exposure(
    [property: JsonPropertyName("failed")] double[] Failed,
    [property: JsonPropertyName("largest")] double Largest,
    [property: JsonPropertyName("sum")] double Sum,
    [property: JsonPropertyName("sampled")] double Sampled
)
{
    // Certain failure is held just short of 1, so that the sums stay finite.
    private const double LargestProbability = 1 - 1e-15;

    // A sample of capacities does not resolve a survival rarer than this.
    private const double LeastResolvedSurvival = 1e-9;

    public static Exposure None { get; } = new(Failed: [], Largest: 0, Sum: 0, Sampled: 0);

    /// <summary>
    /// The directions in which the sample is dense, one for each way to fail. With none, as in release 0.1.0, it is one
    /// wide normal sample.
    /// </summary>
    [JsonPropertyName("directions")]
    public double[][] Directions { get; init; } = [];

    /// <summary>Where nothing is drawn once, the steps are independent, and this is the sum of their hazards.</summary>
    [JsonPropertyName("hazard")]
    public double? SummedHazard { get; init; }

    /// <summary>One of those hazards was too large to be resolved.</summary>
    [JsonPropertyName("capped")]
    public bool HasCappedHazard { get; init; }

    /// <summary>For each load of a network, the largest value so far on each sampled path.</summary>
    [JsonPropertyName("worst_loads")]
    public double[][] WorstLoads { get; init; } = [];

    /// <summary>The probability that the network has failed under those loads.</summary>
    [JsonPropertyName("network")]
    public double Network { get; init; }

    /// <summary>The sample is of limit states beside the network, and not of the network's own.</summary>
    [JsonPropertyName("beside_network")]
    public bool IsBesideNetwork { get; init; }

    /// <summary>-ln(1 - p), which adds up over time.</summary>
    public static double HazardOf(double probability) => -NearZero.Log1p(-Math.Min(probability, LargestProbability));

    /// <summary>The probability of a failure in any of the steps.</summary>
    public double Probability()
    {
        if (SummedHazard is { } hazard)
        {
            return -NearZero.Expm1(-hazard);
        }

        var sampled = Math.Min(Sampled, Sum);
        var total = IsBesideNetwork ? sampled + (Network * (1 - sampled)) : Math.Max(sampled, Network);
        return Math.Min(1, Math.Max(total, Largest));
    }

    /// <summary>Λ = -ln P(no failure in any of the steps).</summary>
    public double Hazard() => SummedHazard ?? HazardOf(Probability());

    /// <summary>Whether failure is so sure that <see cref="Hazard"/> is only a lower bound.</summary>
    public bool IsCapped() => SummedHazard is null ? 1 - Probability() < LeastResolvedSurvival : HasCappedHazard;
}

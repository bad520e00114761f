using System.Text.Json.Serialization;

namespace Plimsoll.Reliability.Structures;

/// <summary>What the steps so far have done to a fixed sample of capacities.</summary>
/// <param name="Failed">For each capacity, the probability that it has failed; empty while none has.</param>
/// <param name="Largest">The largest probability of any one step, below which the total cannot lie.</param>
/// <param name="Sum">The sum over the steps, above which the total cannot lie.</param>
/// <param name="Sampled">The weighted mean of <paramref name="Failed"/>.</param>
internal sealed record Exposure(
    [property: JsonPropertyName("failed")] double[] Failed,
    [property: JsonPropertyName("largest")] double Largest,
    [property: JsonPropertyName("sum")] double Sum,
    [property: JsonPropertyName("sampled")] double Sampled
)
{
    public static Exposure None { get; } = new(Failed: [], Largest: 0, Sum: 0, Sampled: 0);

    /// <summary>The probability of a failure in any of the steps.</summary>
    public double Probability() => Math.Min(1, Math.Clamp(Sampled, Largest, Sum));
}

using System.Text.Json.Serialization;
using Plimsoll.Reliability.Expressions;
using Plimsoll.Reliability.Methods;
using Plimsoll.Statistics.Sampling;

namespace Plimsoll.Reliability.Structures;

/// <summary>What the steps so far have done to a fixed sample of capacities.</summary>
/// <param name="Failed">For each capacity, the probability that it has failed; empty while none has.</param>
/// <param name="Largest">The largest probability of any one step, below which the total cannot lie.</param>
/// <param name="Sum">The sum over the steps, above which it cannot.</param>
/// <param name="Sampled">The weighted mean of <paramref name="Failed"/>.</param>
internal sealed record Exposure(
    [property: JsonPropertyName("failed")] double[] Failed,
    [property: JsonPropertyName("largest")] double Largest,
    [property: JsonPropertyName("sum")] double Sum,
    [property: JsonPropertyName("sampled")] double Sampled
)
{
    public static Exposure None { get; } = new([], 0, 0, 0);

    /// <summary>The probability of a failure in any of the steps.</summary>
    public double Probability() => Math.Min(1, Math.Clamp(Sampled, Largest, Sum));
}

/// <summary>
/// The probability of a failure in a series of observed steps, with the capacity drawn once: a structure that stood
/// through a storm does not fail in a smaller one, which adding up the steps would suppose.
/// </summary>
internal sealed class SurvivalTracker
{
    // Even a century of steps this safe adds up to less than one in a hundred thousand.
    private const double Negligible = 1e-11;

    private readonly Structure structure;
    private readonly Batch batch;
    private readonly double[] weights;

    public SurvivalTracker(Structure structure, RandomStream random)
    {
        this.structure = structure;
        batch = structure.NewBatch();
        var dimension = structure.LastingDimension;

        // A wide sample resolves the weak capacities that fail first.
        var sample = CapacitySample.Draw(
            dimension,
            [(new double[dimension], structure.PerStep.Length > 0 ? 512 : 4096)],
            Math.Sqrt(1 + (2.0 / Math.Max(1, dimension))),
            random
        );
        var total = sample.Weights.Sum();
        weights = Array.ConvertAll(sample.Weights, weight => weight / total);
        foreach (var (slot, values) in sample.Of(structure))
        {
            batch[slot] = new Operand(0, values);
        }
    }

    public Structure Structure => structure;

    /// <summary>Adds one step. The result shares <see cref="Exposure.Failed"/> with <paramref name="before"/> if the step changed none of it.</summary>
    /// <param name="before">The exposure so far.</param>
    /// <param name="environment">The observed environment, by slot.</param>
    /// <param name="step">The failure probability of this step alone.</param>
    /// <param name="random">The source of samples.</param>
    public Exposure After(
        Exposure before,
        ReadOnlySpan<double> environment,
        FailureProbability step,
        RandomStream random
    )
    {
        var p = step.Estimate.Value;
        var after = before with { Largest = Math.Max(before.Largest, p), Sum = before.Sum + p };
        if (structure.Lasting.Length == 0)
        {
            return after with { Sampled = before.Sampled + (p * (1 - before.Sampled)) };
        }

        if (p < Negligible)
        {
            return after;
        }

        structure.Expose(batch, environment);
        var now = new StepFailure(structure, batch, weights.Length, step.DesignPoints, random).Evaluate();
        var sampled = 0.0;
        var changed = false;
        for (var k = 0; k < now.Length; k++)
        {
            var earlier = before.Failed.Length > 0 ? before.Failed[k] : 0;
            now[k] = earlier + (now[k] * (1 - earlier));
            changed |= now[k] != earlier;
            sampled += weights[k] * now[k];
        }

        return changed ? after with { Failed = now, Sampled = sampled } : after;
    }
}

using Plimsoll.Reliability.Expressions;
using Plimsoll.Reliability.Methods;
using Plimsoll.Statistics.Sampling;

namespace Plimsoll.Reliability.Structures;

/// <summary>
/// The probability of a failure in a series of observed steps, with the capacity drawn once: a structure that stood
/// through a storm does not fail in a smaller one, which adding up the steps would suppose.
/// </summary>
internal sealed class SurvivalTracker
{
    // Even a century of steps this safe adds up to less than one in a hundred thousand.
    private const double NegligibleProbability = 1e-11;

    // With per-step variables each capacity costs a line, and gives a smoother answer, so fewer are taken.
    private const int CapacitiesWithScatter = 512;
    private const int CapacitiesWithoutScatter = 4096;

    // A wide sample resolves the weak capacities that fail first. Its variables share this much extra variance.
    private const double ExtraVariance = 2;

    private readonly Batch batch;
    private readonly double[] weights;

    public SurvivalTracker(Structure structure, RandomStream random)
    {
        Structure = structure;
        batch = structure.NewBatch();

        var dimension = structure.LastingDimension;
        var count = structure.PerStep.Length > 0 ? CapacitiesWithScatter : CapacitiesWithoutScatter;
        var spread = Math.Sqrt(1 + (ExtraVariance / Math.Max(1, dimension)));
        var sample = CapacitySample.Draw(dimension, [(Centre: new double[dimension], count)], spread, random);
        var total = sample.Weights.Sum();
        weights = Array.ConvertAll(sample.Weights, weight => weight / total);
        foreach (var (slot, values) in sample.ValuesBySlot(structure))
        {
            batch[slot] = new Operand(0, values);
        }
    }

    public Structure Structure { get; }

    /// <summary>
    /// Adds one step. The result shares <see cref="Exposure.Failed"/> with <paramref name="before"/> if the step
    /// changed none of it.
    /// </summary>
    /// <param name="before">The exposure so far.</param>
    /// <param name="environment">The observed environment, by slot.</param>
    /// <param name="step">The failure probability of this step alone.</param>
    /// <param name="random">The source of samples.</param>
    public Exposure AddStep(
        Exposure before,
        ReadOnlySpan<double> environment,
        FailureProbability step,
        RandomStream random
    )
    {
        var p = step.Estimate.Value;
        var after = before with { Largest = Math.Max(before.Largest, p), Sum = before.Sum + p };
        var stepsAreIndependent = Structure.Lasting.Length == 0;
        if (stepsAreIndependent)
        {
            return after with { Sampled = Either(before.Sampled, p) };
        }

        if (p < NegligibleProbability)
        {
            return after;
        }

        Structure.SetEnvironment(batch, environment);
        var failsInStep = new StepFailure(Structure, batch, weights.Length, step.DesignPoints, random).Evaluate();
        return AddToCapacities(after, failsInStep);
    }

    private static double Either(double earlier, double now) => earlier + (now * (1 - earlier));

    // The step's probabilities are turned, in place, into those of all the steps so far.
    private Exposure AddToCapacities(Exposure exposure, double[] failed)
    {
        var sampled = 0.0;
        var hasChanged = false;
        for (var k = 0; k < failed.Length; k++)
        {
            var earlier = exposure.Failed.Length > 0 ? exposure.Failed[k] : 0;
            failed[k] = Either(earlier, failed[k]);
            hasChanged |= failed[k] != earlier;
            sampled += weights[k] * failed[k];
        }

        return hasChanged ? exposure with { Failed = failed, Sampled = sampled } : exposure;
    }
}

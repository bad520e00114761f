using Plimsoll.Reliability.Expressions;
using Plimsoll.Reliability.Methods;
using Plimsoll.Reliability.Structures;
using Plimsoll.Statistics.Numerics;
using Plimsoll.Statistics.Sampling;

namespace Plimsoll.Reliability.Forecasts;

/// <summary>
/// The probability of failure within stretches of known weather, with the capacity drawn once for each and the scatter
/// anew in each step.
/// </summary>
internal static class PeriodFailure
{
    /// <param name="structure">The structure.</param>
    /// <param name="riskySea">A sea in which it may fail, whose design points say which capacities matter.</param>
    /// <param name="environment">For each slot that it reads, the value in each step.</param>
    /// <param name="repeats">How many steps each stands for.</param>
    /// <param name="stretches">The steps of each stretch. They may overlap.</param>
    /// <param name="random">The source of the capacities.</param>
    public static double[] Solve(
        Structure structure,
        double[] riskySea,
        double[]?[] environment,
        double[] repeats,
        Range[] stretches,
        RandomStream random
    )
    {
        var problem = structure.InSea(riskySea);
        var hints = problem.Dimension == 0 ? [] : DesignPointSearch.Find(problem, random);
        var batch = structure.NewBatch();
        var half = structure.PerStep.Length > 0 ? 24 : 128;
        var centres = hints
            .Select(hint => Array.ConvertAll(hint.Direction[..structure.LastingDimension], x => x * hint.Distance))
            .Where(centre => centre.Any(z => z != 0))
            .ToList();
        var sample = CapacitySample.Draw(
            structure.LastingDimension,
            [
                (new double[structure.LastingDimension], half),
                .. centres.Select(centre => (centre, Math.Max(8, half / centres.Count))),
            ],
            1.2,
            random
        );
        var steps = new StepFailure(structure, batch, repeats.Length, hints, random);
        foreach (var slot in structure.Environment)
        {
            batch[slot] = new Operand(0, environment[slot]);
        }

        var failed = new double[stretches.Length];
        var hazards = new double[repeats.Length];
        var lasting = sample.ValuesBySlot(structure);
        var total = sample.Weights.Sum();
        for (var k = 0; k < sample.Weights.Length; k++)
        {
            foreach (var (slot, values) in lasting)
            {
                batch[slot] = new Operand(values[k]);
            }

            var probabilities = steps.Evaluate();
            for (var step = 0; step < hazards.Length; step++)
            {
                hazards[step] = repeats[step] * StepFailure.Hazard(probabilities[step]);
            }

            for (var i = 0; i < failed.Length; i++)
            {
                var hazard = 0.0;
                foreach (var part in hazards.AsSpan(stretches[i]))
                {
                    hazard += part;
                }

                failed[i] += hazard == 0 ? 0 : sample.Weights[k] / total * (hazard > 40 ? 1 : -NearZero.Expm1(-hazard));
            }
        }

        return Array.ConvertAll(failed, probability => Math.Min(1, probability));
    }
}

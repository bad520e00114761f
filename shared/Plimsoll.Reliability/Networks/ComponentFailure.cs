using Plimsoll.Reliability.Methods;
using Plimsoll.Reliability.Problems;
using Plimsoll.Reliability.Structures;
using Plimsoll.Statistics;
using Plimsoll.Statistics.Sampling;

namespace Plimsoll.Reliability.Networks;

/// <summary>The probability that each component of a network fails in one step of a known environment.</summary>
internal static class ComponentFailure
{
    /// <summary>Where loads are random, the sample does not reach what is rarer than this.</summary>
    public const double SampledFloor = 1e-7;

    private const int Replicates = 4;

    /// <summary>Exact where no load is random. Otherwise exact inference is averaged over a wide, weighted sample of the loads.</summary>
    public static Estimate[] Of(
        FailureNetwork network,
        Structure structure,
        ReadOnlySpan<double> environment,
        RandomStream random
    )
    {
        var batch = structure.Expose(structure.NewBatch(), environment);
        var loads = network.Loads.ToList();
        var read = loads.SelectMany(load => load.Slots).ToHashSet();
        read.UnionWith(
            structure
                .Responses.Where(response => read.Contains(response.Slot))
                .SelectMany(response => response.Inputs.Append(response.ScatterSlot))
                .ToList()
        );
        var problem = new ReliabilityProblem(
            loads,
            batch,
            [.. structure.Lasting.Concat(structure.PerStep).Where(input => read.Overlaps(input.Slots))]
        );
        var dimension = problem.Dimension;
        var each = problem.Dimension switch
        {
            0 => 1,
            1 => 16,
            _ => 64,
        };
        var points = problem.NewPoints(each * Replicates);
        var weights = new double[each * Replicates];
        var spread = Math.Sqrt(1 + (5.0 / Math.Max(1, dimension * dimension)));
        for (var replicate = 0; replicate < Replicates; replicate++)
        {
            var sequence = new QuasiRandom(dimension, random);
            for (var (i, at) = (0, replicate * each); i < each; i++, at++)
            {
                // One variable takes an even grid out to six standard deviations.
                var squares = Enumerable
                    .Range(0, dimension)
                    .Sum(j =>
                        Math.Pow(
                            points[j][at] =
                                dimension == 1
                                    ? (12 * (i + ((replicate + 0.5) / Replicates)) / each) - 6
                                    : spread * sequence.Normal(i, j),
                            2
                        )
                    );
                weights[at] = Math.Exp(-squares / 2 * (dimension == 1 ? 1 : 1 - (1 / (spread * spread))));
            }
        }

        var values = loads
            .Select(
                (_, load) =>
                {
                    var column = new double[weights.Length];
                    problem.Evaluate(points, column, load);
                    return column;
                }
            )
            .ToArray();
        var probabilities = weights
            .Take(dimension == 0 ? 1 : weights.Length)
            .Select((_, at) => network.Probabilities(Array.ConvertAll(values, column => column[at])))
            .ToArray();
        double Mean(int component, int replicate) =>
            Enumerable.Range(replicate * each, each).Sum(at => weights[at] * probabilities[at][component])
            / weights.Skip(replicate * each).Take(each).Sum();
        return
        [
            .. network.Components.Select(
                (_, component) =>
                    dimension == 0 ? Estimate.Exactly(probabilities[0][component]).ResolvedTo(FailureProbability.Floor)
                    : Enumerable.Range(0, Replicates).Select(replicate => Mean(component, replicate)).ToArray()
                        is var means
                    && means.Average() > SampledFloor
                        ? Estimate.OfReplicates(means)
                    : Estimate.AtMost(SampledFloor)
            ),
        ];
    }
}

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

    // The sample is drawn this many times over, and the scatter between the replicates gives its error.
    private const int Replicates = 4;

    // One random variable takes an even grid in each replicate, out to this many standard deviations.
    private const int GridPoints = 16;
    private const double GridReach = 6;

    // Several take quasi-random normal points. To reach the tails, their variance is raised by this over the square of
    // the dimension.
    private const int QuasiRandomPoints = 64;
    private const double ExtraVariance = 5;

    /// <summary>
    /// The result is exact where no load is random. Otherwise exact inference is averaged over a wide, weighted sample
    /// of the loads.
    /// </summary>
    public static Estimate[] InOneStep(
        FailureNetwork network,
        Structure structure,
        ReadOnlySpan<double> environment,
        RandomStream random
    )
    {
        var problem = LoadProblem(network, structure, environment);
        var sample = DrawSample(problem, random);
        var loads = EvaluateLoads(network, problem, sample);
        double[] ProbabilitiesAt(int point) => network.Probabilities(Array.ConvertAll(loads, load => load[point]));

        if (problem.Dimension == 0)
        {
            return [.. ProbabilitiesAt(0).Select(p => Estimate.Exactly(p).ResolvedTo(FailureProbability.Floor))];
        }

        var byPoint = Enumerable.Range(0, sample.Weights.Length).Select(ProbabilitiesAt).ToArray();
        return [.. network.Components.Select((_, component) => Average(byPoint, component, sample.Weights))];
    }

    /// <summary>A problem whose formulas are the network's loads, over just the random inputs that they read.</summary>
    private static ReliabilityProblem LoadProblem(
        FailureNetwork network,
        Structure structure,
        ReadOnlySpan<double> environment
    )
    {
        var batch = structure.SetEnvironment(structure.NewBatch(), environment);
        var loads = network.Loads.ToList();
        var slotsRead = loads.SelectMany(load => load.Slots).ToHashSet();
        var slotsReadByResponses = structure
            .Responses.Where(response => slotsRead.Contains(response.Slot))
            .SelectMany(response => response.SlotsRead())
            .ToList();
        slotsRead.UnionWith(slotsReadByResponses);
        var inputs = structure.Lasting.Concat(structure.PerStep).Where(input => slotsRead.Overlaps(input.Slots));
        return new ReliabilityProblem(loads, batch, [.. inputs]);
    }

    private static WeightedScores DrawSample(ReliabilityProblem problem, RandomStream random)
    {
        var pointsPerReplicate = problem.Dimension switch
        {
            0 => 1,
            1 => GridPoints,
            _ => QuasiRandomPoints,
        };
        var count = pointsPerReplicate * Replicates;
        var sample = new WeightedScores(problem.NewPoints(count), new double[count]);
        for (var replicate = 0; replicate < Replicates; replicate++)
        {
            if (problem.Dimension == 1)
            {
                FillGrid(sample, replicate);
            }
            else if (problem.Dimension > 1)
            {
                FillQuasiRandom(sample, replicate, problem.Dimension, random);
            }
        }

        return sample;
    }

    // The replicates' grids interleave.
    private static void FillGrid(WeightedScores sample, int replicate)
    {
        for (var i = 0; i < GridPoints; i++)
        {
            var point = (replicate * GridPoints) + i;
            var score = (2 * GridReach * (i + ((replicate + 0.5) / Replicates)) / GridPoints) - GridReach;
            sample.Scores[0][point] = score;
            sample.Weights[point] = Math.Exp(-Math.Pow(score, 2) / 2);
        }
    }

    private static void FillQuasiRandom(WeightedScores sample, int replicate, int dimension, RandomStream random)
    {
        var sequence = new QuasiRandom(dimension, random);
        var spread = Math.Sqrt(1 + (ExtraVariance / (dimension * dimension)));
        for (var i = 0; i < QuasiRandomPoints; i++)
        {
            var point = (replicate * QuasiRandomPoints) + i;
            var squaredRadius = 0.0;
            for (var axis = 0; axis < dimension; axis++)
            {
                var score = spread * sequence.Normal(i, axis);
                sample.Scores[axis][point] = score;
                squaredRadius += Math.Pow(score, 2);
            }

            // The standard normal density over the widened one, up to a constant.
            sample.Weights[point] = Math.Exp(-squaredRadius / 2 * (1 - (1 / (spread * spread))));
        }
    }

    /// <summary>For each load, its value at each point.</summary>
    private static double[][] EvaluateLoads(FailureNetwork network, ReliabilityProblem problem, WeightedScores sample)
    {
        var loads = new double[network.Loads.Count()][];
        for (var load = 0; load < loads.Length; load++)
        {
            loads[load] = new double[sample.Weights.Length];
            problem.Evaluate(sample.Scores, loads[load], load);
        }

        return loads;
    }

    private static Estimate Average(double[][] probabilitiesByPoint, int component, double[] weights)
    {
        var pointsPerReplicate = weights.Length / Replicates;
        var means = new double[Replicates];
        for (var replicate = 0; replicate < Replicates; replicate++)
        {
            var points = Enumerable.Range(replicate * pointsPerReplicate, pointsPerReplicate);
            var weightedSum = points.Sum(point => weights[point] * probabilitiesByPoint[point][component]);
            means[replicate] = weightedSum / points.Sum(point => weights[point]);
        }

        return means.Average() > SampledFloor ? Estimate.FromReplicates(means) : Estimate.AtMost(SampledFloor);
    }

    /// <param name="Scores">For each random variable, its normal score at each point.</param>
    /// <param name="Weights">The weight of each point. The replicates follow one another.</param>
    private sealed record WeightedScores(double[][] Scores, double[] Weights);
}

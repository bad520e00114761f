using Plimsoll.Reliability.Problems;
using Plimsoll.Statistics;
using Plimsoll.Statistics.Sampling;

namespace Plimsoll.Reliability.Methods;

/// <summary>Plain sampling, random or quasi-random.</summary>
internal static class MonteCarlo
{
    private const int BlockSize = 1024;

    // With fewer failures or survivals the strands' scatter says little, and the binomial interval is the safe one.
    private const int FewestOutcomesForScatter = 100;

    /// <param name="newProblem">Makes a copy of the problem for one strand.</param>
    /// <param name="random">The source of the seeds.</param>
    /// <param name="samples">How many points.</param>
    /// <param name="quasi">
    /// Whether each strand is a randomly shifted even sequence. The strands' scatter then gives the interval.
    /// </param>
    /// <param name="threads">The most threads.</param>
    public static FailureProbability Run(
        Func<ReliabilityProblem> newProblem,
        RandomStream random,
        long samples,
        bool quasi,
        int threads
    )
    {
        // Adding the index before dividing shares out the remainder, so the strands' samples sum to the whole.
        var strands = Strands.Run(random, threads, (index, seeds) =>
            RunStrand(newProblem(), seeds, (samples + index) / Strands.Count, quasi)
        );
        var failures = FailureSample.Merge(strands.Select(strand => strand.Failures));
        return failures.ToResult(EstimateFrom(strands, samples, quasi), calls: samples);
    }

    private static Estimate EstimateFrom(StrandResult[] strands, long samples, bool quasi)
    {
        var failed = strands.Sum(strand => strand.Failed);
        var scatterIsTelling = Math.Min(failed, samples - failed) >= FewestOutcomesForScatter;
        if (!quasi || !scatterIsTelling)
        {
            return Estimate.FromCount(failed, samples);
        }

        var replicates = Array.ConvertAll(strands, strand => (double)strand.Failed / strand.Samples);
        return Estimate.FromReplicates(replicates, resolution: 1.0 / failed);
    }

    private static StrandResult RunStrand(ReliabilityProblem problem, RandomStream seeds, long samples, bool quasi)
    {
        // Both are made whichever is used, since making one moves the seeds of the other.
        var normal = new NormalStream(seeds);
        var sequence = new QuasiRandom(problem.Dimension, seeds);
        var points = problem.NewPoints(BlockSize);
        var margins = new double[BlockSize];
        var failures = new FailureSample();
        var failed = 0L;
        for (var done = 0L; done < samples; done += BlockSize)
        {
            var count = (int)Math.Min(BlockSize, samples - done);
            if (quasi)
            {
                FillFromSequence(points, sequence, done, count);
            }
            else
            {
                normal.FillPoints(points);
            }

            problem.Evaluate(points, margins.AsSpan(0, count));
            failed += failures.AddFailures(points, margins.AsSpan(0, count));
        }

        return new StrandResult(samples, failed, failures);
    }

    private static void FillFromSequence(double[][] points, QuasiRandom sequence, long first, int count)
    {
        for (var j = 0; j < points.Length; j++)
        {
            for (var i = 0; i < count; i++)
            {
                points[j][i] = sequence.Normal((int)(first + i), j);
            }
        }
    }

    private sealed record StrandResult(long Samples, long Failed, FailureSample Failures);
}

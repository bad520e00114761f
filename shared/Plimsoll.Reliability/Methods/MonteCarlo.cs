using Plimsoll.Reliability.Problems;
using Plimsoll.Statistics;
using Plimsoll.Statistics.Numerics;
using Plimsoll.Statistics.Sampling;

namespace Plimsoll.Reliability.Methods;

/// <summary>Plain sampling, random or quasi-random. The work is cut into strands with seeds of their own, so the number of threads changes no result.</summary>
internal static class MonteCarlo
{
    public const int Strands = 8;

    private const int Block = 1024;

    /// <param name="newProblem">Makes a copy of the problem for one strand.</param>
    /// <param name="random">The source of the seeds.</param>
    /// <param name="samples">How many points.</param>
    /// <param name="quasi">Whether each strand is a randomly shifted even sequence, whose scatter then gives the interval.</param>
    /// <param name="threads">The most threads.</param>
    public static Solution Run(
        Func<ReliabilityProblem> newProblem,
        RandomStream random,
        long samples,
        bool quasi,
        int threads
    )
    {
        var strands = InStrands(random, threads, (strand, seeds) =>
            Strand(newProblem(), seeds, (samples + strand) / Strands, quasi)
        );
        var all = new FailureSample();
        var failures = strands.Sum(strand => strand.Failures);
        Array.ForEach(strands, strand => all.Add(strand.Sample));

        // With few failures the strands' scatter says little, and the binomial interval is the safe one.
        var estimate =
            quasi && failures >= 100 && failures <= samples - 100
                ? Estimate.OfReplicates(
                    [.. strands.Select((strand, i) => (double)strand.Failures / ((samples + i) / Strands))],
                    resolution: 1.0 / failures
                )
                : Estimate.OfCount(failures, samples);
        return all.Conclude(estimate, samples);
    }

    public static T[] InStrands<T>(RandomStream random, int threads, Func<int, RandomStream, T> run) =>
        Concurrently.Map(
            [
                .. Enumerable
                    .Range(0, Strands)
                    .Select(strand => (Strand: strand, Seeds: new RandomStream(random.Bits()))),
            ],
            threads,
            each => run(each.Strand, each.Seeds)
        );

    private static (long Failures, FailureSample Sample) Strand(
        ReliabilityProblem problem,
        RandomStream seeds,
        long samples,
        bool quasi
    )
    {
        var normal = new NormalStream(seeds);
        var sequence = new QuasiRandom(problem.Dimension, seeds);
        var points = problem.NewPoints(Block);
        var margins = new double[Block];
        var sample = new FailureSample();
        var failures = 0L;
        for (var done = 0L; done < samples; done += Block)
        {
            var count = (int)Math.Min(Block, samples - done);
            for (var j = 0; j < points.Length; j++)
            {
                normal.Fill(quasi ? [] : points[j]);
                for (var i = 0; quasi && i < count; i++)
                {
                    points[j][i] = sequence.Normal((int)(done + i), j);
                }
            }

            problem.Evaluate(points, margins.AsSpan(0, count));
            failures += sample.AddFailures(points, margins.AsSpan(0, count));
        }

        return (failures, sample);
    }
}

using MathNet.Numerics;
using Plimsoll.Reliability.Problems;
using Plimsoll.Statistics;
using Plimsoll.Statistics.Numerics;
using Plimsoll.Statistics.Sampling;

namespace Plimsoll.Reliability.Methods;

/// <summary>Importance sampling, whose estimate is unbiased whatever the shape of the failure region.</summary>
internal static class ImportanceSampling
{
    private const int Round = 2000;
    private const int MostAdaptations = 6;
    private const int MostLobesOfAKind = 8;

    // Further lobes would be noise: with many dimensions, any two points lie far apart.
    private const int MostDimensionsToCluster = 12;

    /// <summary>Unit normal laws at the design points.</summary>
    public static Solution AtDesignPoints(
        ReliabilityProblem problem,
        RandomStream random,
        double halfWidth,
        long mostSamples
    )
    {
        var points = DesignPointSearch.Find(problem, random);
        var lobes = points
            .Select(point => new Lobe(Array.ConvertAll(point.Direction, x => x * point.Distance)))
            .DefaultIfEmpty(new Lobe(new double[problem.Dimension]));
        return Finish(
            problem,
            NormalMixture.Even([.. lobes]),
            random,
            halfWidth,
            Math.Min(mostSamples, Round),
            mostSamples
        );
    }

    /// <summary>
    /// Looks for the ways to fail twice over, by gradients and rays and by subset simulation, which miss different things.
    /// A mixture is fitted to all that they find, improved by cross-entropy rounds, and then sampled afresh.
    /// </summary>
    public static Solution Adaptive(
        ReliabilityProblem problem,
        RandomStream random,
        double halfWidth,
        long mostSamples,
        IReadOnlyList<DesignPoint>? knownPoints = null
    )
    {
        var (rough, scouted) = SubsetSimulation.Once(problem, random, chains: 80);
        var lobes = (knownPoints ?? DesignPointSearch.Find(problem, random))
            .Where(point => point.Distance > 0)
            .Select(point => new Lobe(
                Array.ConvertAll(point.Direction, x => x * (point.Distance + (0.8 / (1 + point.Distance)))),
                0.7
            ))
            .ToList();
        if (scouted.Points.Count == 0 && lobes.Count == 0)
        {
            return scouted.Conclude(Estimate.AtMost(Math.Max(rough, FailureProbability.Floor)), problem.Calls);
        }

        // Very many design points may be samples of one wide region, which a lobe on the scouted points covers better. It must not be crowded out.
        var wide = LobesOf(scouted, lobes);
        var boost = lobes.Count > MostLobesOfAKind ? Math.Max(1, lobes.Count / (2.0 * Math.Max(1, wide.Count))) : 1;
        double[] shares = [.. lobes.Select(_ => 1.0), .. wide.Select(_ => boost)];
        var mixture = new NormalMixture([.. lobes, .. wide], Array.ConvertAll(shares, share => share / shares.Sum()));
        var normal = new NormalStream(random);
        var needed = double.PositiveInfinity;
        for (var round = 0; round < 2 || (round < MostAdaptations && needed > 10 * Round); round++)
        {
            var failures = new FailureSample();
            var (sum, squares) = mixture.Defended().Sample(problem, normal, random, Round, failures);
            needed = sum > 0 ? Round * Math.Pow(HalfWidth(sum, squares, Round) / halfWidth, 2) : needed;
            mixture = failures.Points.Count >= 5 ? mixture.FittedTo(failures, steps: 3) : mixture;
        }

        var solution = Finish(
            problem,
            mixture.Defended(),
            random,
            halfWidth,
            Math.Min(mostSamples, 3 * Round),
            mostSamples
        );

        // Subset simulation this small is good to a factor of a few. Far beyond that, the mixture has lost something.
        return solution.Estimate.High > rough / 30 || scouted.Points.Count == 0
            ? solution
            : solution with
            {
                Estimate = solution.Estimate.Spanning(Estimate.Within(rough, Math.Log(3))),
                Warnings =
                [
                    .. solution.Warnings,
                    $"Subset simulation gave {rough:g2}, far more; the interval spans both.",
                ],
            };
    }

    private static double HalfWidth(double sum, double squares, long count) =>
        StandardNormal.Z95 * Math.Sqrt(Math.Max(0, (squares / (sum * sum)) - (1.0 / count)));

    // One lobe for all the points together, and in few dimensions one for each group that lies apart from the rest.
    private static List<Lobe> LobesOf(FailureSample scouted, List<Lobe> known)
    {
        if (scouted.Points.Count == 0)
        {
            return [];
        }

        var dimension = scouted.Points[0].Point.Length;
        List<Lobe> lobes = [NormalMixture.Even([new Lobe(new double[dimension])]).FittedTo(scouted, steps: 1).Lobes[0]];
        double Gap(double[] point) => known.Concat(lobes).Min(lobe => Distance.Euclidean(lobe.Mean, point));
        while (
            dimension <= MostDimensionsToCluster
            && lobes.Count < MostLobesOfAKind
            && scouted.Points.MaxBy(point => Gap(point.Point)).Point is var farthest
            && Gap(farthest) > Math.Sqrt(dimension) + 1
        )
        {
            lobes.Add(new Lobe(farthest));
        }

        return lobes;
    }

    private static Solution Finish(
        ReliabilityProblem problem,
        NormalMixture mixture,
        RandomStream random,
        double halfWidth,
        long fewest,
        long most
    )
    {
        var normal = new NormalStream(random);
        var failures = new FailureSample();
        var sum = 0.0;
        var squares = 0.0;
        var count = 0L;
        while (count < fewest || (count < most && !(HalfWidth(sum, squares, count) <= halfWidth)))
        {
            var size = (int)Math.Min(Round, most - count);
            var round = mixture.Sample(problem, normal, random, size, failures);
            (sum, squares, count) = (sum + round.Sum, squares + round.Squares, count + size);
        }

        if (sum == 0)
        {
            return failures.Conclude(Estimate.AtMost(Math.Min(1, 100.0 / count)), problem.Calls);
        }

        var reached = HalfWidth(sum, squares, count);
        var solution = failures.Conclude(Estimate.Within(sum / count, reached), problem.Calls);
        return reached <= 2 * halfWidth || halfWidth == 0
            ? solution
            : solution with
            {
                Warnings =
                [
                    .. solution.Warnings,
                    "The sampling did not settle within its budget, so even the interval is rough.",
                ],
            };
    }
}

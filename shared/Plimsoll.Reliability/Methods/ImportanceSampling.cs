using Plimsoll.Reliability.Problems;
using Plimsoll.Statistics;
using Plimsoll.Statistics.Sampling;

namespace Plimsoll.Reliability.Methods;

/// <summary>Importance sampling, whose estimate is unbiased whatever the shape of the failure region.</summary>
internal static class ImportanceSampling
{
    /// <summary>How many points are drawn and evaluated at a time.</summary>
    public const int RoundSize = 2000;

    // The bound given when no sample fails, times the count. The rule of three would not allow for uneven weights.
    private const double BoundingFailures = 100;

    // An interval this many times as wide as was asked comes with a warning.
    private const int UnsettledWidthFactor = 2;

    private const string UnsettledWarning =
        "The sampling did not settle within its budget, so even the interval is rough.";

    /// <summary>Samples unit normal laws at the design points, or at the origin if none is found.</summary>
    public static FailureProbability AtDesignPoints(
        ReliabilityProblem problem,
        RandomStream random,
        double halfWidth,
        long mostSamples
    )
    {
        var lobes = DesignPointSearch
            .Find(problem, random)
            .ConvertAll(point => new Lobe(point.ScoresAt(point.Distance)));
        if (lobes.Count == 0)
        {
            lobes.Add(Lobe.Standard(problem.Dimension));
        }

        return Run(problem, NormalMixture.Even(lobes), random, halfWidth, fewestSamples: RoundSize, mostSamples);
    }

    /// <summary>Samples a density until the interval is narrow enough, or the samples run out.</summary>
    /// <param name="problem">The limit state and its random variables.</param>
    /// <param name="density">The density that the points are drawn from, in normal scores.</param>
    /// <param name="random">The source of the samples.</param>
    /// <param name="halfWidth">The relative half-width of the 95% interval to reach; 0 to draw every sample.</param>
    /// <param name="fewestSamples">How many to draw before the interval is believed.</param>
    /// <param name="mostSamples">The samples after which it stops anyway.</param>
    public static FailureProbability Run(
        ReliabilityProblem problem,
        NormalMixture density,
        RandomStream random,
        double halfWidth,
        long fewestSamples,
        long mostSamples
    )
    {
        var normal = new NormalStream(random);
        var failures = new FailureSample();
        var sums = default(WeightSums);
        var isNarrowEnough = false;
        while (sums.Count < mostSamples && !isNarrowEnough)
        {
            var size = (int)Math.Min(RoundSize, mostSamples - sums.Count);
            sums = sums.Plus(density.Sample(problem, normal, random, size, failures));
            isNarrowEnough = sums.Count >= fewestSamples && sums.HalfWidth <= halfWidth;
        }

        if (sums.Sum == 0)
        {
            return failures.ToResult(Estimate.AtMost(Math.Min(1, BoundingFailures / sums.Count)), problem.Calls);
        }

        var result = failures.ToResult(Estimate.Within(sums.Mean, sums.HalfWidth), problem.Calls);
        var isSettled = halfWidth == 0 || sums.HalfWidth <= UnsettledWidthFactor * halfWidth;
        return isSettled ? result : result.WithWarning(UnsettledWarning);
    }
}

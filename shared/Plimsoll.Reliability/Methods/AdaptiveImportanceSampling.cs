using MathNet.Numerics;
using Plimsoll.Reliability.Problems;
using Plimsoll.Statistics;
using Plimsoll.Statistics.Sampling;

namespace Plimsoll.Reliability.Methods;

/// <summary>
/// Looks for the ways to fail twice over, by a search for design points and by a pilot run of subset simulation, which
/// miss different things. A mixture is fitted to all that they find, improved by cross-entropy rounds, and then
/// sampled afresh.
/// </summary>
internal static class AdaptiveImportanceSampling
{
    private const int RoundSize = ImportanceSampling.RoundSize;
    private const int FewestFinalSamples = 3 * RoundSize;

    // A pilot this small is good to a factor of a few. If it gives 30 times more, the mixture has lost something.
    private const int PilotChains = 80;
    private const double PilotErrorFactor = 3;
    private const double MostPilotExcess = 30;

    // The mixture is adapted until it would reach the precision in an affordable number of samples.
    private const int FewestAdaptations = 2;
    private const int MostAdaptations = 6;
    private const int AffordableSamples = 10 * RoundSize;
    private const int FewestFailuresToRefit = 5;
    private const int RefitSteps = 3;

    // The failures beyond a flat limit state lie about 0.8 / (1 + β) past it on average, and spread less than 1.
    private const double Overshoot = 0.8;
    private const double SpreadAlongDesignPoint = 0.7;

    private const int MostLobesOfAKind = 8;

    // Further lobes would be noise: with many dimensions, any two points lie far apart.
    private const int MostDimensionsToCluster = 12;

    /// <param name="problem">The limit state and its random variables.</param>
    /// <param name="random">The source of the samples.</param>
    /// <param name="halfWidth">The relative half-width of the 95% interval at which the final sampling stops.</param>
    /// <param name="mostSamples">The samples after which it stops anyway.</param>
    /// <param name="knownPoints">The design points, if they have been searched for already.</param>
    public static FailureProbability Run(
        ReliabilityProblem problem,
        RandomStream random,
        double halfWidth,
        long mostSamples,
        IReadOnlyList<DesignPoint>? knownPoints = null
    )
    {
        var pilot = SubsetSimulation.RunOnce(problem, random, PilotChains);
        var designPoints = knownPoints ?? DesignPointSearch.Find(problem, random);
        var designLobes = designPoints.Where(point => point.Distance > 0).Select(LobeBeyond).ToList();
        if (pilot.Failures.IsEmpty && designLobes.Count == 0)
        {
            var bound = Estimate.AtMost(Math.Max(pilot.Probability, FailureProbability.Floor));
            return pilot.Failures.ToResult(bound, problem.Calls);
        }

        var firstMixture = Mix(designLobes, LobesOfPilot(pilot.Failures, designLobes));
        var density = Adapt(problem, firstMixture, random, halfWidth).Defensive();
        var result = ImportanceSampling.Run(problem, density, random, halfWidth, FewestFinalSamples, mostSamples);
        return CheckAgainstPilot(result, pilot);
    }

    private static Lobe LobeBeyond(DesignPoint point)
    {
        var distance = point.Distance + (Overshoot / (1 + point.Distance));
        return new Lobe(point.ScoresAt(distance), SpreadAlongDesignPoint);
    }

    // One lobe for all the failures together, and in few dimensions one for each group that lies apart from the rest.
    private static List<Lobe> LobesOfPilot(FailureSample failures, List<Lobe> designLobes)
    {
        if (failures.IsEmpty)
        {
            return [];
        }

        var dimension = failures.Points[0].Scores.Length;
        var overall = NormalMixture.Even([Lobe.Standard(dimension)]).FittedTo(failures, steps: 1);
        List<Lobe> lobes = [overall.Lobes[0]];
        if (dimension > MostDimensionsToCluster)
        {
            return lobes;
        }

        // A unit lobe's own points lie about √dimension from its mean.
        var coveredRadius = Math.Sqrt(dimension) + 1;
        double Gap(double[] point) => designLobes.Concat(lobes).Min(lobe => Distance.Euclidean(lobe.Mean, point));
        while (lobes.Count < MostLobesOfAKind)
        {
            var farthest = failures.Points.MaxBy(point => Gap(point.Scores)).Scores;
            var liesApart = Gap(farthest) > coveredRadius;
            if (!liesApart)
            {
                break;
            }

            lobes.Add(new Lobe(farthest));
        }

        return lobes;
    }

    // Very many design points may be samples of one wide region, which the pilot's lobes cover better. Those then get
    // at least a third of the mixture, so that they are not crowded out.
    private static NormalMixture Mix(List<Lobe> designLobes, List<Lobe> pilotLobes)
    {
        var pilotWeight = 1.0;
        if (designLobes.Count > MostLobesOfAKind)
        {
            pilotWeight = Math.Max(1, designLobes.Count / (2.0 * Math.Max(1, pilotLobes.Count)));
        }

        double[] weights = [.. designLobes.Select(_ => 1.0), .. pilotLobes.Select(_ => pilotWeight)];
        var total = weights.Sum();
        return new NormalMixture([.. designLobes, .. pilotLobes], Array.ConvertAll(weights, weight => weight / total));
    }

    private static NormalMixture Adapt(
        ReliabilityProblem problem,
        NormalMixture mixture,
        RandomStream random,
        double halfWidth
    )
    {
        var normal = new NormalStream(random);
        var samplesNeeded = double.PositiveInfinity;
        for (var round = 1; round <= MostAdaptations; round++)
        {
            var failures = new FailureSample();
            var sums = mixture.Defensive().Sample(problem, normal, random, RoundSize, failures);
            if (sums.Sum > 0)
            {
                samplesNeeded = RoundSize * Math.Pow(sums.HalfWidth / halfWidth, 2);
            }

            if (failures.Points.Count >= FewestFailuresToRefit)
            {
                mixture = mixture.FittedTo(failures, RefitSteps);
            }

            var needsMore = round < FewestAdaptations || samplesNeeded > AffordableSamples;
            if (!needsMore)
            {
                break;
            }
        }

        return mixture;
    }

    private static FailureProbability CheckAgainstPilot(FailureProbability result, SubsetRun pilot)
    {
        var agrees = pilot.Failures.IsEmpty || result.Estimate.High > pilot.Probability / MostPilotExcess;
        if (agrees)
        {
            return result;
        }

        var pilotEstimate = Estimate.Within(pilot.Probability, Math.Log(PilotErrorFactor));
        var widened = result with { Estimate = result.Estimate.Spanning(pilotEstimate) };
        return widened.WithWarning(
            $"Subset simulation gave {pilot.Probability:g2}, far more; the interval spans both."
        );
    }
}

using Plimsoll.Reliability.Problems;
using Plimsoll.Statistics;
using Plimsoll.Statistics.Sampling;

namespace Plimsoll.Reliability.Methods;

/// <summary>
/// The automatic method for a problem that is solved once: "auto" of the reliability command, and
/// <see cref="LimitStateProblem"/>. It always samples adaptively, which costs more than <see cref="FastSolver"/> but
/// suits any shape of failure region and ranks the variables.
/// </summary>
internal static class ThoroughSolver
{
    /// <param name="problem">The limit state and its random variables.</param>
    /// <param name="random">The source of the samples.</param>
    /// <param name="halfWidth">The relative half-width of the 95% interval at which sampling stops.</param>
    /// <param name="mostSamples">The samples after which it stops anyway.</param>
    public static FailureProbability Solve(
        ReliabilityProblem problem,
        RandomStream random,
        double halfWidth,
        long mostSamples
    )
    {
        if (problem.Dimension > 1)
        {
            return SolveBySampling(problem, random, halfWidth, mostSamples);
        }

        var direct = SolveWithoutSampling(problem, random);
        if (direct.Method is SolvedBy.Formula or SolvedBy.Bounds)
        {
            return direct;
        }

        // Boxes cannot see into a delegate, and a line can step over a narrow band of failure, as at a resonance.
        var sampled = SolveBySampling(problem, random, halfWidth, mostSamples);
        var lineMissedFailures = sampled.Estimate.Low > (1 + halfWidth) * direct.Estimate.High;
        return (lineMissedFailures ? sampled : direct) with { Calls = problem.Calls };
    }

    private static FailureProbability SolveBySampling(
        ReliabilityProblem problem,
        RandomStream random,
        double halfWidth,
        long mostSamples
    )
    {
        var sampled = AdaptiveImportanceSampling.Run(problem, random, halfWidth, mostSamples);
        if (sampled.Estimate.Low > 0)
        {
            return sampled;
        }

        // Sampling gave only an upper bound, and boxes may prove a lower one.
        var provenBound = BoxBounds.Prove(problem, BoxBounds.FullSplits).Upper;
        var bound = Math.Max(FailureProbability.Floor, Math.Min(sampled.Estimate.High, provenBound));
        return sampled with { Estimate = Estimate.AtMost(bound) };
    }

    // With at most one variable the fast solver's boxes are as good as exact, and its one line usually is.
    private static FailureProbability SolveWithoutSampling(ReliabilityProblem problem, RandomStream random)
    {
        var exact = FastSolver.Solve(problem, random, Effort.Fine);
        var result = exact with { Calls = problem.Calls, Importance = problem.Dimension == 1 ? [1] : [] };
        return result.LeftDomain ? result.WithWarning(FailureSample.DomainWarning) : result;
    }
}

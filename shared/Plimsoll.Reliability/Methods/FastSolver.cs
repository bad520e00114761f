using Plimsoll.Reliability.Problems;
using Plimsoll.Statistics;
using Plimsoll.Statistics.Sampling;

namespace Plimsoll.Reliability.Methods;

/// <summary>
/// The automatic method of the stream, which solves a problem at every step and so takes the cheapest method that is
/// sure of it: boxes, then line sampling, with importance sampling or plain sampling where lines do not work.
/// <see cref="ThoroughSolver"/> is the automatic method for a problem that is solved once.
/// </summary>
internal static class FastSolver
{
    // Boxes settle a problem when the undecided probability is at most this share of the failed.
    private const double MostUndecidedShare = 0.02;

    // With more design points, failure surrounds the origin, and lines cross it too often.
    private const int MostPointsForLines = 8;

    // Lines have not settled if their interval is this many times as wide as was asked.
    private const int UnsettledWidthFactor = 4;

    // An effort is stated for lines. The fallbacks take points, which are cheaper and each tell less.
    private const int ImportanceSamplesPerLine = 10;
    private const int PlainSamplesPerLine = 8;
    private const int ImportanceWidthFactor = 2;

    /// <param name="problem">The limit state and its random variables.</param>
    /// <param name="random">The source of the samples.</param>
    /// <param name="effort">How precise to be.</param>
    /// <param name="hints">The design points of a similar problem.</param>
    public static FailureProbability Solve(
        ReliabilityProblem problem,
        RandomStream random,
        Effort effort,
        IReadOnlyList<DesignPoint>? hints = null
    )
    {
        if (problem.Dimension == 0)
        {
            return EvaluateFormulas(problem);
        }

        if (TryBoxes(problem) is { } settled)
        {
            return settled;
        }

        var points = DesignPointSearch.Find(problem, random, hints);
        if (points.Count == 0)
        {
            return BoundOrCount(problem, random, effort);
        }

        if (points[0].Distance > DesignPointSearch.Farthest)
        {
            return BelowFloor(SolvedBy.DesignPoint);
        }

        if (points.Count > MostPointsForLines && TryImportanceSampling(problem, points, random, effort) is { } sampled)
        {
            return sampled;
        }

        return TryLineSampling(problem, points, random, effort) ?? BoundOrCount(problem, random, effort);
    }

    private static FailureProbability BelowFloor(SolvedBy method) =>
        new(Estimate.AtMost(FailureProbability.Floor)) { Method = method };

    private static FailureProbability EvaluateFormulas(ReliabilityProblem problem)
    {
        Span<double> margin = [0];
        problem.Evaluate([], margin);
        var estimate = Estimate.Exactly(ReliabilityProblem.Fails(margin[0]) ? 1 : 0);
        return new FailureProbability(estimate, LeftDomain: double.IsNaN(margin[0])) { Method = SolvedBy.Formula };
    }

    // Boxes settle one variable exactly, and in more dimensions the first box alone proves most calm hours safe.
    private static FailureProbability? TryBoxes(ReliabilityProblem problem)
    {
        var hasOneVariable = problem.Dimension == 1;
        var bounds = BoxBounds.Prove(problem, hasOneVariable ? BoxBounds.FullSplits : 0);
        var tolerance = (MostUndecidedShare * bounds.Failed) + (hasOneVariable ? FailureProbability.Floor : 0);
        var isSettled = bounds.Upper <= FailureProbability.Floor || bounds.Undecided <= tolerance;
        if (!isSettled)
        {
            return null;
        }

        var value = Math.Min(1, bounds.Failed + (bounds.Undecided / 2));
        var estimate = new Estimate(value, Math.Min(value, bounds.Failed), bounds.Upper);
        var result = FailureProbability.Resolved(estimate, bounds.Undefined / value);
        return result with { Method = SolvedBy.Bounds };
    }

    private static FailureProbability? TryLineSampling(
        ReliabilityProblem problem,
        List<DesignPoint> points,
        RandomStream random,
        Effort effort
    )
    {
        var (estimate, undefinedShare) = LineSampling.Run(problem, points, random, effort);
        var foundFailure = estimate.Value > 0;
        if (!foundFailure)
        {
            return null;
        }

        // Lines do not settle where failure lies off to the side of every design point, as for a sum of many squares.
        var highestSettled = (1 + (UnsettledWidthFactor * effort.HalfWidthAt(estimate.Value))) * estimate.Value;
        var isUnsettled = effort == Effort.Fine && estimate.High > highestSettled;
        if (isUnsettled && TryImportanceSampling(problem, points, random, effort) is { } sampled)
        {
            return sampled;
        }

        var result = FailureProbability.Resolved(estimate, undefinedShare);
        return result with { DesignPoints = points, Method = SolvedBy.LineSampling };
    }

    private static FailureProbability? TryImportanceSampling(
        ReliabilityProblem problem,
        List<DesignPoint> points,
        RandomStream random,
        Effort effort
    )
    {
        var halfWidth = ImportanceWidthFactor * effort.HalfWidth;
        var mostSamples = ImportanceSamplesPerLine * effort.MostLines;
        var sampled = AdaptiveImportanceSampling.Run(problem, random, halfWidth, mostSamples, points);
        var foundFailure = sampled.Estimate.Low > 0;
        if (!foundFailure)
        {
            return null;
        }

        var result = FailureProbability.Resolved(sampled.Estimate, undefinedShare: sampled.LeftDomain ? 1 : 0);
        return result with { DesignPoints = points, Method = SolvedBy.ImportanceSampling };
    }

    // The last resort, when no search has led to failure: prove that there is none, or else count failures.
    private static FailureProbability BoundOrCount(ReliabilityProblem problem, RandomStream random, Effort effort)
    {
        var provenBound = BoxBounds.Prove(problem, BoxBounds.FullSplits).Upper;
        if (provenBound <= FailureProbability.Floor)
        {
            return BelowFloor(SolvedBy.Bounds);
        }

        var samples = PlainSamplesPerLine * effort.MostLines;
        var counted = MonteCarlo.Run(() => problem, random, samples, quasi: false, threads: 1);
        if (counted.Estimate.Low > 0)
        {
            return new FailureProbability(counted.Estimate, counted.LeftDomain) { Method = SolvedBy.MonteCarlo };
        }

        var bound = Estimate.AtMost(Math.Min(provenBound, counted.Estimate.High));
        return new FailureProbability(bound, IsBound: true) { Method = SolvedBy.MonteCarlo };
    }
}

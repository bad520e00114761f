using Plimsoll.Reliability.Problems;
using Plimsoll.Statistics;
using Plimsoll.Statistics.Sampling;

namespace Plimsoll.Reliability.Methods;

/// <summary>A failure probability, and what a user must be told with it.</summary>
/// <param name="Estimate">The probability.</param>
/// <param name="LeftDomain">Some of it is there because a formula gave NaN.</param>
/// <param name="IsBound">No failure was found, and the value is only an upper bound.</param>
internal sealed record FailureProbability(Estimate Estimate, bool LeftDomain = false, bool IsBound = false)
{
    /// <summary>Smaller probabilities are reported as at most this: margins and vines resolve no further.</summary>
    public const double Floor = 1e-15;

    private const int BoxSplits = 200;

    // With more design points, failure surrounds the origin, and lines cross it too often.
    private const int MostPointsForLines = 8;

    public SolvedBy Method { get; init; }

    /// <summary>The design points that were used, if any.</summary>
    public IReadOnlyList<DesignPoint> DesignPoints { get; private init; } = [];

    /// <summary>Solves a problem by the cheapest method that is sure of it.</summary>
    /// <param name="problem">The problem.</param>
    /// <param name="random">The source of the samples.</param>
    /// <param name="effort">How precise to be.</param>
    /// <param name="hints">The design points of a similar problem.</param>
    public static FailureProbability Of(
        ReliabilityProblem problem,
        RandomStream random,
        Effort effort,
        IReadOnlyList<DesignPoint>? hints = null
    )
    {
        if (problem.Dimension == 0)
        {
            Span<double> margin = [0];
            problem.Evaluate([], margin);
            return new(Estimate.Exactly(ReliabilityProblem.Fails(margin[0]) ? 1 : 0), double.IsNaN(margin[0]))
            {
                Method = SolvedBy.Formula,
            };
        }

        // Boxes settle one variable exactly, and in more dimensions the first box alone proves most calm hours safe.
        var bounds = BoxBounds.Of(problem, problem.Dimension == 1 ? BoxSplits : 0);
        if (bounds.Upper <= Floor || bounds.Undecided <= 0.02 * bounds.Failed + (problem.Dimension == 1 ? Floor : 0))
        {
            var value = Math.Min(1, bounds.Failed + (bounds.Undecided / 2));
            return Resolved(
                new Estimate(value, Math.Min(value, bounds.Failed), bounds.Upper),
                bounds.Undefined / value
            ) with
            {
                Method = SolvedBy.Bounds,
            };
        }

        var points = DesignPointSearch.Find(problem, random, hints);
        if (points.Count > 0 && points[0].Distance > DesignPointSearch.Farthest)
        {
            return new(Estimate.AtMost(Floor)) { Method = SolvedBy.DesignPoint };
        }

        FailureProbability? Adaptive() =>
            ImportanceSampling.Adaptive(problem, random, 2 * effort.HalfWidth, 10 * effort.MostLines, points)
                is { Estimate.Low: > 0 } sampled
                ? Resolved(sampled.Estimate, sampled.LeftDomain ? 1 : 0) with
                {
                    DesignPoints = points,
                    Method = SolvedBy.ImportanceSampling,
                }
                : null;

        if (points.Count > MostPointsForLines && Adaptive() is { } surrounded)
        {
            return surrounded;
        }

        if (
            points.Count > 0
            && LineSampling.Run(problem, points, random, effort) is ({ Value: > 0 } estimate, var undefinedShare)
        )
        {
            // Lines do not settle where failure lies off to the side of every design point, as for a sum of many squares.
            var unsettled =
                effort == Effort.Fine
                && estimate.High > (1 + (4 * effort.HalfWidthAt(estimate.Value))) * estimate.Value;
            return (unsettled ? Adaptive() : null)
                ?? Resolved(estimate, undefinedShare) with
                {
                    DesignPoints = points,
                    Method = SolvedBy.LineSampling,
                };
        }

        var proven = BoxBounds.Of(problem, BoxSplits).Upper;
        return proven <= Floor
            ? new(Estimate.AtMost(Floor)) { Method = SolvedBy.Bounds }
            : Counted(problem, random, 8 * effort.MostLines, proven) with
            {
                Method = SolvedBy.MonteCarlo,
            };
    }

    /// <summary>A result as it is published. A formula's domain is mentioned only when leaving it changes the figure.</summary>
    public static FailureProbability Resolved(Estimate estimate, double undefinedShare, double floor = Floor) =>
        new(estimate.ResolvedTo(floor), LeftDomain: estimate.Value > floor && undefinedShare > 0.01);

    private static FailureProbability Counted(
        ReliabilityProblem problem,
        RandomStream random,
        int count,
        double provenBound
    )
    {
        var counted = MonteCarlo.Run(() => problem, random, count, quasi: false, threads: 1);
        return counted.Estimate.Low > 0
            ? new(counted.Estimate, counted.LeftDomain)
            : new(Estimate.AtMost(Math.Min(provenBound, counted.Estimate.High)), IsBound: true);
    }
}

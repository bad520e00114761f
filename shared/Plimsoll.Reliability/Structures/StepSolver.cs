using Plimsoll.Reliability.Expressions;
using Plimsoll.Reliability.Kernels;
using Plimsoll.Reliability.Methods;
using Plimsoll.Reliability.Problems;
using Plimsoll.Statistics;
using Plimsoll.Statistics.Numerics;
using Plimsoll.Statistics.Sampling;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace Plimsoll.Reliability.Structures;

/// <summary>The seas that one step held.</summary>
/// <param name="Values">The value of each slot of the environment, in each sea.</param>
/// <param name="Shares">The share of the step that each stands for.</param>
internal sealed record StepSeas(double[][] Values, double[] Shares);

/// <summary>
/// The probability that a structure fails in one step of known seas. A quick screening finds the limit states that
/// matter, and the worst sea of each. Those are then solved one by one, so that the time grows only with their number,
/// and joined by what they share. It is not for sharing between threads.
/// </summary>
/// <param name="structure">The structure.</param>
internal sealed class StepSolver(Structure structure)
{
    // A monotone limit state whose quick index exceeds this is far below the floor.
    private const double SurelyBelowFloor = 8.8;

    // One that is this much less likely than another keeps its quick probability.
    private const double NegligibleShare = 2e-3;

    // Limit states that share variables are solved together, if there are no more scores than this.
    private const int MostScoresTogether = 3;

    // Where limit states overlap, taking them as planes may misjudge the overlap by this share of it.
    private const double OverlapError = 0.1;

    private readonly int dimension = structure.Lasting.Concat(structure.PerStep).Sum(input => input.Slots.Length);
    private readonly Expression[] limitStates = [.. structure.OwnLimitStates];
    private readonly Batch batch = structure.NewBatch();

    public SeaJudge Judge => field ??= new SeaJudge(structure);

    public FailureProbability Solve(StepSeas seas, RandomStream random, Effort effort)
    {
        var hasOneSea = seas.Values.Length == 1;
        if (dimension == 0)
        {
            return FailureProbability.Likeliest(seas.Values.Select(sea => SolveTogether(sea, random, effort)));
        }

        if (hasOneSea && (dimension == 1 || structure.Network is not null))
        {
            return SolveTogether(seas.Values[0], random, effort);
        }

        var screenings = Screen(seas);
        if (structure.Network is not null)
        {
            return SolveNetwork(seas, screenings, random, effort);
        }

        var open = screenings.FindAll(screening => !screening.Mode.IsMonotone || screening.Index < SurelyBelowFloor);
        var isEntangled = open.Exists(screening => !screening.Mode.IsMonotone && SharesScores(screening, screenings));
        var isSmall = dimension <= MostScoresTogether && open.Exists(screening => SharesScores(screening, open));
        if (hasOneSea && (isEntangled || isSmall))
        {
            return SolveTogether(seas.Values[0], random, effort);
        }

        return SharpFailure(seas, random) ?? SolveApart(seas, open, random, effort);
    }

    private static bool SharesScores(Screening screening, IEnumerable<Screening> others) =>
        others.Any(other => other != screening && other.Mode.ScoreSlots.Intersect(screening.Mode.ScoreSlots).Any());

    private FailureProbability SolveTogether(double[] sea, RandomStream random, Effort effort) =>
        FastSolver.Solve(structure.InOneStep(structure.SetEnvironment(batch, sea)), random, effort);

    private FailureProbability SolveAlone(int mode, double[] sea, RandomStream random, Effort effort, DesignPoint? hint)
    {
        var problem = new ReliabilityProblem(
            [limitStates[mode]],
            structure.SetEnvironment(batch, sea),
            Judge.Modes[mode].Inputs
        );
        return FastSolver.Solve(problem, random, effort, hint is null ? null : [hint]);
    }

    /// <returns>Null if no sea fails a limit state that has no random variable.</returns>
    private FailureProbability? SharpFailure(StepSeas seas, RandomStream random)
    {
        var sharp = Enumerable.Range(0, limitStates.Length).Where(mode => Judge.Modes[mode].IsSharp);
        return sharp
            .SelectMany(mode => seas.Values.Select(sea => SolveAlone(mode, sea, random, Effort.Rough, hint: null)))
            .FirstOrDefault(result => result.Estimate.Value > 0);
    }

    // Each mode with a random variable, at its worst sea. The judge's union is left holding them all.
    private List<Screening> Screen(StepSeas seas)
    {
        var columns = Rows.Transposed(seas.Values);
        var screenings = new List<Screening>();
        for (var number = 0; number < Judge.Modes.Length; number++)
        {
            var mode = Judge.Modes[number];
            if (mode.IsSharp)
            {
                continue;
            }

            double[] indices = seas.Values.Length == 1 ? [0] : Judge.Indices(number, columns, seas.Values.Length);
            var worst = Array.IndexOf(indices, indices.Min());
            var index = Judge.Solve(number, seas.Values[worst]);
            Judge.Union.Set(number, index, worstStep: Lanes.Zero);
            var direction = Array.ConvertAll(mode.Solver.Direction, component => component[0]);
            var shortening = Shortening(mode, indices, seas.Shares, index);
            screenings.Add(new Screening(number, mode, worst, index[0], direction, shortening));
        }

        return screenings;
    }

    // The largest wave of ten rough minutes is lower than that of a rough hour.
    private static double Shortening(FailureMode mode, double[] indices, double[] shares, Lanes index)
    {
        if (shares.Length == 1 || !mode.HasScatter || !mode.GrowsWithTime || index[0] > SurelyBelowFloor)
        {
            return 1;
        }

        var worst = StandardNormal.Cdf(-index[0]);
        var steps = indices
            .Zip(shares, (other, share) => share * Math.Min(1, StandardNormal.Cdf(-other) / worst))
            .Sum();
        var shortenedIndex = RepeatedSteps.Index(index, mode.ScatterShare(), Lane.All(steps))[0];
        return Math.Min(1, StandardNormal.Cdf(-shortenedIndex) / worst);
    }

    // Each component meets its own worst sea of the step, which no one sea shows.
    private FailureProbability SolveNetwork(
        StepSeas seas,
        List<Screening> screenings,
        RandomStream random,
        Effort effort
    )
    {
        var overSeas = StandardNormal.Cdf(-Judge.Union.Index()[0]);
        var bySea = screenings
            .Select(screening => screening.Sea)
            .Append(seas.Values.Length - 1)
            .Distinct()
            .Select(sea => SolveTogether(seas.Values[sea], random, effort));
        var inOneSea = FailureProbability.Likeliest(bySea);
        var atLeast = inOneSea.Estimate.AtLeast(Estimate.Within(overSeas, OverlapError));
        return SharpFailure(seas, random) ?? inOneSea with { Estimate = atLeast };
    }

    private FailureProbability SolveApart(StepSeas seas, List<Screening> open, RandomStream random, Effort effort)
    {
        var lowestIndex = open.Select(screening => screening.Index).DefaultIfEmpty(SurelyBelowFloor).Min();
        var likeliest = StandardNormal.Cdf(-lowestIndex);
        var solved = new List<(Screening Screening, FailureProbability Result)>();
        foreach (var screening in open)
        {
            var quick = StandardNormal.Cdf(-screening.Index);
            var result = new FailureProbability(Estimate.Within(quick, 1)) { Method = SolvedBy.DesignPoint };
            if (!screening.Mode.IsMonotone || quick >= NegligibleShare * likeliest)
            {
                var hint = screening.Mode.IsMonotone ? new DesignPoint(screening.Direction, screening.Index) : null;
                result = SolveAlone(screening.Number, seas.Values[screening.Sea], random, effort, hint);
            }

            if (result.Estimate.Value > FailureProbability.Floor)
            {
                var shortened = result.Estimate.Times(screening.Shortening);
                var doubt = screening.Shortening < 1 ? Estimate.Within(shortened.Value, OverlapError) : shortened;
                solved.Add((screening, result with { Estimate = shortened.Spanning(doubt) }));
            }
        }

        if (solved.Count == 0)
        {
            return new FailureProbability(Estimate.AtMost(FailureProbability.Floor)) { Method = SolvedBy.DesignPoint };
        }

        var leading = FailureProbability.Likeliest(solved.Select(entry => entry.Result));
        return leading with { Estimate = Join(solved, random).ResolvedTo(FailureProbability.Floor), DesignPoints = [] };
    }

    private static Estimate Join(List<(Screening Screening, FailureProbability Result)> solved, RandomStream random)
    {
        var estimates = solved.ConvertAll(entry => entry.Result.Estimate);
        var screenings = solved.ConvertAll(entry => entry.Screening);
        var independent = estimates.Aggregate((one, other) => one.Or(other));
        var scores = screenings.SelectMany(screening => screening.Mode.ScoreSlots).ToList();
        var shareNoScore = scores.Distinct().Count() == scores.Count;
        if (shareNoScore)
        {
            return independent;
        }

        var largest = estimates.Aggregate((one, other) => one.AtLeast(other));
        var sum = estimates.Aggregate((one, other) => one.Plus(other));
        if (!screenings.TrueForAll(screening => screening.Mode.IsMonotone))
        {
            return new Estimate(independent.Value, largest.Low, Math.Min(1, sum.High));
        }

        var spaces = screenings.Zip(estimates, (screening, estimate) =>
            new HalfSpace(estimate.Value, screening.Mode.ScoreSlots, screening.Direction)
        );
        var (share, error) = HalfSpaces.ShareOfSum([.. spaces], random);
        var width = (StandardNormal.Z95 * error) + (OverlapError * Math.Min(share, 1 - share));
        var joined = new Estimate(
            Math.Min(1, sum.Value * share),
            Math.Min(1, sum.Low * (share - width)),
            Math.Min(1, sum.High * Math.Min(1, share + width))
        );
        return joined.AtLeast(largest);
    }

    /// <summary>The quick screening of one mode.</summary>
    /// <param name="Number">The mode's number.</param>
    /// <param name="Mode">The mode.</param>
    /// <param name="Sea">The number of its worst sea.</param>
    /// <param name="Index">Its reliability index there.</param>
    /// <param name="Direction">The direction of its design point.</param>
    /// <param name="Shortening">
    /// The share of that sea's probability that is left, as it lasted only part of the step.
    /// </param>
    private sealed record Screening(
        int Number,
        FailureMode Mode,
        int Sea,
        double Index,
        double[] Direction,
        double Shortening
    );
}

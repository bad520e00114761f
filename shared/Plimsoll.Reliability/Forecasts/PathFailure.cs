using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Plimsoll.Reliability.Kernels;
using Plimsoll.Reliability.Structures;
using Plimsoll.Statistics.Numerics;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace Plimsoll.Reliability.Forecasts;

/// <summary>
/// Judges a structure on weighted paths of the weather: the probability that it fails within a period, with its
/// capacities drawn once and its scatter anew in each step. It is not for sharing between threads.
/// </summary>
internal sealed class PathFailure
{
    // By this much a reliability index may be off: from the cells alone, with design points, and where the peak of a
    // resonance may lie between two rungs.
    private const double CellError = 0.02;
    private const double DesignPointError = 0.06;
    private const double ResonanceError = 0.12;

    // An index that changes by more than this from one rung to the next has plainly changed.
    private const double PlainChange = 1;

    // Below this index a path fails all but surely, and its changes mean nothing.
    private const double Doomed = -2;

    private readonly SeaJudge judge;
    private readonly SharpCrossings sharp;
    private readonly RandomIndices random;
    private readonly Humps humps = new();
    private readonly Lanes[] byCell = new Lanes[Ladder.Cells];

    /// <param name="structure">The structure.</param>
    /// <param name="periodSlots">The wave periods that it reads, with which it may resonate.</param>
    public PathFailure(Structure structure, int[] periodSlots)
    {
        judge = new SeaJudge(structure);
        sharp = new SharpCrossings(judge);
        random = new RandomIndices(judge, periodSlots);
        var withoutResonance = random.IsNeeded ? DesignPointError : CellError;
        IndexError = periodSlots.Length > 0 ? ResonanceError : withoutResonance;
    }

    /// <summary>The half-width that the integration adds to the reliability index of a result.</summary>
    public double IndexError { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public FailureProfile Solve(PathBundle paths, ScaledPeriod period)
    {
        sharp.Begin(paths, period);
        random.Begin(paths, period);
        Array.Clear(byCell);
        var byPath = new Lanes[paths.Groups];
        for (var group = 0; group < paths.Groups; group++)
        {
            if (random.IsNeeded)
            {
                random.Find(group);
                FindHumps();
            }

            sharp.Find(group);
            byPath[group] = AddCells(paths.Weights[group]);
        }

        return new FailureProfile(Array.ConvertAll(byCell, Vector512.Sum), SamplingError(paths.Weights, byPath));
    }

    /// <summary>
    /// For each group and then each stop, the paths that fail there as they stand, unscaled and with every random
    /// variable at its median. It costs a small part of one solution.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Lanes[] FailuresAtMedians(PathBundle paths)
    {
        var failures = new Lanes[paths.Groups * paths.Stops];
        var limitStates = judge.Structure.OwnLimitStates.Count();
        for (var i = 0; i < failures.Length && !judge.HasRareEvents; i++)
        {
            foreach (var slot in judge.Structure.Environment)
            {
                judge.Sea[slot] = paths.Values[slot]![i];
            }

            judge.ComputeMedianMargins();
            for (var mode = 0; mode < limitStates; mode++)
            {
                failures[i] |= ~Lane.Above(judge.MedianMargin(mode), 0);
            }
        }

        return failures;
    }

    private static double SamplingError(Lanes[] weights, Lanes[] probabilities)
    {
        var mean = Lanes.Zero;
        for (var group = 0; group < weights.Length; group++)
        {
            mean += weights[group] * probabilities[group];
        }

        var centre = Lane.All(Vector512.Sum(mean));
        var variance = Lanes.Zero;
        for (var group = 0; group < weights.Length; group++)
        {
            var deviation = weights[group] * (probabilities[group] - centre);
            variance += deviation * deviation;
        }

        return Math.Sqrt(Vector512.Sum(variance));
    }

    // Below a threshold there is no load, and the index says nothing of how near that is. It is then put at mid-span.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes NearerIfUnloaded(Lanes lower, Lanes upper)
    {
        const double Near = 4;
        var isUnloaded = Lane.Below(Vector512.Abs(lower - Lane.All(LineRoot.Never)), 1e-6) & Lane.Below(upper, Near);
        return Lane.Where(isUnloaded, Lane.Max(-upper, upper + Lane.All(Near)), lower);
    }

    // The probability of failure in a cell, were each half of its span like the rung at that end.
    private static Lanes OfNearerRung(Lanes lower, Lanes upper, int part)
    {
        var shareOfUpper = Math.Clamp(part + 1 - (Humps.Reach * Ladder.CellsPerSpan), 0, 1);
        return Lane.Lerp(Lane.NormalTail(lower), Lane.NormalTail(upper), Lane.All(shareOfUpper));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindHumps()
    {
        for (var span = 0; span + 1 < Ladder.Rungs; span++)
        {
            var rise = random.ByRung[span + 1] - random.ByRung[span];
            var wasNear = Lane.Below(random.ByRung[span], ModeUnion.Negligible);
            var maySurvive = Lane.Above(random.ByRung[span + 1], Doomed);
            humps.Worsens[span] = Lane.Below(rise, -PlainChange);
            humps.Eases[span] = wasNear & maySurvive & Lane.Above(rise, PlainChange);
        }

        humps.Find();
    }

    /// <returns>The probability of failure on each path.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Lanes AddCells(Lanes weights)
    {
        var masses = FailureProfile.Masses;
        var total = Lanes.Zero;
        for (var span = 0; span + 1 < Ladder.Rungs; span++)
        {
            var until = Ladder.CellsPerSpan * sharp.FailsUntil[span];
            var from = Ladder.CellsPerSpan * sharp.FailsFrom[span];
            var upper = random.ByRung[span + 1];
            var lower = NearerIfUnloaded(random.ByRung[span], upper);
            var rise = (upper - lower) / Ladder.CellsPerSpan;
            var nearest = Lane.Min(lower, upper);
            var isRandom = random.IsNeeded && Lane.Any(Lane.Below(nearest, ModeUnion.Negligible));
            var isInHump = humps.BySpan[span];

            // The index is spread evenly over a cell, which is taken as a normal spread with the same variance.
            var softening = Lanes.One / Vector512.Sqrt(Lanes.One + (rise * rise / 12));
            for (var part = 0; part < Ladder.CellsPerSpan; part++)
            {
                var early = Lane.Clamp(until - Lane.All(part), 0, 1);
                var late = Lane.Clamp(Lane.All(part + 1) - from, 0, 1);
                var fails = Lane.Min(early + late, Lanes.One);
                if (isRandom)
                {
                    var failure = Lane.NormalTail(softening * (lower + ((part + 0.5) * rise)));
                    if (Lane.Any(isInHump))
                    {
                        var ofNearerRung = OfNearerRung(lower, upper, part);
                        failure = Lane.Where(isInHump, Lane.Max(failure, ofNearerRung), failure);
                    }

                    fails += (Lanes.One - fails) * failure;
                }

                var cell = (span * Ladder.CellsPerSpan) + part;
                byCell[cell] += weights * fails;
                total += masses[cell] * fails;
            }
        }

        return total;
    }
}

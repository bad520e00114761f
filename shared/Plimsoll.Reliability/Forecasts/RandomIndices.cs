using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Plimsoll.Reliability.Kernels;
using Plimsoll.Statistics.Numerics;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace Plimsoll.Reliability.Forecasts;

/// <summary>
/// The reliability index of a group of paths at each rung of the <see cref="Ladder"/>, over the whole period and all
/// the modes with random variables. Each mode is solved at its own worst stop. Its other stops count as further trials
/// of its scatter, with the capacity drawn once.
/// </summary>
/// <param name="judge">The structure's judge.</param>
/// <param name="stops">The worst stops of the paths.</param>
/// <param name="searchesEveryRung">Whether those are sought anew at each rung, which is then its own reference.</param>
internal sealed class RandomIndices(SeaJudge judge, WorstStops stops, bool searchesEveryRung)
{
    // With an index below this, a larger path need not be looked at: it is taken to fail too.
    private const double Doomed = -2.5;

    // A mode is left out at smaller sizes once its index exceeds this, where it adds a hundredth of the floor; or once it
    // exceeds by this much the index of what the group is known to add.
    private const double BelowFloor = 6.7;
    private const double Outweighed = 2.3;

    // A direction that was found at an index beyond the first of these will not do for one within the second.
    private const double Aimless = 11;
    private const double WithinReach = 7.5;

    // By about this much an index changes from rung to rung where it is not worked out.
    private const double AssumedRise = 2;

    // A stop whose index is higher by d counts as exp(-rate × d) of a trial. The sum is taken at these two rates.
    private const double GentleRate = 3;
    private const double SteepRate = 8;

    private readonly ModeState[] modes =
    [
        .. Enumerable
            .Range(0, judge.Modes.Length)
            .Where(m => !judge.Modes[m].IsSharp)
            .Select(m => new ModeState(m, judge.Modes[m].ScoreSlots.Length)),
    ];

    private ScaledPeriod period = null!;
    private int group;
    private double forgotten;

    // The rung at which the worst stops were last sought.
    private int reference;

    /// <summary>Whether the structure has anything random.</summary>
    public bool IsNeeded => modes.Length > 0 || judge.Structure.Network is not null;

    public Lanes[] ByRung { get; } = new Lanes[Ladder.Rungs];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Find(int pathGroup, ScaledPeriod scaled)
    {
        group = pathGroup;
        period = scaled;
        foreach (var mode in modes)
        {
            mode.IsForgotten = false;
        }

        ByRung[Ladder.Reference] = Solve(Ladder.Reference);
        for (var rung = Ladder.Reference + 1; rung < Ladder.Rungs; rung++)
        {
            var below = ByRung[rung - 1];
            ByRung[rung] = Lane.Any(Lane.Above(below, Doomed)) ? Solve(rung) : below - Lane.All(AssumedRise);
        }

        forgotten = Math.Min(BelowFloor, KnownIndex() + Outweighed);
        NoteWhichFailWhenSmall();
        for (var rung = Ladder.Reference - 1; rung >= 0; rung--)
        {
            ByRung[rung] = Solve(rung);
        }
    }

    // About that of the likeliest path's failing at the reference size or beyond.
    private double KnownIndex()
    {
        var lowest = double.PositiveInfinity;
        foreach (var index in new LaneValues(ByRung[Ladder.Reference]))
        {
            lowest = Math.Min(lowest, index);
        }

        return double.Hypot(Ladder.Sizes[Ladder.Reference], Math.Max(lowest, 0));
    }

    // Most modes only get safer as a path shrinks, and can be forgotten once they are safe enough.
    private void NoteWhichFailWhenSmall()
    {
        stops.Scale(group, rung: 0);

        // A costly load is a smooth one, and falls with the heights and speeds. Only a lowest value could harm.
        var mayHarm = judge.IsCheap || period.HasLows;
        foreach (var mode in modes)
        {
            var solver = judge.Modes[mode.Number].Solver;
            var smallest = mayHarm ? solver.MarginAtMedian(stops.SeaOf(mode.Number)) : mode.ReferenceMargin;
            mode.EasesWhenSmall = !searchesEveryRung && !Lane.Any(Lane.Below(smallest, mode.ReferenceMargin));
            mode.Index = mode.ReferenceIndex;
            mode.IsForgotten = mode.EasesWhenSmall && !Lane.Any(Lane.Below(mode.Index, forgotten));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Lanes Solve(int rung)
    {
        stops.Scale(group, rung);
        if (searchesEveryRung || rung == Ladder.Reference)
        {
            reference = rung;
            stops.Search();
        }

        foreach (var mode in modes)
        {
            mode.HasTrials &= rung != reference;
            if (mode.IsForgotten)
            {
                mode.Index += Lane.All(AssumedRise);
                judge.Union.SetDistant(mode.Number, mode.Index);
                continue;
            }

            Solve(mode, rung);
            var isSafeEnough = !Lane.Any(Lane.Below(mode.Index, forgotten));
            mode.IsForgotten = rung < Ladder.Reference && mode.EasesWhenSmall && isSafeEnough;
        }

        return judge.Union.Index();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Solve(ModeState state, int rung)
    {
        var mode = judge.Modes[state.Number];
        var index = IndexOfOneStep(state, rung);
        if (rung == reference)
        {
            state.ReferenceMargin = mode.Solver.MedianMargin;
            state.ReferenceSlope = mode.Solver.Slope;
        }

        judge.Union.Set(state.Number, index, stops.Stops[state.Number]);
        if (mode.HasScatter && Lane.Any(Lane.Below(index, ModeUnion.Negligible)))
        {
            var share = mode.ScatterShare();
            if (!state.HasTrials)
            {
                CountTrials(state);
                stops.Scale(group, rung);
            }

            var steps = period.StepsPerStop * Trials(state, index, share);
            index = RepeatedSteps.Index(index, share, mode.GrowsWithTime ? steps : Lane.Max(steps, Lanes.One));
            judge.Union.Amend(state.Number, index);
        }

        state.Index = index;
        state.ReferenceIndex = rung == Ladder.Reference ? index : state.ReferenceIndex;
    }

    // The design point moves little from rung to rung. It is sought anew only when it first comes within reach.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Lanes IndexOfOneStep(ModeState state, int rung)
    {
        var mode = judge.Modes[state.Number];
        var sea = stops.SeaOf(state.Number);
        if (rung != reference && mode.IsMonotone)
        {
            var along = mode.Solver.SolveAlong(sea, state.Direction) + state.Correction;
            var isNear = Lane.Below(Vector512.Abs(along), WithinReach);

            // A margin that was flat, as where the load was 0, has left no direction worth keeping.
            var wasFlat =
                Lane.Below(state.ReferenceSlope, 1e-200) & Lane.Below(mode.Solver.MedianMargin, state.ReferenceMargin);
            if (!Lane.Any(wasFlat | (isNear & Lane.Above(Vector512.Abs(state.AimedAt), Aimless))))
            {
                return along;
            }
        }

        var index = mode.Solver.Solve(sea);
        mode.Solver.Direction.CopyTo(state.Direction, 0);
        state.Correction = mode.Solver.Correction;
        state.AimedAt = index;
        return index;
    }

    // A lower stop is like the worst one in a smaller path, which tells how its margin translates into an index.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CountTrials(ModeState state)
    {
        var solver = judge.Modes[state.Number].Solver;
        stops.Scale(group, reference > 0 ? reference - 1 : 1);
        var indexRise = solver.SolveAlong(stops.SeaOf(state.Number), state.Direction);
        var worst = stops.Margins[state.Number];
        var marginRise = solver.MedianMargin - state.ReferenceMargin;
        if (judge.HasRareEvents)
        {
            judge.ComputeMedianMargins();
            marginRise = judge.MedianMargin(state.Number) - worst;
        }

        stops.Scale(group, reference);
        indexRise -= solver.SolveAlong(stops.SeaOf(state.Number), state.Direction);
        var slope = marginRise / indexRise;
        var isTelling = Lane.Above(Vector512.Abs(indexRise), 0.05) & Lane.Above(slope, 0);
        var perMargin = Lanes.One / Lane.Max(Lane.Where(isTelling, slope, state.ReferenceSlope), Lane.All(1e-200));

        var course = stops.Courses[state.Number];
        var gentle = -Lanes.One;
        var steep = -Lanes.One;
        for (var stop = period.First; stop < period.End; stop++)
        {
            var rise = Lane.Clamp((course[stop] - worst) * perMargin, 0, 30);
            var once = Lane.Exp(-rise);
            var twice = once * once;
            gentle += twice * once;
            steep += twice * twice * twice * twice;
        }

        state.LogGentle = Lane.Log(Lane.Max(gentle, Lane.All(1e-6)));
        state.LogSteep = Lane.Log(Lane.Max(steep, Lane.All(1e-6)));
        state.HasTrials = true;
    }

    // Far out in the scatter's tail, or with little scatter, only the stops very near the worst count.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Lanes Trials(ModeState state, Lanes index, Lanes share)
    {
        var rate = Lane.Max(index, Lane.All(1.2)) + (Lane.All(0.6) / Lane.Max(share, Lane.All(0.05)));
        var steepness = Lane.Log(rate / GentleRate) / Math.Log(SteepRate / GentleRate);
        var others = Lane.Exp(Lane.Lerp(state.LogGentle, state.LogSteep, Lane.Clamp(steepness, -0.5, 2)));
        return Lane.Min(Lanes.One + others, Lane.All(period.End - period.First));
    }

    /// <summary>What is known of one mode in the group at hand.</summary>
    private sealed class ModeState(int number, int dimension)
    {
        public int Number => number;

        /// <summary>The direction of its last design point.</summary>
        public Lanes[] Direction { get; } = new Lanes[dimension];

        /// <summary>The index of that point.</summary>
        public Lanes AimedAt { get; set; }

        /// <summary>What the curvature there added to the index.</summary>
        public Lanes Correction { get; set; }

        /// <summary>Its index over the period, at the last rung.</summary>
        public Lanes Index { get; set; }

        public Lanes ReferenceIndex { get; set; }

        public Lanes ReferenceMargin { get; set; }

        public Lanes ReferenceSlope { get; set; }

        /// <summary>The log of how many trials its other stops are worth, at the gentle rate.</summary>
        public Lanes LogGentle { get; set; }

        public Lanes LogSteep { get; set; }

        public bool HasTrials { get; set; }

        public bool EasesWhenSmall { get; set; }

        public bool IsForgotten { get; set; }
    }
}

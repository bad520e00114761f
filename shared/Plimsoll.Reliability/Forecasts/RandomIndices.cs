using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Plimsoll.Reliability.Expressions;
using Plimsoll.Reliability.Kernels;
using Plimsoll.Reliability.Methods;
using Plimsoll.Statistics.Numerics;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace Plimsoll.Reliability.Forecasts;

/// <summary>
/// The reliability index of a group of paths at each rung of the <see cref="Ladder"/>, over the whole period and all
/// the modes with random variables. A mode's worst stop changes with a path's size, as where the waves overtake the
/// wind or a period meets a resonance. So the rungs are solved from the largest size downwards, and the stops are
/// sought anew wherever a mode matters. A mode is forgotten once it is too safe to add anything.
/// </summary>
internal sealed class RandomIndices
{
    // By about this much an index rises from rung to rung where it is not worked out.
    private const double AssumedRise = 2;

    // A mode's stops are sought anew at a rung where it could add a tenth of the probability, or its own part if there
    // are more modes than ten. It is forgotten where all smaller sizes could add only a share of that.
    private const int FewestParts = 10;
    private const double ForgottenShare = 0.1;

    // An index is taken to rise by at least this from one rung to the next smaller, and to be too high by at most this
    // at a kept stop.
    private const double LeastRise = 1;
    private const double KeptStopError = 0.5;

    // A smaller path has no more energy at any frequency, but for its spectrum's peak. That can raise a motion by the
    // root of the peak's height, which is about 1.8 times, or by this much of an index if little else is uncertain.
    private const double BroadResonanceFall = 6;

    private readonly SeaJudge judge;
    private readonly WorstStops stops;
    private readonly WorstStops survey;
    private readonly ModeState[] modes;

    // Roughly the probability of the period, from the groups before this one and from this one's rungs so far.
    private double sumOfGroups;
    private int groupsDone;
    private double ofGroup;

    /// <param name="judge">The structure's judge.</param>
    /// <param name="periodSlots">The wave periods that the structure reads.</param>
    public RandomIndices(SeaJudge judge, int[] periodSlots)
    {
        this.judge = judge;
        stops = new WorstStops(judge);
        survey = new WorstStops(judge);
        var numbers = Enumerable.Range(0, judge.Modes.Length).Where(number => !judge.Modes[number].IsSharp);
        modes =
        [
            .. numbers.Select(number => new ModeState(
                number,
                new ModeAtStop(judge, stops, number),
                judge.Modes[number].ResonanceIn(periodSlots)
            )),
        ];
    }

    /// <summary>Whether the structure has anything random.</summary>
    public bool IsNeeded => modes.Length > 0 || judge.Structure.Network is not null;

    public Lanes[] ByRung { get; } = new Lanes[Ladder.Rungs];

    // One mode's part of the probability that is known so far.
    private double PartOfMode
    {
        get
        {
            var known = Math.Max(ofGroup, sumOfGroups / Math.Max(1, groupsDone));
            return Math.Max(known, FailureProbability.ForecastFloor) / Math.Max(FewestParts, modes.Length);
        }
    }

    public void Begin(PathBundle paths, ScaledPeriod period)
    {
        stops.Begin(paths, period);
        survey.Begin(paths, period);
        sumOfGroups = 0;
        groupsDone = 0;
        foreach (var mode in modes)
        {
            mode.MayWorsen = mode.Resonance == Resonance.Narrow;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Find(int group)
    {
        stops.Group = group;
        survey.Group = group;
        ofGroup = 0;
        SolveTopRung();
        NoteWhichMayWorsen();
        for (var rung = Ladder.Top - 1; rung >= 0; rung--)
        {
            SolveSmaller(rung);
        }

        sumOfGroups += ofGroup;
        groupsDone++;
    }

    // The probability of failure on a group's average path.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double MeanFailure(Lanes index) =>
        Lane.Any(Lane.Below(index, ModeUnion.Negligible)) ? Vector512.Sum(Lane.NormalTail(index)) / Lane.Count : 0;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SolveTopRung()
    {
        stops.Scale(Ladder.Top);
        stops.Search();
        foreach (var mode in modes)
        {
            mode.SolveAfterSearch(Ladder.Top, stops);
        }

        Join(Ladder.Top);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SolveSmaller(int rung)
    {
        Survey(rung);
        stops.Scale(rung);
        foreach (var mode in modes)
        {
            Solve(mode, rung);
        }

        Join(rung);
    }

    // Most modes only get safer as a path shrinks. For the others, every stop is looked at again.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Survey(int rung)
    {
        var canMatter = Ladder.MassNear[rung] >= PartOfMode;
        var count = 0;
        foreach (var mode in modes)
        {
            mode.IsSurveyed = canMatter && (mode.MayWorsen || MayReturnToResonance(mode));
            count += mode.IsSurveyed ? 1 : 0;
        }

        survey.Scale(rung);

        // Modes have parts in common, so all together cost about as much as half of them alone.
        if (2 * count > modes.Length)
        {
            survey.Search();
            return;
        }

        foreach (var mode in modes)
        {
            if (mode.IsSurveyed)
            {
                survey.Search(mode.Number);
            }
        }
    }

    // Apart from a resonance, a costly load falls with the heights and speeds. Only a lowest value could harm.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void NoteWhichMayWorsen()
    {
        var mayFearCalm = judge.IsCheap || stops.Period.HasLows;

        // The first group is searched at the smallest size, and the others are tried there at their kept stops.
        var smallest = groupsDone == 0 ? survey : stops;
        if (mayFearCalm && groupsDone == 0)
        {
            survey.Scale(rung: 0);
            survey.Search();
        }

        foreach (var mode in modes)
        {
            mode.MayWorsen = mode.MayWorsen || (mayFearCalm && FearsSmallest(mode.Number, smallest));
        }
    }

    // Whether the smallest size is worse than the usual one, and near enough to failure to count.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool FearsSmallest(int mode, WorstStops smallest)
    {
        stops.Scale(Ladder.Middle);
        var usual = stops.MarginOf(mode);
        smallest.Scale(rung: 0);
        var isWorse = Lane.Below(smallest.MarginOf(mode), usual);
        if (!Lane.Any(isWorse))
        {
            return false;
        }

        var index = judge.Modes[mode].Solver.Solve(smallest.SeaOf(mode));
        return Lane.Any(isWorse & Lane.Below(index, ModeUnion.Negligible));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Solve(ModeState mode, int rung)
    {
        var feared = mode.IsSurveyed ? mode.FearedAt(survey.Margins[mode.Number]) : mode.Index;
        if (AddsNothing(feared))
        {
            mode.Index += Lane.All(AssumedRise);
            judge.Union.SetDistant(mode.Number, mode.Index);
            return;
        }

        // What a survey has found does not ease on the way down.
        var expected = Lane.Where(Lane.Below(feared, mode.Index), feared, mode.Index + Lane.All(LeastRise));
        if (!Matters(expected, rung))
        {
            mode.Index = mode.AtStop.SolveAtSameStops(rung);
            if (!Matters(mode.Index - Lane.All(KeptStopError), rung))
            {
                return;
            }
        }

        if (mode.IsSurveyed)
        {
            stops.Adopt(survey, mode.Number);
        }
        else
        {
            stops.Search(mode.Number);
        }

        mode.SolveAfterSearch(rung, stops);
    }

    private bool MayReturnToResonance(ModeState mode) =>
        mode.Resonance == Resonance.Broad && !AddsNothing(mode.Index - Lane.All(BroadResonanceFall));

    private bool AddsNothing(Lanes index) => MeanFailure(index) < ForgottenShare * PartOfMode;

    private bool Matters(Lanes index, int rung) => Ladder.MassNear[rung] * MeanFailure(index) >= PartOfMode;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Join(int rung)
    {
        ByRung[rung] = judge.Union.Index();
        ofGroup += Ladder.MassNear[rung] * MeanFailure(ByRung[rung]);
    }

    /// <summary>What is known of one mode in the group at hand.</summary>
    private sealed class ModeState(int number, ModeAtStop atStop, Resonance resonance)
    {
        // Its index and its median margin at the rung of its last search.
        private Lanes searchedIndex;
        private Lanes searchedMargin;

        public int Number => number;

        public ModeAtStop AtStop => atStop;

        public Resonance Resonance => resonance;

        /// <summary>Whether all its stops have been looked at, at the rung at hand.</summary>
        public bool IsSurveyed { get; set; }

        /// <summary>
        /// Whether it may get far worse as the paths shrink, as far as the period's groups have shown.
        /// </summary>
        public bool MayWorsen { get; set; }

        /// <summary>Its index over the period, at the last rung.</summary>
        public Lanes Index { get; set; }

        public void SolveAfterSearch(int rung, WorstStops stops)
        {
            Index = atStop.SolveAfterSearch(rung);
            searchedIndex = Index;
            searchedMargin = stops.Margins[number];
        }

        /// <summary>
        /// How low its index may be, given its worst margin. The index is taken to shrink as that does.
        /// </summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public Lanes FearedAt(Lanes margin)
        {
            var shrunk = Lane.Min(searchedIndex, Lane.All(LineRoot.Never)) * (margin / searchedMargin);
            var feared = Lane.Where(Lane.Below(margin, searchedMargin), Lane.Min(shrunk, Index), Index);
            return Lane.Where(Lane.Above(margin, 0), feared, Lane.Min(Index, Lanes.Zero));
        }
    }
}

using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Plimsoll.Reliability.Kernels;
using Plimsoll.Reliability.Methods;
using Plimsoll.Statistics.Numerics;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace Plimsoll.Reliability.Forecasts;

/// <summary>
/// The reliability index of a group of paths at each rung of the <see cref="Ladder"/>, over the whole period and all
/// the modes with random variables. A mode's worst stop changes with a path's size, as where the waves overtake the
/// wind or a period meets a resonance. So the rungs are solved from a very large size downwards, and the stops are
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

    private readonly SeaJudge judge;
    private readonly WorstStops stops;
    private readonly WorstStops survey;
    private readonly ModeState[] modes;
    private readonly bool mayResonate;

    // Roughly the probability of the period, from the groups before this one and from this one's rungs so far.
    private double sumOfGroups;
    private int groupsDone;
    private double ofGroup;

    // The rung of the group's last survey, if it has had one.
    private int? surveyedRung;

    /// <param name="judge">The structure's judge.</param>
    /// <param name="periodSlots">The wave periods that the structure reads.</param>
    public RandomIndices(SeaJudge judge, int[] periodSlots)
    {
        this.judge = judge;
        stops = new WorstStops(judge);
        survey = new WorstStops(judge);
        var numbers = Enumerable.Range(0, judge.Modes.Length).Where(number => !judge.Modes[number].IsSharp);
        modes = [.. numbers.Select(number => new ModeState(number, new ModeAtStop(judge, stops, number)))];
        mayResonate = numbers.Any(number => judge.Modes[number].SlotsOfAnyShape.Intersect(periodSlots).Any());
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
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Find(int group)
    {
        stops.Group = group;
        survey.Group = group;
        ofGroup = 0;
        SolveFirstRung();
        for (var rung = Ladder.FirstSearched + 1; rung < Ladder.Rungs; rung++)
        {
            SolveLarger(rung);
        }

        var surveysEveryRung = (mayResonate && judge.IsCheap) || SomeModeWorsensWhenSmall();
        surveyedRung = null;
        for (var rung = Ladder.FirstSearched - 1; rung >= 0; rung--)
        {
            Survey(rung, surveysEveryRung);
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
    private void SolveFirstRung()
    {
        stops.Scale(Ladder.FirstSearched);
        stops.Search();
        foreach (var mode in modes)
        {
            mode.SolveAfterSearch(Ladder.FirstSearched, stops);
        }

        Join(Ladder.FirstSearched);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SolveLarger(int rung)
    {
        stops.Scale(rung);
        foreach (var mode in modes)
        {
            mode.AtStop.SolveAtSameStops(rung);
        }

        Join(rung);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SolveSmaller(int rung)
    {
        stops.Scale(rung);
        foreach (var mode in modes)
        {
            Solve(mode, rung);
        }

        Join(rung);
    }

    // Apart from a resonance, a costly load falls with the heights and speeds. Only a lowest value could harm.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool SomeModeWorsensWhenSmall()
    {
        if (!judge.IsCheap && !stops.Period.HasLows)
        {
            return false;
        }

        stops.Scale(rung: 0);
        foreach (var mode in modes)
        {
            if (Lane.Any(Lane.Below(stops.MarginOf(mode.Number), stops.Margins[mode.Number])))
            {
                return true;
            }
        }

        return false;
    }

    // Most modes only get safer as a path shrinks. In case one does not, every stop is looked at again. For costly
    // formulas that is done at two sizes, and a rung ahead of each, so that the rung between is warned too.
    private void Survey(int rung, bool surveysEveryRung)
    {
        var isBeforeSurvey = mayResonate && (rung - 1) is (Ladder.Rough or Ladder.Middle);
        if (!surveysEveryRung && !isBeforeSurvey)
        {
            return;
        }

        surveyedRung = surveysEveryRung ? rung : rung - 1;
        survey.Scale(surveyedRung.Value);
        survey.Search();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Solve(ModeState mode, int rung)
    {
        var feared = surveyedRung <= rung ? mode.FearedAt(survey.Margins[mode.Number]) : mode.Index;
        if (MeanFailure(feared) < ForgottenShare * PartOfMode)
        {
            mode.Index += Lane.All(AssumedRise);
            judge.Union.SetDistant(mode.Number, mode.Index);
            return;
        }

        if (!Matters(feared + Lane.All(LeastRise), rung))
        {
            mode.Index = mode.AtStop.SolveAtSameStops(rung);
            if (!Matters(mode.Index - Lane.All(KeptStopError), rung))
            {
                return;
            }
        }

        if (surveyedRung == rung)
        {
            stops.Adopt(survey, mode.Number);
        }
        else
        {
            stops.Search(mode.Number);
        }

        mode.SolveAfterSearch(rung, stops);
    }

    private bool Matters(Lanes index, int rung) => Ladder.MassNear[rung] * MeanFailure(index) >= PartOfMode;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Join(int rung)
    {
        ByRung[rung] = judge.Union.Index();
        ofGroup += Ladder.MassNear[rung] * MeanFailure(ByRung[rung]);
    }

    /// <summary>What is known of one mode in the group at hand.</summary>
    private sealed class ModeState(int number, ModeAtStop atStop)
    {
        // Its index and its median margin at the rung of its last search.
        private Lanes searchedIndex;
        private Lanes searchedMargin;

        public int Number => number;

        public ModeAtStop AtStop => atStop;

        /// <summary>Its index over the period, at the last rung on the way down.</summary>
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

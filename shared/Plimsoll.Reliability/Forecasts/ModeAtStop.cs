using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Plimsoll.Reliability.Kernels;
using Plimsoll.Statistics.Numerics;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace Plimsoll.Reliability.Forecasts;

/// <summary>
/// One random mode of a group of paths, solved at the worst stops that one search found. Its other stops count as
/// further trials of its scatter, with the capacity drawn once.
/// </summary>
/// <param name="judge">The structure's judge, whose union is told each index.</param>
/// <param name="stops">The search.</param>
/// <param name="number">The mode's number.</param>
internal sealed class ModeAtStop(SeaJudge judge, WorstStops stops, int number)
{
    // A direction that was found at an index beyond the first of these will not do for one within the second.
    private const double Aimless = 11;
    private const double WithinReach = 7.5;

    // A slope below this is that of a margin that does not move.
    private const double Flat = 1e-200;

    // A smaller change of the index between two rungs says nothing of its slope.
    private const double LeastTellingRise = 0.05;

    // A stop whose index is higher by d counts as exp(-rate × d) of a trial. The sum is taken at these two rates.
    private const double GentleRate = 3;
    private const double SteepRate = 8;
    private const double LargestRise = 30;
    private const double FewestOtherTrials = 1e-6;

    private readonly FailureMode mode = judge.Modes[number];

    // The last design point: its direction, its index, and what the curvature there added to that.
    private readonly Lanes[] direction = new Lanes[judge.Modes[number].ScoreSlots.Length];
    private Lanes aimedAt;
    private Lanes correction;

    private int searchedRung;
    private Lanes searchedMargin;
    private Lanes searchedSlope;

    // The logs of how many trials the other stops are worth, at each rate.
    private Lanes logGentle;
    private Lanes logSteep;
    private bool hasTrials;

    /// <summary>The index over the whole period, at the rung at which the stops have just been sought.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Lanes SolveAfterSearch(int rung)
    {
        searchedRung = rung;
        hasTrials = false;
        var index = Aim(stops.SeaOf(number));
        searchedMargin = mode.Solver.MedianMargin;
        searchedSlope = mode.Solver.Slope;
        return OverPeriod(index, rung);
    }

    /// <summary>The index over the whole period at another rung, to which the stops have been scaled.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Lanes SolveAtSameStops(int rung)
    {
        var sea = stops.SeaOf(number);
        if (!mode.IsMonotone)
        {
            return OverPeriod(Aim(sea), rung);
        }

        // The design point moves little from rung to rung. It is sought anew only when it first comes within reach.
        var along = mode.Solver.SolveAlong(sea, direction) + correction;
        var hasComeNear = Lane.Below(Vector512.Abs(along), WithinReach) & Lane.Above(Vector512.Abs(aimedAt), Aimless);

        // A margin that was flat, as where the load was 0, has left no direction worth keeping.
        var wasFlat = Lane.Below(searchedSlope, Flat) & Lane.Below(mode.Solver.MedianMargin, searchedMargin);
        return OverPeriod(Lane.Any(wasFlat | hasComeNear) ? Aim(sea) : along, rung);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Lanes Aim(Lanes[] sea)
    {
        aimedAt = mode.Solver.Solve(sea);
        mode.Solver.Direction.CopyTo(direction, 0);
        correction = mode.Solver.Correction;
        return aimedAt;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Lanes OverPeriod(Lanes indexOfStep, int rung)
    {
        judge.Union.Set(number, indexOfStep, stops.Stops[number]);
        if (!mode.HasScatter || !Lane.Any(Lane.Below(indexOfStep, ModeUnion.Negligible)))
        {
            return indexOfStep;
        }

        var share = mode.ScatterShare();
        if (!hasTrials)
        {
            CountTrials();
            stops.Scale(rung);
        }

        var steps = stops.Period.StepsPerStop * Trials(indexOfStep, share);
        var index = RepeatedSteps.Index(indexOfStep, share, mode.GrowsWithTime ? steps : Lane.Max(steps, Lanes.One));
        judge.Union.Amend(number, index);
        return index;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CountTrials()
    {
        var perMargin = Lanes.One / Lane.Max(MarginPerIndex(), Lane.All(Flat));
        var worst = stops.Margins[number];
        var course = stops.Courses[number];
        var period = stops.Period;
        var gentle = -Lanes.One;
        var steep = -Lanes.One;
        for (var stop = period.First; stop < period.End; stop++)
        {
            var rise = Lane.Clamp((course[stop] - worst) * perMargin, 0, LargestRise);
            var once = Lane.Exp(-rise);
            var twice = once * once;
            gentle += twice * once;
            steep += twice * twice * twice * twice;
        }

        logGentle = Lane.Log(Lane.Max(gentle, Lane.All(FewestOtherTrials)));
        logSteep = Lane.Log(Lane.Max(steep, Lane.All(FewestOtherTrials)));
        hasTrials = true;
    }

    // A lower stop is like the worst one in a smaller path, which tells how its margin translates into an index.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Lanes MarginPerIndex()
    {
        stops.Scale(searchedRung > 0 ? searchedRung - 1 : 1);
        var indexRise = mode.Solver.SolveAlong(stops.SeaOf(number), direction);
        var marginRise = mode.Solver.MedianMargin - searchedMargin;
        if (judge.HasRareEvents)
        {
            marginRise = judge.ComputeMedianMargin(number) - stops.Margins[number];
        }

        stops.Scale(searchedRung);
        indexRise -= mode.Solver.SolveAlong(stops.SeaOf(number), direction);
        var slope = marginRise / indexRise;
        var isTelling = Lane.Above(Vector512.Abs(indexRise), LeastTellingRise) & Lane.Above(slope, 0);
        return Lane.Where(isTelling, slope, searchedSlope);
    }

    // Far out in the scatter's tail, or with little scatter, only the stops very near the worst count.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Lanes Trials(Lanes index, Lanes share)
    {
        var rate = Lane.Max(index, Lane.All(1.2)) + (Lane.All(0.6) / Lane.Max(share, Lane.All(0.05)));
        var steepness = Lane.Log(rate / GentleRate) / Math.Log(SteepRate / GentleRate);
        var others = Lane.Exp(Lane.Lerp(logGentle, logSteep, Lane.Clamp(steepness, -0.5, 2)));
        return Lane.Min(Lanes.One + others, Lane.All(stops.Period.End - stops.Period.First));
    }
}

using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Plimsoll.Reliability.Kernels;
using Plimsoll.Reliability.Problems;
using Plimsoll.Statistics.Numerics;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace Plimsoll.Reliability.Forecasts;

/// <summary>
/// For one group of paths in one period, finds the stop at which each way to fail comes nearest, with the random
/// variables at their medians. Every stop is looked at, with its own direction and period.
/// </summary>
internal sealed class WorstStops
{
    // Of equal margins that of the highest sea is taken, since it will be the first to change as the path grows.
    private const double TieBreak = 1e-13;

    private readonly SeaJudge judge;
    private readonly int[] slots;
    private readonly Lanes[] gains;
    private readonly Lanes[] shifts;
    private Lanes[] ties = [];
    private Lanes[][] values = [];
    private PathBundle paths = null!;
    private PairLimit[][] limits = [];

    public WorstStops(SeaJudge judge)
    {
        this.judge = judge;
        slots = judge.Structure.Environment;
        gains = new Lanes[slots.Length];
        shifts = new Lanes[slots.Length];
        Stops = new Lanes[judge.Modes.Length];
        Margins = new Lanes[judge.Modes.Length];
        Courses = new Lanes[judge.Modes.Length][];
    }

    public ScaledPeriod Period { get; private set; } = null!;

    /// <summary>The group of paths at hand.</summary>
    public int Group { get; set; }

    /// <summary>For each mode, the number of its worst stop in each path.</summary>
    public Lanes[] Stops { get; }

    /// <summary>For each mode, its margin there.</summary>
    public Lanes[] Margins { get; }

    /// <summary>For each mode, its margin at every stop, as of the last search.</summary>
    public Lanes[][] Courses { get; }

    public void Begin(PathBundle bundle, ScaledPeriod scaled)
    {
        if (!ReferenceEquals(paths, bundle))
        {
            bool IsRead(PairLimit limit) => slots.Contains(limit.Smaller) && slots.Contains(limit.Larger);
            limits = Array.ConvertAll(bundle.Limits, all => Array.FindAll(all, IsRead));
            values = Array.ConvertAll(slots, slot => bundle.Values[slot]!);
        }

        paths = bundle;
        Period = scaled;
        if (ties.Length < bundle.Stops)
        {
            ties = new Lanes[bundle.Stops];
            for (var mode = 0; mode < Courses.Length; mode++)
            {
                Courses[mode] = new Lanes[bundle.Stops];
            }
        }
    }

    /// <summary>Gives the paths the size of a rung, or a share of the way from there to the next.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Scale(int rung, Lanes share = default)
    {
        var here = (Group * Ladder.Rungs) + rung;
        var next = rung + 1 < Ladder.Rungs ? here + 1 : here;
        for (var i = 0; i < slots.Length; i++)
        {
            var scaling = Period.Scalings[slots[i]];
            gains[i] = scaling is null ? Lanes.One : Lane.Lerp(scaling.Gains[here], scaling.Gains[next], share);
            shifts[i] = scaling?.Shifts is { } all ? Lane.Lerp(all[here], all[next], share) : Lanes.Zero;
        }
    }

    /// <summary>Looks at every stop of the period for every mode, at the present scale.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Search()
    {
        for (var stop = Period.First; stop < Period.End; stop++)
        {
            MoveTo(stop);
            judge.ComputeMedianMargins();
            for (var mode = 0; mode < Courses.Length; mode++)
            {
                Courses[mode][stop] = judge.MedianMargin(mode);
            }
        }

        for (var mode = 0; mode < Courses.Length; mode++)
        {
            ChooseWorst(mode);
        }
    }

    /// <summary>The same for one mode, which costs less.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Search(int mode)
    {
        for (var stop = Period.First; stop < Period.End; stop++)
        {
            MoveTo(stop);
            Courses[mode][stop] = judge.ComputeMedianMargin(mode);
        }

        ChooseWorst(mode);
    }

    /// <summary>Takes over what another search of the same paths has found for one mode.</summary>
    public void Adopt(WorstStops other, int mode)
    {
        (Courses[mode], other.Courses[mode]) = (other.Courses[mode], Courses[mode]);
        Margins[mode] = other.Margins[mode];
        Stops[mode] = other.Stops[mode];
    }

    /// <summary>A mode's median margin at its worst stop, at the present scale.</summary>
    public Lanes MarginOf(int mode)
    {
        SeaOf(mode);
        return judge.ComputeMedianMargin(mode);
    }

    /// <summary>The sea at a mode's worst stop, at the present scale. It is valid until the next search.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Lanes[] SeaOf(int mode)
    {
        var sea = judge.Sea;
        var places = (Vector512.ConvertToInt64Native(Stops[mode]) * Lane.Count) + Vector512<long>.Indices;
        for (var i = 0; i < slots.Length; i++)
        {
            var atStops = Lane.Gather(Lane.Flat(paths.Course(slots[i], Group)), places);
            sea[slots[i]] = (gains[i] * atStops) + shifts[i];
        }

        KeepLimits(sea);
        return sea;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void MoveTo(int stop)
    {
        var sea = judge.Sea;
        var place = (Group * paths.Stops) + stop;
        for (var i = 0; i < slots.Length; i++)
        {
            sea[slots[i]] = (gains[i] * values[i][place]) + shifts[i];
        }

        KeepLimits(sea);
        ties[stop] = slots.Length > 0 ? TieBreak * sea[slots[0]] : Lanes.Zero;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ChooseWorst(int mode)
    {
        var course = Courses[mode];
        var lowestRank = Lane.All(double.PositiveInfinity);
        var worstMargin = Lanes.Zero;
        var worstStop = Lanes.Zero;
        for (var stop = Period.First; stop < Period.End; stop++)
        {
            var margin = course[stop];
            var rank = margin - (ties[stop] * Vector512.Abs(margin));
            var isWorse = Lane.Below(rank, lowestRank);
            lowestRank = Vector512.MinNative(rank, lowestRank);
            worstMargin = Lane.Where(isWorse, margin, worstMargin);
            worstStop = Lane.Where(isWorse, Lane.All(stop), worstStop);
        }

        Margins[mode] = worstMargin;
        Stops[mode] = worstStop;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void KeepLimits(Lanes[] sea)
    {
        foreach (var limit in limits[Group])
        {
            var smaller = Lane.Max(sea[limit.Smaller], Lanes.Zero);
            var least = limit.Factor * (limit.Power == 1 ? smaller : Vector512.Sqrt(smaller));
            sea[limit.Larger] = Lane.Max(sea[limit.Larger], least);
        }
    }
}

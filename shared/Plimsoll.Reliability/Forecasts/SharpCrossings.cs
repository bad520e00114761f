using System.Runtime.CompilerServices;
using Plimsoll.Reliability.Kernels;
using Plimsoll.Statistics.Numerics;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace Plimsoll.Reliability.Forecasts;

/// <summary>
/// Where along the <see cref="Ladder"/> a group of paths fails the limit states that have no random variable. In each
/// span between two rungs, a path may fail up to some share of it, and again from some share on.
/// </summary>
/// <param name="judge">The structure's judge.</param>
internal sealed class SharpCrossings(SeaJudge judge)
{
    private readonly WorstStops stops = new(judge);
    private readonly Humps humps = new();
    private readonly int[] modes = [.. Enumerable.Range(0, judge.Modes.Length).Where(m => judge.Modes[m].IsSharp)];
    private readonly Lanes[][] margins =
    [
        .. Enumerable.Range(0, Ladder.Rungs + 1).Select(_ => new Lanes[judge.Modes.Length]),
    ];

    public Lanes[] FailsUntil { get; } = new Lanes[Ladder.Rungs - 1];

    public Lanes[] FailsFrom { get; } = [.. Enumerable.Repeat(Lanes.One, Ladder.Rungs - 1)];

    public void Begin(PathBundle paths, ScaledPeriod period) => stops.Begin(paths, period);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Find(int group)
    {
        if (modes.Length == 0)
        {
            return;
        }

        stops.Group = group;
        ClimbUntilAllFail();
        DescendUntilNoneFails(isThorough: stops.Period.HasLows);

        for (var span = 0; span < FailsFrom.Length; span++)
        {
            var (until, from) = Cross(margins[span], margins[span + 1]);
            var isCrossed = Lane.Above(from, 0) & Lane.Below(from, 1);
            if (Lane.Any(isCrossed))
            {
                from = Lane.Where(isCrossed, Refine(span, from), from);
            }

            FailsUntil[span] = until;
            FailsFrom[span] = from;
        }

        WidenHumps();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WidenHumps()
    {
        var failsBelow = Failures(rung: 0);
        for (var span = 0; span < FailsFrom.Length; span++)
        {
            var failsAbove = Failures(span + 1);
            humps.Worsens[span] = failsAbove & ~failsBelow;
            humps.Eases[span] = failsBelow & ~failsAbove;
            failsBelow = failsAbove;
        }

        humps.Find();
        for (var span = 0; span < FailsFrom.Length; span++)
        {
            var begins = humps.BySpan[span] & humps.Worsens[span];
            var ends = humps.BySpan[span] & humps.Eases[span];
            FailsFrom[span] = Lane.Min(FailsFrom[span], Lanes.One - (begins & Lane.All(Humps.Reach)));
            FailsUntil[span] = Lane.Max(FailsUntil[span], ends & Lane.All(Humps.Reach));
        }
    }

    // Paths that have all failed are taken to fail at every larger size too.
    private void ClimbUntilAllFail()
    {
        var haveAllFailed = false;
        for (var rung = Ladder.Middle; rung < Ladder.Rungs; rung++)
        {
            MeasureOrRepeat(rung, repeated: haveAllFailed ? rung - 1 : null);
            haveAllFailed = !Lane.Any(~Failures(rung));
        }
    }

    // One safe rung is not enough, since a path's period shrinks with it and may yet meet a resonance.
    private void DescendUntilNoneFails(bool isThorough)
    {
        for (var rung = Ladder.Middle - 1; rung >= 0; rung--)
        {
            var isSettled = !isThorough && !Lane.Any(Failures(rung + 1) | Failures(rung + 2));
            MeasureOrRepeat(rung, repeated: isSettled && rung < Ladder.Middle - 1 ? rung + 1 : null);
        }
    }

    private void MeasureOrRepeat(int rung, int? repeated)
    {
        if (repeated is { } other)
        {
            margins[other].CopyTo(margins[rung], 0);
            return;
        }

        stops.Scale(rung);
        Measure(margins[rung]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Lanes Failures(int rung)
    {
        var fails = Lanes.Zero;
        foreach (var mode in modes)
        {
            fails |= ~Lane.Above(margins[rung][mode], 0);
        }

        return fails;
    }

    // A margin need not be linear in the size, and may be a mere sign, so the crossing is tried and found again.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Lanes Refine(int span, Lanes share)
    {
        var tried = margins[^1];
        stops.Scale(span, share);
        Measure(tried);
        var before = Cross(margins[span], tried).From;
        var after = Cross(tried, margins[span + 1]).From;
        return Lane.Where(Lane.Below(before, 1), before * share, Lane.Lerp(share, Lanes.One, after));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Measure(Lanes[] into)
    {
        // Where costly random modes stand beside the sharp ones, their margins would be wasted.
        var searchesAll = judge.IsCheap || modes.Length == judge.Modes.Length;
        if (searchesAll)
        {
            stops.Search();
        }

        foreach (var mode in modes)
        {
            if (!searchesAll)
            {
                stops.Search(mode);
            }

            into[mode] = stops.Margins[mode];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (Lanes Until, Lanes From) Cross(Lanes[] lower, Lanes[] upper)
    {
        var until = Lanes.Zero;
        var from = Lanes.One;
        foreach (var mode in modes)
        {
            var failsBelow = ~Lane.Above(lower[mode], 0);
            var failsAbove = ~Lane.Above(upper[mode], 0);

            // An undefined margin says nothing of where the change lies.
            var isDefined = Lane.Above(Lane.Min(lower[mode], upper[mode]), ModeMargin.Undefined);
            var onChord = Lane.Clamp(lower[mode] / (lower[mode] - upper[mode]), 0, 1);
            var share = Lane.Where(isDefined, onChord, Lane.All(0.5));
            from = Lane.Min(from, Lane.Where(failsAbove, ~failsBelow & share, Lanes.One));
            until = Lane.Max(until, failsBelow & ~failsAbove & share);
        }

        return (until, from);
    }
}

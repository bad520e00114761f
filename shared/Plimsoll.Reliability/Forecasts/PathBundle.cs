using System.Runtime.Intrinsics;
using Plimsoll.Reliability.Problems;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace Plimsoll.Reliability.Forecasts;

/// <summary>Weighted paths of whole sea states, in groups of eight. A stop is one sea state of a path.</summary>
/// <param name="Weights">The weights of each group's paths. They sum to 1.</param>
/// <param name="Values">For each slot that the paths have, its values by group and then by stop.</param>
/// <param name="Stops">How many stops each path has.</param>
/// <param name="Limits">
/// For each group, the limits that its paths must keep when scaled, each with a power of 1 or a half.
/// </param>
internal sealed record PathBundle(Lanes[] Weights, Lanes[]?[] Values, int Stops, PairLimit[][] Limits)
{
    public int Groups => Weights.Length;

    /// <summary>The weight of the paths that are marked at some stop of a span.</summary>
    /// <param name="marks">A mask for each group and then each stop.</param>
    /// <param name="first">The span's first stop.</param>
    /// <param name="end">The stop after its last.</param>
    public double ShareWithAny(Lanes[] marks, int first, int end)
    {
        var share = Lanes.Zero;
        for (var group = 0; group < Groups; group++)
        {
            var isMarked = Lanes.Zero;
            foreach (var mark in marks.AsSpan((group * Stops) + first, end - first))
            {
                isMarked |= mark;
            }

            share += isMarked & Weights[group];
        }

        return Vector512.Sum(share);
    }

    /// <summary>One group's values of one slot, by stop.</summary>
    public Span<Lanes> Course(int slot, int group) => Values[slot].AsSpan(group * Stops, Stops);
}

/// <summary>How one variable of every path changes along the <see cref="Ladder"/>: to gain × value + shift.</summary>
/// <param name="Gains">By group and then by rung.</param>
/// <param name="Shifts">Likewise; null if there are none.</param>
internal sealed record SlotScaling(Lanes[] Gains, Lanes[]? Shifts)
{
    /// <summary>By how much the normal score of the variable's extreme changes for each unit of size.</summary>
    public double Slope { get; init; } = 1;

    /// <summary>Whether the variable shrinks along the ladder in some paths.</summary>
    public bool Reverses { get; init; }
}

/// <summary>One period of the future, with the scaling that gives the paths its forecast peaks.</summary>
/// <param name="First">Its first stop.</param>
/// <param name="End">The stop after its last.</param>
/// <param name="StepsPerStop">How many of the site's steps each stop stands for; it may be less than one.</param>
/// <param name="Scalings">For each slot, its scaling; null for one that stays as it is.</param>
internal sealed record ScaledPeriod(int First, int End, double StepsPerStop, SlotScaling?[] Scalings)
{
    /// <summary>
    /// Whether smaller paths may be the worse: a variable's lowest value is scaled too, or it reverses.
    /// </summary>
    public bool HasLows => Array.Exists(Scalings, scaling => scaling is { Shifts: not null } or { Reverses: true });
}

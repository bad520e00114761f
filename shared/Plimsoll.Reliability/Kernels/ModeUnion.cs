using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Plimsoll.Reliability.Networks;
using Plimsoll.Statistics.Numerics;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace Plimsoll.Reliability.Kernels;

/// <summary>
/// Joins the indices of a structure's random modes into one. Modes with no variable in common multiply. One that shares
/// variables with the likeliest mode counts only for the part that lies outside it, which errs high where three or more
/// overlap. A network's gates apply after each resistance has met its own load.
/// </summary>
internal sealed class ModeUnion
{
    /// <summary>An index beyond which a mode adds nothing that any figure shows.</summary>
    public const double Negligible = 8.5;

    // A mode whose index exceeds the lowest by this adds under a thousandth.
    private const double Outweighed = 3.3;

    // Where the components of a network share random loads, those are integrated out at these evenly spaced scores.
    private const int CommonNodes = 19;
    private const double LowestCommonScore = -3.5;
    private const double CommonSpacing = 0.6;

    private readonly FailureMode[] modes;
    private readonly FailureNetwork? network;
    private readonly int firstResistance;

    // For each mode and each of its scores, the place of that score among those that several modes share; -1 if none.
    private readonly int[][] sharedPlaces;
    private readonly Lanes[] leadingDirection;
    private readonly Lanes[] indices;
    private readonly Lanes[] worstSteps;
    private readonly Lanes[][] directions;
    private readonly double[][] defeatsByLane;

    /// <param name="modes">The limit states, and then the network's resistances.</param>
    /// <param name="network">The structure's network, if any.</param>
    public ModeUnion(FailureMode[] modes, FailureNetwork? network)
    {
        this.modes = modes;
        this.network = network;
        var resistances = network?.Resistances.Count() ?? 0;
        firstResistance = modes.Length - resistances;
        var slots = modes.SelectMany(mode => mode.ScoreSlots).CountBy(slot => slot);
        int[] shared = [.. slots.Where(slot => slot.Value > 1).Select(slot => slot.Key)];
        sharedPlaces = Array.ConvertAll(modes, mode =>
            Array.ConvertAll(mode.ScoreSlots, slot => Array.IndexOf(shared, slot))
        );
        leadingDirection = new Lanes[shared.Length];
        indices = new Lanes[modes.Length];
        worstSteps = new Lanes[modes.Length];
        directions = Array.ConvertAll(modes, mode => new Lanes[mode.ScoreSlots.Length]);
        defeatsByLane = [.. Enumerable.Range(0, Lane.Count).Select(_ => new double[resistances])];
    }

    /// <summary>Takes in a random mode that has just been solved.</summary>
    /// <param name="mode">Its number.</param>
    /// <param name="index">Its index over all the steps.</param>
    /// <param name="worstStep">The number of its worst step. Modes share scatter only within one step.</param>
    public void Set(int mode, Lanes index, Lanes worstStep)
    {
        indices[mode] = index;
        worstSteps[mode] = worstStep;
        modes[mode].Solver.Direction.CopyTo(directions[mode], 0);
    }

    /// <summary>Changes the index of a mode that has been taken in.</summary>
    public void Amend(int mode, Lanes index) => indices[mode] = index;

    /// <summary>Takes in a random mode that was too far from failure to be solved.</summary>
    public void SetDistant(int mode, Lanes index)
    {
        indices[mode] = index;
        Array.Clear(directions[mode]);
    }

    /// <summary>The index of failure by any of the random modes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Lanes Index()
    {
        var lowest = Lane.All(double.MaxValue);
        var leader = Lane.All(-1);
        for (var mode = 0; mode < firstResistance; mode++)
        {
            if (!modes[mode].IsSharp)
            {
                leader = Lane.Where(Lane.Below(indices[mode], lowest), Lane.All(mode), leader);
                lowest = Lane.Min(indices[mode], lowest);
            }
        }

        var isOpen = Lane.Below(Vector512.Abs(lowest), Negligible);
        if (firstResistance > 1 && Lane.Any(isOpen))
        {
            lowest = Lane.Where(isOpen, Lane.Min(lowest, IndexOfLimitStates(lowest, leader)), lowest);
        }

        if (network is null)
        {
            return Lane.Min(lowest, Lane.All(400));
        }

        var own = Lane.NormalTail(lowest);
        var either = own + ((Lanes.One - own) * NetworkFailure(network));
        return Lane.Min(lowest, Lane.Clamp(Lane.IndexOf(either), -Negligible, LineRoot.Never));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Lanes IndexOfLimitStates(Lanes lowest, Lanes leader)
    {
        var leadingStep = GatherLeader(leader);
        var failure = Lane.NormalTail(lowest);
        for (var mode = 0; mode < firstResistance; mode++)
        {
            var isFollower = ~Vector512.Equals(leader, Lane.All(mode));
            var matters = isFollower & Lane.Below(indices[mode], Lane.Max(lowest, Lanes.Zero) + Lane.All(Outweighed));
            if (modes[mode].IsSharp || !Lane.Any(matters))
            {
                continue;
            }

            var alone = Lane.NormalTail(indices[mode]);
            var outside = ShareOutsideLeader(mode, lowest, leadingStep);
            var independent = Lane.Max(Lane.NormalTail(-lowest), Lane.All(1e-17));
            failure += matters & ((Lanes.One - failure) * Lane.Min(alone * outside / independent, Lanes.One));
        }

        return Lane.Max(Lane.IndexOf(failure), Lane.Min(lowest, Lane.All(-Negligible)));
    }

    /// <returns>The worst step of each lane's likeliest mode, whose direction is left in its field.</returns>
    private Lanes GatherLeader(Lanes leader)
    {
        Array.Clear(leadingDirection);
        var step = Lanes.Zero;
        for (var mode = 0; mode < firstResistance && leadingDirection.Length > 0; mode++)
        {
            var leads = Vector512.Equals(leader, Lane.All(mode));
            step |= leads & worstSteps[mode];
            for (var score = 0; score < directions[mode].Length; score++)
            {
                if (sharedPlaces[mode][score] is >= 0 and var place)
                {
                    leadingDirection[place] |= leads & directions[mode][score];
                }
            }
        }

        return step;
    }

    // The chance that the likeliest mode holds, given that this one fails. Given that, this one's score is taken as
    // normal, with about the mean and the variance of a normal law's tail.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Lanes ShareOutsideLeader(int mode, Lanes lowest, Lanes leadingStep)
    {
        var isSameStep = Vector512.Equals(worstSteps[mode], leadingStep);
        var correlation = Lanes.Zero;
        for (var score = 0; score < directions[mode].Length; score++)
        {
            if (sharedPlaces[mode][score] is >= 0 and var place)
            {
                var product = directions[mode][score] * leadingDirection[place];
                correlation += modes[mode].IsPerStep(score) ? isSameStep & product : product;
            }
        }

        var index = indices[mode];
        var mean = (index + Vector512.Sqrt((index * index) + Lane.All(8 / Math.PI))) / 2;
        var free = Lane.Max(Lanes.One - (correlation * correlation), Lane.All(1e-9));
        var variance = free * (Lanes.One + (0.3 * correlation * correlation));
        return Lane.NormalTail(((correlation * mean) - lowest) / Vector512.Sqrt(variance));
    }

    private Lanes NetworkFailure(FailureNetwork gates)
    {
        var independent = TopFailure(gates, commonScore: null);
        var sharesLoads = sharedPlaces.Skip(firstResistance).Any(places => Array.Exists(places, place => place >= 0));
        if (!sharesLoads)
        {
            return independent;
        }

        // Shared loads make `all` gates likelier, and `any` gates less so. Neither case may be understated.
        var together = Lanes.Zero;
        for (var node = 0; node < CommonNodes; node++)
        {
            var score = LowestCommonScore + (node * CommonSpacing);
            together += CommonSpacing * Math.Exp(-score * score / 2) / Math.Sqrt(Math.Tau) * TopFailure(gates, score);
        }

        return Lane.Clamp(Lane.Max(independent, together), 0, 1);
    }

    private Lanes TopFailure(FailureNetwork gates, double? commonScore)
    {
        for (var mode = firstResistance; mode < modes.Length; mode++)
        {
            var index = commonScore is { } score ? GivenCommonScore(mode, score) : indices[mode];
            var defeats = Lane.NormalTail(index);
            for (var lane = 0; lane < Lane.Count; lane++)
            {
                defeatsByLane[lane][mode - firstResistance] = defeats[lane];
            }
        }

        Span<double> failures = stackalloc double[Lane.Count];
        for (var lane = 0; lane < Lane.Count; lane++)
        {
            failures[lane] = gates.TopFailure(defeatsByLane[lane]);
        }

        return Vector512.Create<double>(failures);
    }

    private Lanes GivenCommonScore(int mode, double commonScore)
    {
        var shared = Lanes.Zero;
        for (var score = 0; score < directions[mode].Length; score++)
        {
            if (sharedPlaces[mode][score] >= 0)
            {
                shared += directions[mode][score] * directions[mode][score];
            }
        }

        // A step sharper than the spacing of the scores would be integrated badly.
        shared = Lane.Min(shared, Lane.All(0.93));
        return (indices[mode] - (commonScore * Vector512.Sqrt(shared))) / Vector512.Sqrt(Lanes.One - shared);
    }
}

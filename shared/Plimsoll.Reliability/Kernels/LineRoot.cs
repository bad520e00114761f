using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Plimsoll.Statistics.Numerics;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace Plimsoll.Reliability.Kernels;

/// <summary>
/// Finds where a margin changes sign along a line through the origin of the scores, in eight sea states at once. The
/// margin is taken as a constant plus an exponential, which is exact for normal and lognormal variables, and the
/// estimate is then refined.
/// </summary>
internal sealed class LineRoot(ModeMargin margin)
{
    /// <summary>The margin is evaluated this far along the line. A root beyond is extrapolated.</summary>
    public const double Reach = 2 * Stride;

    /// <summary>The distance that is given where the margin never changes sign.</summary>
    public const double Never = 16;

    private const double Stride = 4;
    private const double Farthest = 400;
    private const double Settled = 0.05;
    private const int MostRefinements = 7;

    // Where the two differences are this nearly equal, the margin is taken as straight.
    private const double LeastGrowth = 1e-4;

    private readonly Lanes[] scores = new Lanes[margin.Dimension];

    /// <summary>The distance to the root: positive where the origin is safe, and negative where it fails.</summary>
    /// <param name="direction">A unit vector along which the margin falls.</param>
    /// <param name="atOrigin">The margin at the origin.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Lanes Find(Lanes[] direction, Lanes atOrigin)
    {
        // With this sign the margin starts positive, and the root lies at a positive distance.
        var sense = Lane.Where(Lane.Above(atOrigin, 0), Lanes.One, -Lanes.One);
        var start = sense * atOrigin;
        var middle = sense * At(direction, sense * Stride);
        var end = sense * At(direction, sense * Reach);
        var (estimate, growth) = Estimate(start, middle, end);

        var isInFirstHalf = ~Lane.Above(middle, 0);
        var isBracketed = isInFirstHalf | ~Lane.Above(end, 0);
        var isExtrapolated = Lane.Above(estimate, Reach);
        var distant = Lane.Where(isExtrapolated, Lane.Min(estimate, Lane.All(Farthest)), Lane.All(Never));
        if (!Lane.Any(isBracketed))
        {
            return sense * distant;
        }

        var low = Lane.Where(isInFirstHalf, Lanes.Zero, Lane.All(Stride));
        var high = low + Lane.All(Stride);
        var atLow = Lane.Where(isInFirstHalf, start, middle);
        var atHigh = Lane.Where(isInFirstHalf, middle, end);
        var root = Within(estimate, low, high);
        var isOpen = isBracketed;
        for (var round = 0; round < MostRefinements && Lane.Any(isOpen); round++)
        {
            var value = sense * At(direction, sense * root);
            var isShort = Lane.Above(value, 0);
            low = Lane.Where(isShort, root, low);
            atLow = Lane.Where(isShort, value, atLow);
            high = Lane.Where(isShort, high, root);
            atHigh = Lane.Where(isShort, atHigh, value);

            // The root of the chord, bent as the margin is. After two tries the margin is not smooth, and is bisected.
            var width = high - low;
            var share = Lane.Clamp(atLow / (atLow - atHigh), 0, 1);
            var bend = Lane.Clamp(0.5 * growth * width, -1, 1);
            var onChord = low + (width * (share + (bend * share * (Lanes.One - share))));
            var isUsable = Lane.Above(Lane.Min(atLow, atHigh), ModeMargin.Undefined / 2);
            isUsable &= Lane.Below(atLow, -ModeMargin.Undefined / 2);
            var next = Lane.Where(round < 2 ? isUsable : Lanes.Zero, onChord, (low + high) / 2);
            var hasMoved = Lane.Above(Vector512.Abs(next - root), Settled);
            root = Lane.Where(isOpen, next, root);
            isOpen &= hasMoved;
        }

        return sense * Lane.Where(isBracketed, root, distant);
    }

    // The root of a + b × exp(growth × t) through three evenly spaced values; NaN or negative if it has none.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (Lanes Root, Lanes Growth) Estimate(Lanes start, Lanes middle, Lanes end)
    {
        var firstFall = start - middle;
        var ratio = (middle - end) / firstFall;
        var falls = Lane.Above(firstFall, 0) & Lane.Above(ratio, 0) & Lane.Below(ratio, 1e100);
        var growth = Lane.Log(Lane.Where(falls, ratio, Lanes.One)) / Stride;
        var strides = start / firstFall;
        var reached = Lanes.One + (strides * (ratio - Lanes.One));
        var hasRoot = falls & Lane.Above(reached, 0);
        var curved = Lane.Log(Lane.Where(hasRoot, reached, Lanes.One)) / growth;
        var root = Lane.Where(Lane.Below(Vector512.Abs(growth), LeastGrowth), Stride * strides, curved);
        return (Lane.Where(hasRoot, root, -Lanes.One), growth);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Within(Lanes estimate, Lanes low, Lanes high)
    {
        var isInside = Vector512.GreaterThanOrEqual(estimate, low) & Vector512.LessThanOrEqual(estimate, high);
        return Lane.Where(isInside, estimate, (low + high) / 2);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Lanes At(Lanes[] direction, Lanes distance)
    {
        for (var axis = 0; axis < scores.Length; axis++)
        {
            scores[axis] = distance * direction[axis];
        }

        return margin.At(scores);
    }
}

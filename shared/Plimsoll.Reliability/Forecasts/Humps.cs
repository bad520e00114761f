using System.Runtime.CompilerServices;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace Plimsoll.Reliability.Forecasts;

/// <summary>
/// Finds the spans of the <see cref="Ladder"/> in which a path gets worse and then better again, as its period passes a
/// resonance. A narrow resonance is met at a rung by only a few of the paths that pass it, so each of those must stand
/// for the half of a span to either side. Interpolation would give it a far smaller share.
/// </summary>
internal sealed class Humps
{
    /// <summary>The share of a span for which the rung at either end stands.</summary>
    public const double Reach = 0.5;

    /// <summary>For each span, the paths that get plainly worse in it. The caller sets these.</summary>
    public Lanes[] Worsens { get; } = new Lanes[Ladder.Rungs - 1];

    /// <summary>Likewise, those that get plainly better.</summary>
    public Lanes[] Eases { get; } = new Lanes[Ladder.Rungs - 1];

    /// <summary>For each span, the paths that worsen in it or before it, and ease in it or after it.</summary>
    public Lanes[] BySpan { get; } = new Lanes[Ladder.Rungs - 1];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Find()
    {
        var hasWorsened = Lanes.Zero;
        for (var span = 0; span < BySpan.Length; span++)
        {
            hasWorsened |= Worsens[span];
            BySpan[span] = hasWorsened;
        }

        var willEase = Lanes.Zero;
        for (var span = BySpan.Length - 1; span >= 0; span--)
        {
            willEase |= Eases[span];
            BySpan[span] &= willEase;
        }
    }
}

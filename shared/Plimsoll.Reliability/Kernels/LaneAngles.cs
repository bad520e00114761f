using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Plimsoll.Statistics.Numerics;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace Plimsoll.Reliability.Kernels;

/// <summary>
/// Sines and cosines of eight angles up to 1e5 radians, to the last digit or two. They are quicker than the library's.
/// </summary>
internal static class LaneAngles
{
    // Adding this rounds to a whole number, and leaves that in the low bits.
    private const double Rounder = 6755399441055744;

    // π in three parts. The first two are short, so that their multiples are exact (Cody and Waite 1980).
    private const double PiHigh = 3.1415926534682512;
    private const double PiMiddle = 1.2154201012607932e-10;
    private const double PiLow = 4.044532497591901e-21;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Sin(Lanes angle)
    {
        var halfTurns = (angle * (1 / Math.PI)) + Lane.All(Rounder);
        return SinOfRest(angle, halfTurns - Lane.All(Rounder)) ^ SignIfOdd(halfTurns);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Cos(Lanes angle)
    {
        var halfTurns = (angle * (1 / Math.PI)) + Lane.All(0.5) + Lane.All(Rounder);
        return SinOfRest(angle, halfTurns - Lane.All(Rounder) - Lane.All(0.5)) ^ SignIfOdd(halfTurns);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes SignIfOdd(Lanes rounded) => (rounded.AsInt64() << 63).AsDouble();

    // Taylor's series, within a quarter turn of zero. It is held to ±1, which rounding could pass.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes SinOfRest(Lanes angle, Lanes halfTurns)
    {
        var rest = angle - (halfTurns * PiHigh) - (halfTurns * PiMiddle) - (halfTurns * PiLow);
        var second = rest * rest;
        var fourth = second * second;
        var eighth = fourth * fourth;
        var low = Pair(-1.0 / 6, 1.0 / 120, second) + (fourth * Pair(-1.0 / 5040, 1.0 / 362_880, second));
        var middle =
            Pair(-1.0 / 39_916_800, 1.0 / 6_227_020_800, second)
            + (fourth * Pair(-1.0 / 1_307_674_368_000, 1.0 / 355_687_428_096_000, second));
        var high = Pair(-1.0 / 121_645_100_408_832_000, 1 / 5.109094217170944e19, second);
        var sine = rest + (rest * second * (low + (eighth * (middle + (eighth * high)))));
        return Vector512.ClampNative(sine, -Lanes.One, Lanes.One);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Pair(double constant, double slope, Lanes x) => Lane.All(constant) + (slope * x);
}

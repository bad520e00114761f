using System.Runtime.CompilerServices;

namespace Plimsoll.Feeds.Tables;

/// <summary>Turns a number in some unit into a variable's own unit, as number × factor + offset.</summary>
internal readonly record struct Conversion(double Factor, double Offset = 0)
{
    // Rounding takes out the noise of the arithmetic, so that 120 cm/s is the same number as 1.2 m/s.
    private const int Decimals = 9;

    public static Conversion None => new(1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Apply(double value) =>
        Factor == 1 && Offset == 0 ? value : Math.Round((value * Factor) + Offset, Decimals);
}

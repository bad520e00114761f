using System.Runtime.CompilerServices;

namespace Plimsoll.Feeds.Tables;

/// <summary>Turns a number in some unit into a variable's own unit, as number × factor + offset.</summary>
/// <param name="Factor">What the number is multiplied by.</param>
/// <param name="Offset">What is then added.</param>
/// <param name="IsReciprocal">Whether the number is a frequency, so that the factor is divided by it.</param>
internal readonly record struct Conversion(double Factor, double Offset = 0, bool IsReciprocal = false)
{
    // Rounding takes out the noise of the arithmetic, so that 120 cm/s is the same number as 1.2 m/s.
    private const int Decimals = 9;

    public static Conversion None => new(1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Apply(double value)
    {
        if (IsReciprocal)
        {
            return value == 0 ? double.NaN : Math.Round(Factor / value, Decimals);
        }

        return Factor == 1 && Offset == 0 ? value : Math.Round((value * Factor) + Offset, Decimals);
    }
}

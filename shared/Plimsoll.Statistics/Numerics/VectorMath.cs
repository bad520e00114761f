using System.Numerics;
using System.Runtime.CompilerServices;

namespace Plimsoll.Statistics.Numerics;

/// <summary>
/// Elementary functions of a SIMD vector, good to a few units in the last place. The runtime's own lack accurate forms
/// near zero, and run as unoptimised code for the first tenths of a second, which is most of a short fit.
/// </summary>
internal static class VectorMath
{
    private const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining;

    // The layout of a double.
    private const int MantissaBits = 52;
    private const long ExponentBias = 1023;
    private const long BitsOfSqrtHalf = 0x3FE6A09E667F3BCD;

    // Within these, arguments and results are normal doubles.
    private const double LargestExponent = 708;
    private const double LeastLogArgument = 1e-307;

    // ln 2 in two parts. The first ends in zero bits, so that its multiples by an exponent are exact.
    private const double Ln2High = 0.6931471803691238;
    private const double Ln2Low = 1.9082149292705877e-10;

    // Adding this to a small number rounds it, and leaves the whole number in the low bits.
    private const double Shifter = 1.5 * (1L << MantissaBits);

    /// <summary>e^x, with x held within ±708.</summary>
    [MethodImpl(Hot)]
    public static Vector<double> Exp(Vector<double> x)
    {
        var growth = ReducedExpm1(x, out var powerOfTwo);
        return MultiplyAdd(powerOfTwo, growth, powerOfTwo);
    }

    /// <summary>e^x - 1, with x held within ±708.</summary>
    [MethodImpl(Hot)]
    public static Vector<double> Expm1(Vector<double> x)
    {
        var growth = ReducedExpm1(x, out var powerOfTwo);
        return MultiplyAdd(powerOfTwo, growth, powerOfTwo - Vector<double>.One);
    }

    /// <summary>ln x, for x from 1e-307 up. Anything less counts as that.</summary>
    [MethodImpl(Hot)]
    public static Vector<double> Log(Vector<double> x)
    {
        // x = 2^k m, with m within a factor √2 of 1.
        var bits = Vector.AsVectorInt64(Vector.MaxNative(new(LeastLogArgument), x));
        var k = (bits - new Vector<long>(BitsOfSqrtHalf)) >> MantissaBits;
        var m = Vector.AsVectorDouble(bits - (k << MantissaBits));
        var shifter = new Vector<double>(Shifter);
        var exponent = Vector.AsVectorDouble(k + Vector.AsVectorInt64(shifter)) - shifter;

        // ln m = 2 artanh s = s (2 + 2s²/3 + 2s⁴/5 + ...), in two chains that the processor can run side by side.
        var s = (m - Vector<double>.One) / (m + Vector<double>.One);
        var s2 = s * s;
        var s4 = s2 * s2;
        var even = Quartic(s4, 2.0, 2.0 / 5, 2.0 / 9, 2.0 / 13, new(2.0 / 17));
        var odd = Quartic(s4, 2.0 / 3, 2.0 / 7, 2.0 / 11, 2.0 / 15, new(2.0 / 19));
        var smallPart = MultiplyAdd(s, MultiplyAdd(odd, s2, even), exponent * Ln2Low);
        return MultiplyAdd(exponent, new(Ln2High), smallPart);
    }

    /// <summary>ln(1 + x), by correcting the rounding of the sum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Log1p(Vector<double> x)
    {
        var sum = Vector<double>.One + x;
        return Log(sum) + ((x - (sum - Vector<double>.One)) / sum);
    }

    /// <summary>With x = k ln 2 + r, gives e^r - 1, and 2^k.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> ReducedExpm1(Vector<double> x, out Vector<double> powerOfTwo)
    {
        x = Vector.MinNative(new(LargestExponent), Vector.MaxNative(new(-LargestExponent), x));
        var shifted = MultiplyAdd(x, new(1 / (Ln2High + Ln2Low)), new(Shifter));
        var k = shifted - new Vector<double>(Shifter);
        var r = MultiplyAdd(k, new(-Ln2Low), MultiplyAdd(k, new(-Ln2High), x));
        var biasedExponent = Vector.AsVectorInt64(shifted) + new Vector<long>(ExponentBias);
        powerOfTwo = Vector.AsVectorDouble(biasedExponent << MantissaBits);

        // The Taylor series r + r²/2! + ... + r¹³/13!, in one chain of even powers and one of odd powers.
        var r2 = r * r;
        var evenTail = MultiplyAdd(new(1.0 / 479001600), r2, new(1.0 / 3628800));
        var even = Quartic(r2, 0.5, 1.0 / 24, 1.0 / 720, 1.0 / 40320, evenTail);
        var oddTail = MultiplyAdd(new(1.0 / 6227020800), r2, new(1.0 / 39916800));
        var odd = Quartic(r2, 1.0 / 6, 1.0 / 120, 1.0 / 5040, 1.0 / 362880, oddTail);
        return MultiplyAdd(r2, MultiplyAdd(odd, r, even), r);
    }

    /// <summary>c0 + c1 x + c2 x² + c3 x³ + c4 x⁴, by Horner's rule.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Quartic(
        Vector<double> x,
        double c0,
        double c1,
        double c2,
        double c3,
        Vector<double> c4
    )
    {
        var sum = MultiplyAdd(c4, x, new(c3));
        sum = MultiplyAdd(sum, x, new(c2));
        sum = MultiplyAdd(sum, x, new(c1));
        return MultiplyAdd(sum, x, new(c0));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> MultiplyAdd(Vector<double> a, Vector<double> b, Vector<double> c) =>
        Vector.MultiplyAddEstimate(a, b, c);
}

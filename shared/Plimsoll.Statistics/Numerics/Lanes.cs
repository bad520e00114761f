using System.Numerics;
using System.Runtime.CompilerServices;

namespace Plimsoll.Statistics.Numerics;

/// <summary>
/// Elementary functions of a SIMD vector, good to a few units in the last place. The runtime's own lack accurate forms
/// near zero, and run as unoptimised code for the first tenths of a second, which is most of a short fit.
/// </summary>
internal static class Lanes
{
    private const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining;
    private const double Ln2High = 0.6931471803691238,
        Ln2Low = 1.9082149292705877e-10;

    // Adding this to a small whole number leaves that number in the low bits.
    private const double Shifter = 1.5 * (1L << 52);

    /// <summary>e^x, with x held within ±708.</summary>
    [MethodImpl(Hot)]
    public static Vector<double> Exp(Vector<double> x)
    {
        var growth = Reduced(x, out var scale);
        return Step(scale, growth, scale);
    }

    /// <summary>e^x - 1, with x held within ±708.</summary>
    [MethodImpl(Hot)]
    public static Vector<double> Expm1(Vector<double> x)
    {
        var growth = Reduced(x, out var scale);
        return Step(scale, growth, scale - Vector<double>.One);
    }

    /// <summary>ln x, for x from 1e-307 up. Anything less counts as that.</summary>
    [MethodImpl(Hot)]
    public static Vector<double> Log(Vector<double> x)
    {
        // x = 2^k m with m within a factor √2 of 1, and ln m = 2 atanh((m - 1) / (m + 1)).
        var bits = Vector.AsVectorInt64(Vector.MaxNative(new(1e-307), x));
        var k = (bits - new Vector<long>(0x3FE6A09E667F3BCD)) >> 52;
        var m = Vector.AsVectorDouble(bits - (k << 52));
        var power =
            Vector.AsVectorDouble(k + Vector.AsVectorInt64(new Vector<double>(Shifter))) - new Vector<double>(Shifter);
        var s = (m - Vector<double>.One) / (m + Vector<double>.One);
        var s2 = s * s;
        var s4 = s * s * (s * s);
        var even = Step(
            Step(Step(Step(new(2.0 / 17), s4, new(2.0 / 13)), s4, new(2.0 / 9)), s4, new(2.0 / 5)),
            s4,
            new(2.0)
        );
        var odd = Step(
            Step(Step(Step(new(2.0 / 19), s4, new(2.0 / 15)), s4, new(2.0 / 11)), s4, new(2.0 / 7)),
            s4,
            new(2.0 / 3)
        );
        return Step(power, new(Ln2High), Step(s, Step(odd, s2, even), power * Ln2Low));
    }

    /// <summary>ln(1 + x), by correcting the rounding of the sum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Log1p(Vector<double> x)
    {
        var sum = Vector<double>.One + x;
        return Log(sum) + ((x - (sum - Vector<double>.One)) / sum);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Step(Vector<double> a, Vector<double> b, Vector<double> c) =>
        Vector.MultiplyAddEstimate(a, b, c);

    // x = k ln 2 + r. Gives e^r - 1 by its Taylor series, and 2^k.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Reduced(Vector<double> x, out Vector<double> scale)
    {
        x = Vector.MinNative(new(708.0), Vector.MaxNative(new(-708.0), x));
        var shifted = Step(x, new(1 / (Ln2High + Ln2Low)), new(Shifter));
        var k = shifted - new Vector<double>(Shifter);
        var r = Step(k, new(-Ln2Low), Step(k, new(-Ln2High), x));
        scale = Vector.AsVectorDouble((Vector.AsVectorInt64(shifted) + new Vector<long>(1023)) << 52);
        var r2 = r * r;
        var even = Step(
            Step(
                Step(
                    Step(Step(new(1.0 / 479001600), r2, new(1.0 / 3628800)), r2, new(1.0 / 40320)),
                    r2,
                    new(1.0 / 720)
                ),
                r2,
                new(1.0 / 24)
            ),
            r2,
            new(0.5)
        );
        var odd = Step(
            Step(
                Step(
                    Step(Step(new(1.0 / 6227020800), r2, new(1.0 / 39916800)), r2, new(1.0 / 362880)),
                    r2,
                    new(1.0 / 5040)
                ),
                r2,
                new(1.0 / 120)
            ),
            r2,
            new(1.0 / 6)
        );
        return Step(r2, Step(odd, r, even), r);
    }
}

using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace Plimsoll.Statistics.Numerics;

/// <summary>
/// Arithmetic on eight numbers at once. A mask has all its bits set in the lanes where its condition holds. A
/// processor with narrower registers takes the lanes in parts.
/// </summary>
internal static class Lane
{
    public const int Count = 8;

    private const double Ln2 = 0.6931471805599453;
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    [MethodImpl(Inline)]
    public static Lanes All(double value) => Vector512.Create(value);

    /// <summary>The numbers from a place on. Past the end the last is repeated, so that no lane holds junk.</summary>
    [MethodImpl(Inline)]
    public static Lanes Load(ReadOnlySpan<double> values, int start) =>
        start + Count <= values.Length ? Vector512.Create(values.Slice(start, Count)) : LoadEnd(values[start..]);

    /// <summary>Writes as many lanes as there is room for.</summary>
    public static void Store(Lanes lanes, Span<double> values, int start)
    {
        Span<double> all = stackalloc double[Count];
        lanes.CopyTo(all);
        all[..Math.Min(Count, values.Length - start)].CopyTo(values[start..]);
    }

    /// <summary>The same memory as single numbers, by group and then by lane.</summary>
    public static Span<double> Flat(Span<Lanes> groups) => MemoryMarshal.Cast<Lanes, double>(groups);

    [MethodImpl(Inline)]
    public static Lanes Gather(ReadOnlySpan<double> values, Vector512<long> places) =>
        Vector512.Create(
            values[(int)places[0]],
            values[(int)places[1]],
            values[(int)places[2]],
            values[(int)places[3]],
            values[(int)places[4]],
            values[(int)places[5]],
            values[(int)places[6]],
            values[(int)places[7]]
        );

    /// <summary>Whole numbers that fit 32 bits, as indices.</summary>
    [MethodImpl(Inline)]
    public static Vector256<int> Narrow(Vector512<long> numbers) =>
        Vector256.Narrow(numbers.GetLower(), numbers.GetUpper());

    /// <summary>Reads a table between its entries. The table must reach one entry beyond every place.</summary>
    [MethodImpl(Inline)]
    public static Lanes Interpolate(ReadOnlySpan<double> table, Lanes place)
    {
        var floor = Vector512.Floor(place);
        var entries = Vector512.ConvertToInt64Native(floor);
        return Lerp(Gather(table, entries), Gather(table[1..], entries), place - floor);
    }

    [MethodImpl(Inline)]
    public static Lanes Where(Lanes mask, Lanes then, Lanes otherwise) =>
        Vector512.ConditionalSelect(mask, then, otherwise);

    [MethodImpl(Inline)]
    public static Lanes Below(Lanes a, Lanes b) => Vector512.LessThan(a, b);

    [MethodImpl(Inline)]
    public static Lanes Below(Lanes a, double b) => Vector512.LessThan(a, All(b));

    [MethodImpl(Inline)]
    public static Lanes Above(Lanes a, double b) => Vector512.GreaterThan(a, All(b));

    [MethodImpl(Inline)]
    public static bool Any(Lanes mask) => mask.ExtractMostSignificantBits() != 0;

    [MethodImpl(Inline)]
    public static Lanes Min(Lanes a, Lanes b) => Where(Below(a, b), a, b);

    [MethodImpl(Inline)]
    public static Lanes Max(Lanes a, Lanes b) => Where(Below(b, a), a, b);

    /// <summary>A lane that is NaN becomes <paramref name="low"/>.</summary>
    [MethodImpl(Inline)]
    public static Lanes Clamp(Lanes x, double low, double high) => Min(Max(x, All(low)), All(high));

    [MethodImpl(Inline)]
    public static Lanes Lerp(Lanes from, Lanes to, Lanes share) => from + (share * (to - from));

    /// <summary>
    /// e^x to about 1e-9, for x from -700 to 700, to which it is held. It is quicker than the library's.
    /// </summary>
    [MethodImpl(Inline)]
    public static Lanes Exp(Lanes x)
    {
        // Adding this rounds to a whole number, and leaves that in the low bits.
        const double Rounder = 6755399441055744;
        var held = Clamp(x, -700, 700);
        var doublings = (held * (1 / Ln2)) + All(Rounder);
        var rest = held - ((doublings - All(Rounder)) * Ln2);
        var square = rest * rest;
        var low = Lanes.One + rest + (square * (All(1.0 / 2) + (rest * (1.0 / 6))));
        var high = All(1.0 / 24) + (rest * (1.0 / 120)) + (square * (All(1.0 / 720) + (rest * (1.0 / 5040))));
        var series = low + (square * square * (high + (square * square * (1.0 / 40320))));
        return (series.AsInt64() + (doublings.AsInt64() << 52)).AsDouble();
    }

    /// <summary>
    /// ln x to about 1e-10 of itself, for positive x. It is quicker than the library's, and gives junk for others.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Lanes Log(Lanes x)
    {
        // x is split into a power of 2 and a factor between √½ and √2, whose log is twice an inverse hyperbolic
        // tangent.
        var doublings = (x.AsInt64() - All(Math.Sqrt(0.5)).AsInt64()) >> 52;
        var factor = (x.AsInt64() - (doublings << 52)).AsDouble();
        var tangent = (factor - Lanes.One) / (factor + Lanes.One);
        var square = tangent * tangent;
        var low = All(2) + (square * (All(2.0 / 3) + (square * (2.0 / 5))));
        var high = All(2.0 / 7) + (square * (All(2.0 / 9) + (square * (2.0 / 11))));
        return (Vector512.ConvertToDouble(doublings) * Ln2) + (tangent * (low + (square * square * square * high)));
    }

    /// <summary>
    /// Φ(-x), to 1e-7, and to 1% of itself down to 1e-12 (Abramowitz and Stegun 1964, 26.2.17).
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Lanes NormalTail(Lanes x)
    {
        var size = Min(Vector512.Abs(x), All(36));
        var t = Lanes.One / (Lanes.One + (0.2316419 * size));
        var series = (1.330274429 * t) - All(1.821255978);
        series = (series * t) + All(1.781477937);
        series = (series * t) - All(0.356563782);
        series = (series * t) + All(0.319381530);
        var tail = series * t * Exp(-0.5 * size * size) * (1 / Math.Sqrt(Math.Tau));
        return Where(Below(x, 0), Lanes.One - tail, tail);
    }

    /// <summary>The x with Φ(-x) = p, to 5e-4 (Abramowitz and Stegun 1964, 26.2.23). It stays finite.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Lanes IndexOf(Lanes p)
    {
        var tail = Max(Min(p, Lanes.One - p), All(1e-280));
        var t = Vector512.Sqrt(-2 * Log(tail));
        var numerator = All(2.515517) + (t * (All(0.802853) + (0.010328 * t)));
        var denominator = Lanes.One + (t * (All(1.432788) + (t * (All(0.189269) + (0.001308 * t)))));
        var size = t - (numerator / denominator);
        return Where(Above(p, 0.5), -size, size);
    }

    private static Lanes LoadEnd(ReadOnlySpan<double> values)
    {
        Span<double> padded = stackalloc double[Count];
        padded.Fill(values[^1]);
        values.CopyTo(padded);
        return Vector512.Create<double>(padded);
    }
}

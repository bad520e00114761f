using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Plimsoll.Statistics.Sampling;

/// <summary>Standard normal numbers in bulk: eight lanes of xoshiro256+ (Blackman and Vigna 2021) through the Box-Muller transform.</summary>
internal sealed class NormalStream(RandomStream seeds)
{
    private const int Lanes = 8;

    private readonly Vector512<ulong>[] state = [.. Enumerable.Range(0, 4).Select(_ => Vector512.Create([.. Enumerable.Range(0, Lanes).Select(_ => seeds.Bits())]))];

    public void Fill(Span<double> values)
    {
        var (s0, s1, s2, s3) = (state[0], state[1], state[2], state[3]);
        Span<double> rest = stackalloc double[2 * Lanes];
        for (var i = 0; i < values.Length; i += 2 * Lanes)
        {
            var radius = Vector512.Sqrt(-2 * Vector512.Log(Uniform(ref s0, ref s1, ref s2, ref s3)));

            // Half of the angle lies within ±π/2, where short series give its sine and cosine to 1e-15.
            var half = Math.PI * (Uniform(ref s0, ref s1, ref s2, ref s3) - Vector512.Create(0.5));
            var (sin, cos) = (half * Series(half * half, 1), Series(half * half, 0));
            var target = i + (2 * Lanes) <= values.Length ? values[i..] : rest;
            (radius * ((cos * cos) - (sin * sin))).CopyTo(target);
            (2 * radius * sin * cos).CopyTo(target[Lanes..]);
        }

        rest[..(values.Length % (2 * Lanes))].CopyTo(values[^(values.Length % (2 * Lanes))..]);
        (state[0], state[1], state[2], state[3]) = (s0, s1, s2, s3);
    }

    // The Taylor series of cos x, or with an offset of 1 that of sin x / x.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> Series(Vector512<double> square, int offset)
    {
        ReadOnlySpan<double> ratios =
        [
            1.0 / (1 * 2), 1.0 / (2 * 3), 1.0 / (3 * 4), 1.0 / (4 * 5), 1.0 / (5 * 6), 1.0 / (6 * 7), 1.0 / (7 * 8), 1.0 / (8 * 9), 1.0 / (9 * 10), 1.0 / (10 * 11),
            1.0 / (11 * 12), 1.0 / (12 * 13), 1.0 / (13 * 14), 1.0 / (14 * 15), 1.0 / (15 * 16), 1.0 / (16 * 17), 1.0 / (17 * 18), 1.0 / (18 * 19), 1.0 / (19 * 20), 1.0 / (20 * 21),
        ];
        var sum = Vector512<double>.One;
        for (var term = ratios.Length - 2 + offset; term >= 0; term -= 2)
        {
            sum = Vector512.FusedMultiplyAdd(square * -ratios[term], sum, Vector512<double>.One);
        }

        return sum;
    }

    // Above 0, and up to 1.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> Uniform(ref Vector512<ulong> s0, ref Vector512<ulong> s1, ref Vector512<ulong> s2, ref Vector512<ulong> s3)
    {
        var (bits, shifted) = (s0 + s3, s1 << 17);
        s2 ^= s0;
        s3 ^= s1;
        s1 ^= s2;
        s0 ^= s3;
        s2 ^= shifted;
        s3 = (s3 << 45) | (s3 >>> 19);
        return Vector512.Create(2.0) - ((bits >>> 12) | Vector512<double>.One.AsUInt64()).AsDouble();
    }
}

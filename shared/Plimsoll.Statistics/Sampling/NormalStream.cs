using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using MathNet.Numerics;

namespace Plimsoll.Statistics.Sampling;

/// <summary>Standard normal numbers in bulk: eight lanes of xoshiro256+ (Blackman and Vigna 2021) through the Box-Muller transform.</summary>
internal sealed class NormalStream(RandomStream seeds)
{
    private const int Lanes = 8;

    // Taylor series in x², of sin x / x, cos x and artanh x / x.
    private static readonly double[] Sine =
    [
        .. Enumerable.Range(0, 10).Select(k => Math.Pow(-1, k) / SpecialFunctions.Factorial((2 * k) + 1)),
    ];
    private static readonly double[] Cosine =
    [
        .. Enumerable.Range(0, 10).Select(k => Math.Pow(-1, k) / SpecialFunctions.Factorial(2 * k)),
    ];
    private static readonly double[] Artanh = [.. Enumerable.Range(0, 10).Select(k => 1.0 / ((2 * k) + 1))];

    private readonly Vector512<ulong>[] state =
    [
        .. Enumerable
            .Range(0, 4)
            .Select(_ => Vector512.Create([.. Enumerable.Range(0, Lanes).Select(_ => seeds.Bits())])),
    ];

    public void Fill(Span<double> values)
    {
        var s0 = state[0];
        var s1 = state[1];
        var s2 = state[2];
        var s3 = state[3];
        Span<double> rest = stackalloc double[2 * Lanes];
        for (var i = 0; i < values.Length; i += 2 * Lanes)
        {
            var radius = Vector512.Sqrt(-2 * Log(Uniform(ref s0, ref s1, ref s2, ref s3)));

            // Half of the angle lies within ±π/2, where short series give its sine and cosine to 4e-15.
            var half = Math.PI * (Uniform(ref s0, ref s1, ref s2, ref s3) - Vector512.Create(0.5));
            var sin = half * Series(half * half, Sine);
            var cos = Series(half * half, Cosine);
            var target = i + (2 * Lanes) <= values.Length ? values[i..] : rest;
            (radius * ((cos * cos) - (sin * sin))).CopyTo(target);
            (2 * radius * sin * cos).CopyTo(target[Lanes..]);
        }

        rest[..(values.Length % (2 * Lanes))].CopyTo(values[^(values.Length % (2 * Lanes))..]);
        (state[0], state[1], state[2], state[3]) = (s0, s1, s2, s3);
    }

    // The library's logarithm handles every special case, and is a call that would take 40% of the time.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> Log(Vector512<double> x)
    {
        // x is 2^power times a number between 1/√2 and √2.
        var power = (x.AsInt64() - Vector512.Create(1 / Constants.Sqrt2).AsInt64()) >> 52;
        var rest = (x.AsInt64() - (power << 52)).AsDouble();
        var ratio = (rest - Vector512<double>.One) / (rest + Vector512<double>.One);
        return (Constants.Ln2 * Vector512.ConvertToDouble(power)) + (2 * ratio * Series(ratio * ratio, Artanh));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> Series(Vector512<double> x, double[] terms)
    {
        var x2 = x * x;
        var x4 = x * x * (x * x);
        var upper = Vector512.FusedMultiplyAdd(
            x4,
            Pair(x, terms, 8),
            Vector512.FusedMultiplyAdd(x2, Pair(x, terms, 6), Pair(x, terms, 4))
        );
        return Vector512.FusedMultiplyAdd(
            x4,
            upper,
            Vector512.FusedMultiplyAdd(x2, Pair(x, terms, 2), Pair(x, terms, 0))
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> Pair(Vector512<double> x, double[] terms, int first) =>
        Vector512.FusedMultiplyAdd(x, Vector512.Create(terms[first + 1]), Vector512.Create(terms[first]));

    // Above 0, and up to 1.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> Uniform(
        ref Vector512<ulong> s0,
        ref Vector512<ulong> s1,
        ref Vector512<ulong> s2,
        ref Vector512<ulong> s3
    )
    {
        var bits = s0 + s3;
        var shifted = s1 << 17;
        s2 ^= s0;
        s3 ^= s1;
        s1 ^= s2;
        s0 ^= s3;
        s2 ^= shifted;
        s3 = (s3 << 45) | (s3 >>> 19);
        return Vector512.Create(2.0) - ((bits >>> 12) | Vector512<double>.One.AsUInt64()).AsDouble();
    }
}

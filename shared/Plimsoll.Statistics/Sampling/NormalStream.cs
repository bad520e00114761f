using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using MathNet.Numerics;

namespace Plimsoll.Statistics.Sampling;

/// <summary>
/// Standard normal numbers in bulk: eight lanes of xoshiro256+ (Blackman and Vigna 2021) through the Box-Muller
/// transform.
/// </summary>
internal sealed class NormalStream(RandomStream seeds)
{
    private const int LaneCount = 8;

    // The transform gives two numbers in each lane.
    private const int BlockSize = 2 * LaneCount;
    private const int MantissaBits = 52;
    private const int SeriesTerms = 10;

    // Taylor series in x², of sin x / x, cos x and artanh x / x.
    private static readonly double[] Sine = Terms(k => Math.Pow(-1, k) / SpecialFunctions.Factorial((2 * k) + 1));
    private static readonly double[] Cosine = Terms(k => Math.Pow(-1, k) / SpecialFunctions.Factorial(2 * k));
    private static readonly double[] Artanh = Terms(k => 1.0 / ((2 * k) + 1));

    private readonly Vector512<ulong>[] state = [Seed(seeds), Seed(seeds), Seed(seeds), Seed(seeds)];

    /// <summary>Fills a span. What is left of the last block of 16 numbers is thrown away.</summary>
    public void Fill(Span<double> values)
    {
        // In locals, the state can stay in registers.
        var s0 = state[0];
        var s1 = state[1];
        var s2 = state[2];
        var s3 = state[3];
        Span<double> lastBlock = stackalloc double[BlockSize];
        for (var i = 0; i < values.Length; i += BlockSize)
        {
            var radius = Vector512.Sqrt(-2 * Log(NextUniform(ref s0, ref s1, ref s2, ref s3)));

            // Half of the angle lies within ±π/2, where short series give its sine and cosine to 4e-15.
            var halfAngle = Math.PI * (NextUniform(ref s0, ref s1, ref s2, ref s3) - Vector512.Create(0.5));
            var sin = halfAngle * Series(halfAngle * halfAngle, Sine);
            var cos = Series(halfAngle * halfAngle, Cosine);
            var first = radius * ((cos * cos) - (sin * sin));
            var second = 2 * radius * sin * cos;

            var block = i + BlockSize <= values.Length ? values[i..] : lastBlock;
            first.CopyTo(block);
            second.CopyTo(block[LaneCount..]);
        }

        var remainder = values.Length % BlockSize;
        lastBlock[..remainder].CopyTo(values[^remainder..]);
        state[0] = s0;
        state[1] = s1;
        state[2] = s2;
        state[3] = s3;
    }

    private static double[] Terms(Func<int, double> term) => [.. Enumerable.Range(0, SeriesTerms).Select(term)];

    private static Vector512<ulong> Seed(RandomStream seeds)
    {
        var lanes = new ulong[LaneCount];
        for (var i = 0; i < lanes.Length; i++)
        {
            lanes[i] = seeds.Bits();
        }

        return Vector512.Create(lanes);
    }

    // The library's logarithm handles every special case, and is a call that would take 40% of the time.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> Log(Vector512<double> x)
    {
        // x is 2^power times a mantissa between 1/√2 and √2, whose logarithm is 2 artanh(ratio).
        var power = (x.AsInt64() - Vector512.Create(1 / Constants.Sqrt2).AsInt64()) >> MantissaBits;
        var mantissa = (x.AsInt64() - (power << MantissaBits)).AsDouble();
        var ratio = (mantissa - Vector512<double>.One) / (mantissa + Vector512<double>.One);
        return (Constants.Ln2 * Vector512.ConvertToDouble(power)) + (2 * ratio * Series(ratio * ratio, Artanh));
    }

    /// <summary>A polynomial of ten terms by Estrin's scheme, whose parts the processor can run side by side.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> Series(Vector512<double> x, double[] terms)
    {
        var x2 = x * x;
        var x4 = x2 * x2;
        var terms4To7 = Vector512.FusedMultiplyAdd(x2, TwoTerms(x, terms, 6), TwoTerms(x, terms, 4));
        var terms4To9 = Vector512.FusedMultiplyAdd(x4, TwoTerms(x, terms, 8), terms4To7);
        var terms0To3 = Vector512.FusedMultiplyAdd(x2, TwoTerms(x, terms, 2), TwoTerms(x, terms, 0));
        return Vector512.FusedMultiplyAdd(x4, terms4To9, terms0To3);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> TwoTerms(Vector512<double> x, double[] terms, int first) =>
        Vector512.FusedMultiplyAdd(x, Vector512.Create(terms[first + 1]), Vector512.Create(terms[first]));

    /// <summary>One step of xoshiro256+, as uniforms above 0 and up to 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> NextUniform(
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

        // The top bits, under the exponent of 1, make a number from 1 up to 2.
        var oneToTwo = ((bits >>> (64 - MantissaBits)) | Vector512<double>.One.AsUInt64()).AsDouble();
        return Vector512.Create(2.0) - oneToTwo;
    }
}

using System.Runtime.CompilerServices;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Statistics.Sampling;

/// <summary>
/// SplitMix64 (Steele, Lea and Flood 2014). Unlike System.Random, its sequence is ours to keep between releases.
/// </summary>
internal sealed class RandomStream(ulong seed)
{
    // 2^64 over the golden ratio.
    private const ulong Increment = 0x9E3779B97F4A7C15;

    // With this many random bits, adding a half is still exact.
    private const int UniformBits = 52;

    private ulong state = seed;

    /// <summary>The stream that belongs to a name and a time, the same in every process.</summary>
    public static RandomStream For(string name, long time) => new(SeedOf(name, time));

    public static ulong SeedOf(string name, long time)
    {
        var seed = Mix((ulong)time);
        foreach (var character in name)
        {
            seed = Mix(seed + character);
        }

        return seed;
    }

    /// <summary>The next 64 random bits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Bits()
    {
        state += Increment;
        return Mix(state);
    }

    /// <summary>Uniform strictly between 0 and 1.</summary>
    public double Uniform() => ((Bits() >> (64 - UniformBits)) + 0.5) / (1UL << UniformBits);

    public double Normal() => StandardNormal.Quantile(Uniform());

    /// <summary>SplitMix64's output function, with its published constants.</summary>
    private static ulong Mix(ulong x)
    {
        x = (x ^ (x >> 30)) * 0xBF58476D1CE4E5B9;
        x = (x ^ (x >> 27)) * 0x94D049BB133111EB;
        return x ^ (x >> 31);
    }
}

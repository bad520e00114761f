using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Plimsoll.Statistics.Numerics;

/// <summary>
/// Vectorised functions whose results do not depend on where an array lies in memory. TensorPrimitives groups elements
/// by address, and one awkward element sends its whole group down a scalar path that rounds differently: enough to
/// break replay.
/// </summary>
internal static class Simd
{
    private interface IFunction
    {
        static abstract Vector<double> Apply(Vector<double> x);
    }

    public static void Exp(ReadOnlySpan<double> x, Span<double> result) => Map<ExpFunction>(x, result);

    public static void Log(ReadOnlySpan<double> x, Span<double> result) => Map<LogFunction>(x, result);

    /// <summary>The sum of products over the length of <paramref name="a"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        var x = MemoryMarshal.Cast<double, Vector<double>>(a);
        var y = MemoryMarshal.Cast<double, Vector<double>>(b[..a.Length]);

        // Two sums, so that each addition need not wait for the last.
        var even = Vector<double>.Zero;
        var odd = Vector<double>.Zero;
        var vector = 0;
        for (; vector + 1 < x.Length; vector += 2)
        {
            even += x[vector] * y[vector];
            odd += x[vector + 1] * y[vector + 1];
        }

        var sum = Vector.Sum(even + odd);
        for (var i = vector * Vector<double>.Count; i < a.Length; i++)
        {
            sum += a[i] * b[i];
        }

        return sum;
    }

    /// <summary>Adds a multiple of <paramref name="x"/> to the start of <paramref name="sum"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddScaled(Span<double> sum, double factor, ReadOnlySpan<double> x)
    {
        var from = MemoryMarshal.Cast<double, Vector<double>>(x);
        var to = MemoryMarshal.Cast<double, Vector<double>>(sum[..x.Length]);
        for (var i = 0; i < from.Length; i++)
        {
            to[i] += factor * from[i];
        }

        for (var i = from.Length * Vector<double>.Count; i < x.Length; i++)
        {
            sum[i] += factor * x[i];
        }
    }

    /// <summary>factor × x + offset.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Affine(ReadOnlySpan<double> x, double factor, double offset, Span<double> result)
    {
        var i = 0;
        for (; i + Vector<double>.Count <= x.Length; i += Vector<double>.Count)
        {
            var mapped = (factor * new Vector<double>(x[i..])) + new Vector<double>(offset);
            mapped.CopyTo(result[i..]);
        }

        for (; i < x.Length; i++)
        {
            result[i] = (factor * x[i]) + offset;
        }
    }

    /// <summary>Packs values into whole vectors, filling the last with <paramref name="padding"/>.</summary>
    public static Vector<double>[] Pack(ReadOnlySpan<double> values, double padding)
    {
        var packed = new Vector<double>[(values.Length + Vector<double>.Count - 1) / Vector<double>.Count];
        var flat = MemoryMarshal.Cast<Vector<double>, double>(packed.AsSpan());
        flat[values.Length..].Fill(padding);
        values.CopyTo(flat);
        return packed;
    }

    private static void Map<TFunction>(ReadOnlySpan<double> x, Span<double> result)
        where TFunction : IFunction
    {
        var i = 0;
        for (; i + Vector<double>.Count <= x.Length; i += Vector<double>.Count)
        {
            TFunction.Apply(new Vector<double>(x[i..])).CopyTo(result[i..]);
        }

        // The last few go through the vector function too, so that they round as the others do.
        for (; i < x.Length; i++)
        {
            result[i] = TFunction.Apply(new Vector<double>(x[i]))[0];
        }
    }

    private readonly struct ExpFunction : IFunction
    {
        public static Vector<double> Apply(Vector<double> x) => Vector.Exp(x);
    }

    private readonly struct LogFunction : IFunction
    {
        public static Vector<double> Apply(Vector<double> x) => Vector.Log(x);
    }
}

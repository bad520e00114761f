using System.Numerics;

namespace Plimsoll.Statistics.Numerics;

/// <summary>
/// Vectorised functions whose results do not depend on where an array lies in memory. TensorPrimitives groups elements by
/// address, and one awkward element sends its whole group down a scalar path that rounds differently: enough to break replay.
/// </summary>
internal static class Simd
{
    private interface IFunction
    {
        static abstract Vector<double> Of(Vector<double> x);
    }

    public static void Exp(ReadOnlySpan<double> x, Span<double> result) => Map<ExpFunction>(x, result);

    public static void Log(ReadOnlySpan<double> x, Span<double> result) => Map<LogFunction>(x, result);

    /// <summary>Packs values into whole vectors, filling the last with <paramref name="padding"/>.</summary>
    public static Vector<double>[] Pack(ReadOnlySpan<double> values, double padding)
    {
        var packed = new Vector<double>[(values.Length + Vector<double>.Count - 1) / Vector<double>.Count];
        var flat = System.Runtime.InteropServices.MemoryMarshal.Cast<Vector<double>, double>(packed.AsSpan());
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
            TFunction.Of(new Vector<double>(x[i..])).CopyTo(result[i..]);
        }

        for (; i < x.Length; i++)
        {
            result[i] = TFunction.Of(new Vector<double>(x[i]))[0];
        }
    }

    private readonly struct ExpFunction : IFunction
    {
        public static Vector<double> Of(Vector<double> x) => Vector.Exp(x);
    }

    private readonly struct LogFunction : IFunction
    {
        public static Vector<double> Of(Vector<double> x) => Vector.Log(x);
    }
}

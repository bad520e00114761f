using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using Plimsoll.Statistics.Numerics;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace Plimsoll.Reliability.Kernels;

/// <summary>Turns eight numbers of each lane into the lanes of each number.</summary>
internal static class LaneMatrix
{
    // What a shuffle takes from each of its two sources.
    private const byte LowPairs = 0x44;
    private const byte HighPairs = 0xEE;
    private const byte LowHalves = 0x20;
    private const byte HighHalves = 0x31;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Transpose(ReadOnlySpan<Vector256<float>> rows, Span<Lanes> columns)
    {
        if (!Avx.IsSupported)
        {
            TransposeOneByOne(rows, columns);
            return;
        }

        var upper = Quarter(Avx.UnpackLow(rows[0], rows[1]), Avx.UnpackLow(rows[2], rows[3]));
        var lower = Quarter(Avx.UnpackLow(rows[4], rows[5]), Avx.UnpackLow(rows[6], rows[7]));
        Store(upper.First, lower.First, columns, 0);
        Store(upper.Second, lower.Second, columns, 1);

        upper = Quarter(Avx.UnpackHigh(rows[0], rows[1]), Avx.UnpackHigh(rows[2], rows[3]));
        lower = Quarter(Avx.UnpackHigh(rows[4], rows[5]), Avx.UnpackHigh(rows[6], rows[7]));
        Store(upper.First, lower.First, columns, 2);
        Store(upper.Second, lower.Second, columns, 3);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (Vector256<float> First, Vector256<float> Second) Quarter(Vector256<float> a, Vector256<float> b) =>
        (Avx.Shuffle(a, b, LowPairs), Avx.Shuffle(a, b, HighPairs));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store(Vector256<float> upper, Vector256<float> lower, Span<Lanes> columns, int column)
    {
        columns[column] = Vector512.WidenLower(Avx.Permute2x128(upper, lower, LowHalves).ToVector512Unsafe());
        columns[column + 4] = Vector512.WidenLower(Avx.Permute2x128(upper, lower, HighHalves).ToVector512Unsafe());
    }

    private static void TransposeOneByOne(ReadOnlySpan<Vector256<float>> rows, Span<Lanes> columns)
    {
        var flat = Lane.Flat(columns);
        for (var lane = 0; lane < Lane.Count; lane++)
        {
            for (var column = 0; column < Lane.Count; column++)
            {
                flat[(column * Lane.Count) + lane] = rows[lane][column];
            }
        }
    }
}

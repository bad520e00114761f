using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace Plimsoll.Statistics.Numerics;

/// <summary>
/// Eight places in a table of two axes, whose cells each hold their four corners side by side. A lane then costs one
/// load. Single precision is enough for a table that is itself an interpolation.
/// </summary>
/// <param name="alongFirst">How far across its cell each place lies on the first axis, from 0 to 1.</param>
/// <param name="alongSecond">The same on the second.</param>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly struct CellCorners(Lanes alongFirst, Lanes alongSecond)
{
    // What a shuffle takes from each of its two sources.
    private const byte LowPairs = 0x44;
    private const byte HighPairs = 0xEE;

    private readonly Vector256<float> first = Vector256.Narrow(alongFirst.GetLower(), alongFirst.GetUpper());
    private readonly Vector256<float> second = Vector256.Narrow(alongSecond.GetLower(), alongSecond.GetUpper());

    /// <summary>
    /// A cell, from its lowest corner and those that lie further along the second, first and both axes.
    /// </summary>
    public static Vector128<float> Cell(double lowest, double bySecond, double byFirst, double byBoth) =>
        Vector128.Create((float)lowest, (float)bySecond, (float)byFirst, (float)byBoth);

    /// <param name="cells">The table.</param>
    /// <param name="numbers">Each lane's cell.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lanes Interpolate(ReadOnlySpan<Vector128<float>> cells, Vector256<int> numbers)
    {
        var low = numbers.GetLower();
        var high = numbers.GetUpper();
        var lanes04 = Vector256.Create(cells[low[0]], cells[high[0]]);
        var lanes15 = Vector256.Create(cells[low[1]], cells[high[1]]);
        var lanes26 = Vector256.Create(cells[low[2]], cells[high[2]]);
        var lanes37 = Vector256.Create(cells[low[3]], cells[high[3]]);
        var near = AlongSecond(lanes04, lanes15, lanes26, lanes37, corner: 0);
        var far = AlongSecond(lanes04, lanes15, lanes26, lanes37, corner: 2);
        return Vector512.WidenLower((near + (first * (far - near))).ToVector512Unsafe());
    }

    private static Vector256<float> OneCorner(ReadOnlySpan<Vector256<float>> pairs, int corner)
    {
        Span<float> values = stackalloc float[Lane.Count];
        for (var lane = 0; lane < pairs.Length; lane++)
        {
            values[lane] = pairs[lane].GetLower()[corner];
            values[lane + pairs.Length] = pairs[lane].GetUpper()[corner];
        }

        return Vector256.Create<float>(values);
    }

    // From a corner, 0 or 2, towards the next.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector256<float> AlongSecond(
        Vector256<float> lanes04,
        Vector256<float> lanes15,
        Vector256<float> lanes26,
        Vector256<float> lanes37,
        int corner
    )
    {
        Vector256<float> from;
        Vector256<float> to;
        if (Avx.IsSupported)
        {
            var early = corner == 0 ? Avx.UnpackLow(lanes04, lanes15) : Avx.UnpackHigh(lanes04, lanes15);
            var late = corner == 0 ? Avx.UnpackLow(lanes26, lanes37) : Avx.UnpackHigh(lanes26, lanes37);
            from = Avx.Shuffle(early, late, LowPairs);
            to = Avx.Shuffle(early, late, HighPairs);
        }
        else
        {
            from = OneCorner([lanes04, lanes15, lanes26, lanes37], corner);
            to = OneCorner([lanes04, lanes15, lanes26, lanes37], corner + 1);
        }

        return from + (second * (to - from));
    }
}

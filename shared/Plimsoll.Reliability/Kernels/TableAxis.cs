using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace Plimsoll.Reliability.Kernels;

/// <summary>
/// An axis of a <see cref="FunctionTable"/>. A cell is numbered by a value's exponent and its first binary digits,
/// which spaces the cells almost logarithmically at no cost.
/// </summary>
/// <param name="Digits">How many digits count: there are 2 to this power cells in each doubling.</param>
/// <param name="LowestExponent">The axis starts at 2 to this power.</param>
/// <param name="Doublings">How many doublings it spans.</param>
internal readonly record struct TableAxis(int Digits, int LowestExponent, int Doublings)
{
    private const int MantissaBits = 52;
    private const int ExponentBias = 1023;

    public int Cells => Doublings << Digits;

    private long FirstCell => (long)(ExponentBias + LowestExponent) << Digits;

    /// <summary>The number of each value's cell, which may be off the axis.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector512<long> CellOf(Lanes x) => (x.AsInt64() >>> (MantissaBits - Digits)) - Vector512.Create(FirstCell);

    /// <summary>
    /// How far through its cell each value lies: the later digits, read as a number from 1 to 2, less 1.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lanes ShareOf(Lanes x) =>
        (((x.AsInt64() << Digits) & Vector512.Create((1L << MantissaBits) - 1)).AsDouble() | Lanes.One) - Lanes.One;

    public double EdgeOf(int cell) => BitConverter.Int64BitsToDouble((cell + FirstCell) << (MantissaBits - Digits));

    public double MiddleOf(int cell) => (EdgeOf(cell) + EdgeOf(cell + 1)) / 2;
}

using System.Runtime.CompilerServices;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace Plimsoll.Statistics.Numerics;

/// <summary>
/// The lanes of a vector as single numbers. Indexing the vector itself copies all of it for every lane.
/// </summary>
[InlineArray(Lane.Count)]
internal struct LaneValues
{
    private double first;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public LaneValues(Lanes lanes) => this = Unsafe.BitCast<Lanes, LaneValues>(lanes);

    public readonly Lanes Joined => Unsafe.BitCast<LaneValues, Lanes>(this);
}

using System.Runtime.CompilerServices;
using Plimsoll.Statistics.Numerics;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace Plimsoll.Domain.Motions;

/// <summary>Nodes that are evenly spaced in the logarithm. A value beyond them is taken at the last.</summary>
/// <param name="LogFirst">The logarithm of the first node.</param>
/// <param name="LogSpacing">The difference between the logarithms of neighbours.</param>
/// <param name="Count">How many nodes there are.</param>
internal readonly record struct LogAxis(double LogFirst, double LogSpacing, int Count)
{
    // A place stays just short of the last node, so that a node always follows it.
    private double LastPlace => Count - 1.000001;

    public double ValueAt(int node) => Math.Exp(LogFirst + (node * LogSpacing));

    /// <summary>The number of the node below a value, and the share of the way to the next as its fraction.</summary>
    public double PlaceOf(double value) => PlaceOfLog(Math.Log(value));

    public double PlaceOfLog(double log) => Math.Clamp((log - LogFirst) / LogSpacing, 0, LastPlace);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lanes PlaceOfLog(Lanes logs) => Lane.Clamp((logs - Lane.All(LogFirst)) * (1 / LogSpacing), 0, LastPlace);
}

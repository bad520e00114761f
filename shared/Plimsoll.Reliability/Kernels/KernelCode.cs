using Plimsoll.Reliability.Expressions;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace Plimsoll.Reliability.Kernels;

/// <summary>Computes some nodes of a graph, and stores those that are read later.</summary>
/// <param name="values">The value of each node.</param>
/// <param name="calls">For each node that is a call, what makes it.</param>
internal delegate void KernelPiece(Lanes[] values, LaneCall?[] calls);

/// <summary>
/// The machine code of a <see cref="FormulaGraph"/>. It holds no numbers, so graphs of one form share it.
/// </summary>
/// <param name="OfSea">Computes what depends on the sea alone.</param>
/// <param name="OfRandomVariables">Computes the rest.</param>
internal sealed record KernelCode(KernelPiece[] OfSea, KernelPiece[] OfRandomVariables);

using System.Runtime.CompilerServices;
using Plimsoll.Reliability.Expressions;
using Plimsoll.Statistics.Numerics;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace Plimsoll.Reliability.Kernels;

/// <summary>
/// Computes a <see cref="FormulaGraph"/> in eight sea states at once, with the meaning of <see cref="Arithmetic"/>.
/// What depends on the sea alone is computed once for each sea. A kernel is not for sharing between threads.
/// </summary>
internal sealed class Kernel
{
    private readonly Lanes[] values;
    private readonly LaneCall?[] calls;
    private readonly KernelCode code;
    private readonly int[] outputs;
    private readonly (int Node, int Slot)[] seaVariables;

    public Kernel(FormulaGraph graph)
    {
        var nodes = graph.Nodes;
        values = [.. nodes.Select(node => Lane.All(node.Number))];
        calls = [.. nodes.Select(node => node.Operation == Operation.Call ? LaneCalls.For(node, nodes) : null)];
        outputs = graph.Outputs;
        code = KernelCompiler.Compile(graph);
        seaVariables =
        [
            .. nodes
                .Index()
                .Where(entry => entry.Item is { Operation: Operation.Variable, IsRandom: false })
                .Select(entry => (entry.Index, entry.Item.Slot)),
        ];
    }

    /// <summary>The value of an output, or of a random variable, which the caller sets.</summary>
    public ref Lanes this[int node] => ref values[node];

    /// <summary>The value of one of the graph's formulas.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lanes Output(int formula) => values[outputs[formula]];

    /// <summary>Takes in the sea states, by slot, and computes all that depends on them alone.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SetSea(Lanes[] sea)
    {
        foreach (var (node, slot) in seaVariables)
        {
            values[node] = sea[slot];
        }

        Run(code.OfSea);
    }

    /// <summary>Computes all that depends on the random variables, as they have been set.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void RunRandomPart() => Run(code.OfRandomVariables);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Run(KernelPiece[] pieces)
    {
        foreach (var piece in pieces)
        {
            piece(values, calls);
        }
    }
}

using System.Runtime.Intrinsics;
using Plimsoll.Reliability.Expressions;
using Plimsoll.Statistics.Numerics;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace Plimsoll.Reliability.Kernels;

/// <summary>Chooses how a <see cref="Kernel"/> calls a function or a metamodel.</summary>
internal static class LaneCalls
{
    public static LaneCall For(FormulaNode node, IReadOnlyList<FormulaNode> nodes)
    {
        if (node.Response is { } response)
        {
            return new ResponseCall(response, node.Operands);
        }

        // A function's own lanes serve any score. With its hidden arguments fixed, a table is quicker still.
        var function = node.Function!;
        var hidden = node.Operands.Skip(function.Parameters.Length);
        var isOfSeaAlone = !node.IsRandom && hidden.All(operand => nodes[operand].Operation == Operation.Number);
        var ownLanes = function.InLanes?.Invoke(node.Operands);
        var prefersTable = ownLanes is null || isOfSeaAlone;
        if (prefersTable && TableOf(node, nodes) is { } table)
        {
            return new TableCall(table, node.Operands, ownLanes);
        }

        return ownLanes ?? new DirectCall(function, node.Operands);
    }

    private static FunctionTable? TableOf(FormulaNode call, IReadOnlyList<FormulaNode> nodes)
    {
        var hasUndefinedConstant = Array.Exists(call.Operands, operand => double.IsNaN(nodes[operand].Number));
        if (hasUndefinedConstant)
        {
            return null;
        }

        var constants = Array.ConvertAll(call.Operands, operand =>
            nodes[operand].Operation == Operation.Number ? nodes[operand].Number : double.NaN
        );
        return FunctionTable.For(call.Function!, constants);
    }

    private sealed class DirectCall(Function function, int[] operands) : LaneCall
    {
        public override Lanes Apply(Lanes[] values)
        {
            Span<double> arguments = stackalloc double[operands.Length];
            Span<double> results = stackalloc double[Lane.Count];
            for (var lane = 0; lane < Lane.Count; lane++)
            {
                for (var i = 0; i < operands.Length; i++)
                {
                    arguments[i] = values[operands[i]][lane];
                }

                results[lane] = function.Apply(arguments);
            }

            return Vector512.Create<double>(results);
        }
    }
}

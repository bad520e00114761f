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

        if (node.Function!.InLanes is { } inLanes)
        {
            return inLanes(node.Operands);
        }

        var constants = Array.ConvertAll(node.Operands, operand =>
            nodes[operand].Operation == Operation.Number ? nodes[operand].Number : double.NaN
        );
        var hasUndefinedConstant = Array.Exists(node.Operands, operand => double.IsNaN(nodes[operand].Number));
        if (!hasUndefinedConstant && FunctionTable.For(node.Function!, constants) is { } table)
        {
            return new TableCall(table, node.Operands);
        }

        return new DirectCall(node.Function!, node.Operands);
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

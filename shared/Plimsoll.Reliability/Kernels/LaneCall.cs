using System.Runtime.Intrinsics;
using Plimsoll.Reliability.Expressions;
using Plimsoll.Reliability.Metamodels;
using Plimsoll.Reliability.Structures;
using Plimsoll.Statistics.Numerics;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace Plimsoll.Reliability.Kernels;

/// <summary>A call of a function or a metamodel in a <see cref="Kernel"/>.</summary>
internal abstract class LaneCall
{
    public static LaneCall For(FormulaNode node, IReadOnlyList<FormulaNode> nodes)
    {
        if (node.Response is { } response)
        {
            return new ResponseCall(response, node.Operands);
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

    /// <summary>The result, given the value of every earlier node.</summary>
    public abstract Lanes Apply(Lanes[] values);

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

    /// <summary>Its prediction is kept while its inputs stay the same. Its last operand is the scatter's score.</summary>
    private sealed class ResponseCall(Response response, int[] operands) : LaneCall
    {
        private readonly ResponseModel model = response.Model!;
        private readonly double[][] inputs = Array.ConvertAll(response.Inputs, _ => new double[Lane.Count]);
        private ResponsePrediction? prediction;

        public override Lanes Apply(Lanes[] values)
        {
            for (var i = 0; i < inputs.Length; i++)
            {
                if (values[operands[i]] != Vector512.Create(inputs[i]))
                {
                    values[operands[i]].CopyTo(inputs[i]);
                    prediction = null;
                }
            }

            prediction ??= model.Predict(inputs, withError: response.Bias != 0, response.Extrapolates);
            var (mean, spread, error) = prediction.Value;
            var scatter = values[operands[^1]];
            Span<double> results = stackalloc double[Lane.Count];
            for (var lane = 0; lane < Lane.Count; lane++)
            {
                results[lane] = model.Value(mean[lane], spread[lane], error[lane], scatter[lane], response.Bias);
            }

            return Vector512.Create<double>(results);
        }
    }
}

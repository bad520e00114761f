using System.Buffers;

namespace Plimsoll.Reliability.Networks;

/// <summary>
/// The nodes of a decision diagram that some functions need, each after those that it leads to. The functions'
/// probabilities are sums of products, so none is lost to cancellation however small it is.
/// </summary>
internal sealed class CompiledDiagram
{
    // Never and Always keep their numbers, and the steps are numbered from here.
    private const int FirstStep = 2;

    private readonly DiagramNode[] steps;
    private readonly int[] outputs;

    /// <param name="nodes">All the nodes of the diagram.</param>
    /// <param name="functions">The numbers of the nodes whose probabilities are wanted.</param>
    public CompiledDiagram(IReadOnlyList<DiagramNode> nodes, int[] functions)
    {
        var needed = new List<DiagramNode>();
        var newNumbers = new Dictionary<int, int>
        {
            [DecisionDiagram.Never] = DecisionDiagram.Never,
            [DecisionDiagram.Always] = DecisionDiagram.Always,
        };
        int Renumber(int function)
        {
            if (!newNumbers.TryGetValue(function, out var number))
            {
                var node = nodes[function];
                var step = new DiagramNode(node.Event, Renumber(node.WhenTrue), Renumber(node.WhenFalse));
                number = FirstStep + needed.Count;
                newNumbers[function] = number;
                needed.Add(step);
            }

            return number;
        }

        outputs = Array.ConvertAll(functions, Renumber);
        steps = [.. needed];
    }

    /// <summary>Writes the probability of each function, given the probability of each basic event.</summary>
    public void Evaluate(ReadOnlySpan<double> eventProbabilities, Span<double> probabilities)
    {
        var values = ArrayPool<double>.Shared.Rent(FirstStep + steps.Length);
        values[DecisionDiagram.Never] = 0;
        values[DecisionDiagram.Always] = 1;
        for (var i = 0; i < steps.Length; i++)
        {
            var step = steps[i];
            var p = eventProbabilities[step.Event];
            values[FirstStep + i] = (p * values[step.WhenTrue]) + ((1 - p) * values[step.WhenFalse]);
        }

        for (var i = 0; i < outputs.Length; i++)
        {
            probabilities[i] = Math.Min(1, values[outputs[i]]);
        }

        ArrayPool<double>.Shared.Return(values);
    }
}

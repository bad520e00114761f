using Plimsoll.Reliability.Expressions;

namespace Plimsoll.Reliability.Kernels;

/// <summary>
/// Tells from the form of a margin that, in any one sea, it only rises or only falls with each random variable. Such a
/// margin has no island of failure that a search from the origin could miss.
/// </summary>
internal static class Monotony
{
    /// <param name="graph">The graph of one margin.</param>
    /// <param name="positiveSlots">The random variables that are never negative.</param>
    public static bool Holds(FormulaGraph graph, IReadOnlySet<int> positiveSlots)
    {
        var forms = new List<Form>();
        foreach (var node in graph.Nodes)
        {
            forms.Add(FormOf(node, Array.ConvertAll(node.Operands, operand => forms[operand]), positiveSlots));
        }

        return forms[graph.Outputs[0]].IsMonotone;
    }

    private static Form FormOf(FormulaNode node, Form[] operands, IReadOnlySet<int> positiveSlots)
    {
        if (!node.IsRandom)
        {
            return new Form([], IsMonotone: true, KeepsSign: true);
        }

        if (node.Operation == Operation.Variable)
        {
            return new Form([node.Slot], IsMonotone: true, positiveSlots.Contains(node.Slot));
        }

        int[] slots = [.. operands.SelectMany(operand => operand.Slots).Distinct()];
        var random = Array.FindAll(operands, operand => operand.Slots.Length > 0);
        var areApart = slots.Length == operands.Sum(operand => operand.Slots.Length);
        var keepSigns = Array.TrueForAll(operands, operand => operand.KeepsSign);
        var isSquare = node is { Operation: Operation.Multiply, Operands: [var a, var b] } && a == b;
        var isMonotone = node.Operation switch
        {
            Operation.Negate or Operation.Exp or Operation.Log or Operation.Sqrt => true,
            Operation.Add or Operation.Subtract or Operation.Min or Operation.Max => areApart,
            Operation.Multiply => random.Length == 1 || (keepSigns && (areApart || isSquare)),
            Operation.Divide => operands[1].Slots.Length == 0 || (keepSigns && areApart),
            Operation.Power => keepSigns && random.Length == 1,
            Operation.Abs => keepSigns,
            Operation.If => operands[0].Slots.Length == 0,
            Operation.Call => areApart && HasTrends(node, operands),
            _ => false,
        };
        var keepsSign = node.Operation switch
        {
            Operation.Exp or Operation.Sqrt or Operation.Abs => true,
            Operation.Negate or Operation.Multiply or Operation.Divide or Operation.Power or Operation.If => keepSigns,

            // A function with hidden arguments gives the largest wave, crest or motion of a step.
            Operation.Call => node.Function?.Hidden.Length > 0,
            _ => false,
        };
        return new Form(slots, isMonotone && Array.TrueForAll(operands, operand => operand.IsMonotone), keepsSign);
    }

    // A metamodel is a smooth fit to a few runs, and is taken at its word.
    private static bool HasTrends(FormulaNode node, Form[] operands) =>
        node.Function is not { } function
        || operands
            .Index()
            .All(entry => entry.Item.Slots.Length == 0 || function.Trends[entry.Index] != Function.NoTrend);

    /// <param name="Slots">The random variables that a value depends on.</param>
    /// <param name="IsMonotone">Whether it only rises or only falls with each.</param>
    /// <param name="KeepsSign">Whether they cannot change its sign.</param>
    private sealed record Form(int[] Slots, bool IsMonotone, bool KeepsSign);
}

using Plimsoll.Reliability.Expressions;
using Plimsoll.Reliability.Structures;

namespace Plimsoll.Reliability.Kernels;

/// <summary>One value of a <see cref="FormulaGraph"/>.</summary>
/// <param name="Operation">What computes it. A call with no function is a response.</param>
/// <param name="Operands">The numbers of the earlier nodes that it is computed from.</param>
internal sealed record FormulaNode(Operation Operation, int[] Operands)
{
    public double Number { get; init; }

    public int Slot { get; init; }

    public Function? Function { get; init; }

    public Response? Response { get; init; }

    /// <summary>Whether it depends on a random variable, and not on the sea alone.</summary>
    public bool IsRandom { get; init; }
}

/// <summary>
/// Formulas with all that they have in common computed once, and all that is constant computed beforehand. Twelve
/// mooring lines that each spell out the same drift so cost one drift.
/// </summary>
internal sealed class FormulaGraph
{
    // What an operation costs, as a multiple of an addition.
    private const int TranscendentalCost = 5;
    private const int CallCost = 20;
    private const int ResponseCost = 400;

    private readonly List<FormulaNode> nodes = [];
    private readonly Dictionary<string, int> numbers = [];
    private readonly Dictionary<Function, int> functions = new(ReferenceEqualityComparer.Instance);
    private readonly IReadOnlyDictionary<int, double> constants;
    private readonly IReadOnlySet<int> randomSlots;
    private readonly Response[] responses;

    /// <param name="formulas">The formulas to compute.</param>
    /// <param name="constants">The values of the slots that are fixed.</param>
    /// <param name="randomSlots">The slots of random variables. All the others are the sea's.</param>
    /// <param name="responses">The variables that metamodels compute.</param>
    public FormulaGraph(
        IEnumerable<Expression> formulas,
        IReadOnlyDictionary<int, double> constants,
        IReadOnlySet<int> randomSlots,
        Response[] responses
    )
    {
        this.constants = constants;
        this.randomSlots = randomSlots;
        this.responses = responses;
        Outputs = [.. formulas.Select(Add)];
    }

    /// <summary>Each comes after its operands.</summary>
    public IReadOnlyList<FormulaNode> Nodes => nodes;

    /// <summary>The node of each formula.</summary>
    public int[] Outputs { get; }

    /// <summary>Roughly how many additions one evaluation is worth.</summary>
    public int Cost => nodes.Sum(CostOf);

    /// <summary>The node of a variable; -1 if no formula reads it.</summary>
    public int NodeOfSlot(int slot) =>
        nodes.FindIndex(node => node.Operation == Operation.Variable && node.Slot == slot);

    private static int CostOf(FormulaNode node) =>
        node.Operation switch
        {
            Operation.Number or Operation.Variable => 0,
            Operation.Call => node.Response is null ? CallCost : ResponseCost,
            Operation.Exp or Operation.Log or Operation.Sin or Operation.Cos or Operation.Power => TranscendentalCost,
            _ => 1,
        };

    private int Add(Expression formula)
    {
        var stack = new List<int>();
        foreach (var instruction in formula.Program)
        {
            var first = stack.Count - instruction.Arity;
            int[] operands = [.. stack[first..]];
            stack.RemoveRange(first, operands.Length);
            stack.Add(Add(instruction, operands));
        }

        return stack[0];
    }

    private int Add(Instruction instruction, int[] operands)
    {
        var operation = instruction.Operation;
        if (operation == Operation.Number)
        {
            return AddNumber(instruction.Number);
        }

        if (operation == Operation.Variable)
        {
            return AddVariable(instruction.Slot);
        }

        if (Array.TrueForAll(operands, operand => nodes[operand].Operation == Operation.Number))
        {
            return AddNumber(Fold(instruction, Array.ConvertAll(operands, operand => nodes[operand].Number)));
        }

        if (operation == Operation.Power && nodes[operands[1]] is { Operation: Operation.Number, Number: 2 })
        {
            return Add(new Instruction(Operation.Multiply), [operands[0], operands[0]]);
        }

        var node = new FormulaNode(operation, operands) { Function = instruction.Function };
        if (instruction.Function is not { } function)
        {
            return AddComputed($"{operation}", node);
        }

        functions.TryAdd(function, functions.Count);
        return AddComputed($"function {functions[function]}", node);
    }

    private static double Fold(Instruction instruction, double[] values)
    {
        if (instruction.Function is { } function)
        {
            return function.Apply(values);
        }

        return Arithmetic.Apply(instruction.Operation, values[0], values.ElementAtOrDefault(1), values[^1]);
    }

    private int AddNumber(double value) =>
        Intern($"{BitConverter.DoubleToInt64Bits(value)}", new FormulaNode(Operation.Number, []) { Number = value });

    private int AddVariable(int slot)
    {
        if (constants.TryGetValue(slot, out var value))
        {
            return AddNumber(value);
        }

        if (Array.Find(responses, response => response.Slot == slot) is { } computed)
        {
            int[] inputs = [.. computed.SlotsRead().Select(AddVariable)];
            return AddComputed($"response {slot}", new FormulaNode(Operation.Call, inputs) { Response = computed });
        }

        var variable = new FormulaNode(Operation.Variable, []) { Slot = slot, IsRandom = randomSlots.Contains(slot) };
        return Intern($"slot {slot}", variable);
    }

    private int AddComputed(string name, FormulaNode node)
    {
        var isRandom = Array.Exists(node.Operands, operand => nodes[operand].IsRandom);
        return Intern($"{name} of {string.Join(' ', node.Operands)}", node with { IsRandom = isRandom });
    }

    private int Intern(string key, FormulaNode node)
    {
        if (numbers.TryAdd(key, nodes.Count))
        {
            nodes.Add(node);
        }

        return numbers[key];
    }
}

using System.Runtime.CompilerServices;

namespace Plimsoll.Reliability.Expressions;

/// <summary>A formula compiled to evaluate whole batches of points. Outside its domain it gives NaN.</summary>
internal sealed class Expression
{
    // A formula with this many mins is left whole, which bounds the recursion and the work of splitting it.
    private const int MostBranches = 400;

    private readonly Instruction[] program;
    private readonly int stackDepth;

    /// <param name="program">The instructions in postfix order.</param>
    public Expression(Instruction[] program)
    {
        this.program = program;
        var height = 0;
        foreach (var instruction in program)
        {
            height += 1 - instruction.Arity;
            stackDepth = Math.Max(stackDepth, height);
        }

        var reads = program.Where(instruction => instruction.Operation == Operation.Variable);
        Slots = [.. reads.Select(instruction => instruction.Slot).Distinct().Order()];
    }

    /// <summary>The variables that it reads, as positions in the list of names that it was parsed with.</summary>
    public int[] Slots { get; }

    public IReadOnlyList<Instruction> Program => program;

    /// <summary>Whether the whole formula is a comparison, and so only ever 1 or 0.</summary>
    public bool IsComparison => program[^1].Operation is >= Operation.Less and <= Operation.NotEqual;

    /// <summary>
    /// The arguments of an outermost min, and of theirs in turn: the ways in which a series system fails.
    /// </summary>
    public IEnumerable<Expression> Branches()
    {
        static bool IsMin(Instruction instruction) => instruction.Operation == Operation.Min;
        if (!IsMin(program[^1]) || program.Count(IsMin) >= MostBranches)
        {
            return [this];
        }

        var split = StartOfLastArgument();
        var first = new Expression(program[..split]);
        var second = new Expression(program[split..^1]);
        return [.. first.Branches(), .. second.Branches()];
    }

    /// <summary>The formula's value, if it reads no variable and is finite.</summary>
    public double? ConstantValue()
    {
        if (Slots.Length > 0)
        {
            return null;
        }

        Span<double> value = [0];
        Evaluate(new Batch(slots: 0), value);
        return double.IsFinite(value[0]) ? value[0] : null;
    }

    /// <summary>Evaluates the first <c>result.Length</c> points of a batch.</summary>
    public void Evaluate(Batch batch, Span<double> result)
    {
        var count = result.Length;
        var stack = batch.Stack(stackDepth);
        var top = 0;
        for (var position = 0; position < program.Length; position++)
        {
            var instruction = program[position];
            var arity = instruction.Arity;
            top -= arity;
            var operands = stack.AsSpan(top, arity);
            stack[top] = instruction.Operation switch
            {
                Operation.Number => new Operand(instruction.Number),
                Operation.Variable => batch[instruction.Slot],
                Operation.Call => batch.CallSiteAt(this, position).Apply(operands, count, batch.Caveats),
                _ => Operate(instruction.Operation, operands, batch, top, count),
            };
            top++;
        }

        batch.Broadcast(stack[0], level: 0, count).CopyTo(result);
    }

    /// <summary>Bounds the formula over a box, given as one interval for each variable.</summary>
    public Interval Enclose(ReadOnlySpan<Interval> variables)
    {
        Span<Interval> stack = stackalloc Interval[stackDepth];
        var top = 0;
        foreach (var instruction in program)
        {
            var arity = instruction.Arity;
            top -= arity;
            stack[top] = instruction.Operation switch
            {
                Operation.Number => new Interval(instruction.Number, instruction.Number),
                Operation.Variable => variables[instruction.Slot],
                Operation.Call => instruction.Function!.Enclose(stack.Slice(top, arity)),
                _ => IntervalArithmetic.Apply(instruction.Operation, stack.Slice(top, arity)),
            };
            top++;
        }

        return stack[0];
    }

    /// <summary>Applies a built-in operation to the one to three operands from a level of the stack up.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Operand Operate(Operation operation, Span<Operand> operands, Batch batch, int level, int count)
    {
        // Where there are fewer than three, the last operand stands in for the rest.
        var a = operands[0];
        var b = operands[Math.Min(1, operands.Length - 1)];
        var c = operands[^1];

        // What is the same for every point, such as the load of an observed sea state, is worked out once.
        if (a.IsCommon && b.IsCommon && c.IsCommon)
        {
            return new Operand(Arithmetic.Apply(operation, a.Common, b.Common, c.Common));
        }

        var result = batch.Scratch(level, count);
        if (operation == Operation.Power && b.IsCommon)
        {
            Arithmetic.Power(a.Values.AsSpan(0, count), b.Common, result.AsSpan(0, count));
            return Operand.PerPoint(result);
        }

        Arithmetic.Apply(
            operation,
            batch.Broadcast(a, level, count),
            operands.Length > 1 ? batch.Broadcast(b, level + 1, count) : default,
            operands.Length > 2 ? batch.Broadcast(c, level + 2, count) : default,
            result.AsSpan(0, count)
        );
        return Operand.PerPoint(result);
    }

    /// <summary>Walks back from the outermost operation until the instructions passed leave just one value.</summary>
    private int StartOfLastArgument()
    {
        var start = program.Length - 1;
        var valuesNeeded = 1;
        while (valuesNeeded > 0)
        {
            start--;
            valuesNeeded += program[start].Arity - 1;
        }

        return start;
    }
}

namespace Plimsoll.Reliability.Expressions;

/// <summary>A formula compiled to evaluate whole batches of points. Outside its domain it gives NaN.</summary>
internal sealed class Expression
{
    private const int MostBranches = 400;

    private readonly Instruction[] program;
    private readonly int depth;

    public Expression(Instruction[] program)
    {
        this.program = program;
        var height = 0;
        foreach (var instruction in program)
        {
            height += 1 - instruction.Arity;
            depth = Math.Max(depth, height);
        }

        Slots =
        [
            .. program.Where(step => step.Operation == Operation.Variable).Select(step => step.Slot).Distinct().Order(),
        ];
    }

    /// <summary>The variables that it reads, as positions in the list of names that it was parsed with.</summary>
    public int[] Slots { get; }

    public IReadOnlyList<Instruction> Program => program;

    /// <summary>Whether the whole formula is a comparison, and so only ever 1 or 0.</summary>
    public bool IsComparison => program[^1].Operation is >= Operation.Less and <= Operation.NotEqual;

    /// <summary>The arguments of an outermost min, and of theirs in turn: the ways in which a series system fails.</summary>
    public IEnumerable<Expression> Branches()
    {
        if (
            program[^1].Operation != Operation.Min
            || program.Count(step => step.Operation == Operation.Min) >= MostBranches
        )
        {
            return [this];
        }

        var second = program.Length - 1;
        for (var missing = 1; missing > 0; missing += program[second].Arity - 1)
        {
            second--;
        }

        return [.. new Expression(program[..second]).Branches(), .. new Expression(program[second..^1]).Branches()];
    }

    /// <summary>Evaluates the first <c>result.Length</c> points of a batch.</summary>
    public void Evaluate(Batch batch, Span<double> result)
    {
        var count = result.Length;
        var stack = batch.Stack(depth);
        var top = 0;
        for (var place = 0; place < program.Length; place++)
        {
            var step = program[place];
            if (step.Operation == Operation.Call)
            {
                top -= step.Arity;
                stack[top] = batch.CallAt(this, place).Apply(stack.AsSpan(top, step.Arity), count, batch.Caveats);
                top++;
                continue;
            }

            if (step.Arity == 0)
            {
                stack[top++] = step.Operation == Operation.Number ? new Operand(step.Number) : batch[step.Slot];
                continue;
            }

            top -= step.Arity;
            var operands = stack.AsSpan(top, step.Arity);
            var a = operands[0];
            var b = operands[Math.Min(1, step.Arity - 1)];
            var c = operands[^1];

            // What is the same for every point, such as the load of an observed sea state, is worked out once.
            if (a.Values is null && b.Values is null && c.Values is null)
            {
                stack[top++] = new Operand(Arithmetic.Apply(step.Operation, a.Common, b.Common, c.Common));
                continue;
            }

            var target = batch.Scratch(top, count);
            if (step.Operation == Operation.Power && b.Values is null)
            {
                Arithmetic.Power(a.Values.AsSpan(0, count), b.Common, target.AsSpan(0, count));
            }
            else
            {
                Arithmetic.Apply(
                    step.Operation,
                    batch.Spread(a, top, count),
                    step.Arity > 1 ? batch.Spread(b, top + 1, count) : default,
                    step.Arity > 2 ? batch.Spread(c, top + 2, count) : default,
                    target.AsSpan(0, count)
                );
            }

            stack[top++] = new Operand(0, target);
        }

        batch.Spread(stack[0], 0, count).CopyTo(result);
    }

    /// <summary>Bounds the formula over a box, given as one interval for each variable.</summary>
    public Interval Enclose(ReadOnlySpan<Interval> variables)
    {
        Span<Interval> stack = stackalloc Interval[depth];
        var top = 0;
        foreach (var step in program)
        {
            top -= step.Arity;
            stack[top] = step.Operation switch
            {
                Operation.Number => new Interval(step.Number, step.Number),
                Operation.Variable => variables[step.Slot],
                Operation.Call => step.Function!.Enclose(stack.Slice(top, step.Arity)),
                _ => IntervalArithmetic.Apply(step.Operation, stack.Slice(top, step.Arity)),
            };
            top++;
        }

        return stack[0];
    }
}

using Plimsoll.Reliability.Expressions;

namespace Plimsoll.Reliability.Draws;

/// <summary>
/// A formula's instructions as a tree, with the way in which each part harms. A part is named by its position.
/// </summary>
internal sealed class FormulaTree
{
    // Only the signs of the ranges are used, so any large number will do for the largest value of a step.
    private static readonly Interval NotNegative = new(0, 1e6);

    private readonly IReadOnlyList<Instruction> program;
    private readonly Shapes shapes;
    private readonly int[][] operands;
    private readonly int[] shapeNumbers;
    private readonly Interval[] ranges;
    private readonly Harm[] harms;

    /// <param name="formula">The formula.</param>
    /// <param name="harm">How the whole of it harms.</param>
    /// <param name="variables">The range of each variable, by slot.</param>
    /// <param name="shapes">Numbers the parts of this and the structure's other formulas.</param>
    public FormulaTree(Expression formula, Harm harm, Interval[] variables, Shapes shapes)
    {
        program = formula.Program;
        this.shapes = shapes;
        operands = new int[program.Count][];
        shapeNumbers = new int[program.Count];
        ranges = new Interval[program.Count];
        harms = new Harm[program.Count];

        var stack = new List<int>();
        foreach (var (part, instruction) in program.Index())
        {
            var first = stack.Count - instruction.Arity;
            operands[part] = [.. stack[first..]];
            stack.RemoveRange(first, instruction.Arity);
            stack.Add(part);
            shapeNumbers[part] = shapes.Number(instruction, operands[part].Select(ShapeOf));
            ranges[part] = RangeOf(part, variables);
        }

        harms[^1] = harm;
        for (var part = program.Count - 1; part >= 0; part--)
        {
            foreach (var (place, operand) in operands[part].Index())
            {
                harms[operand] = HarmOfOperand(part, place);
            }
        }
    }

    public int[] OperandsOf(int part) => operands[part];

    public int ShapeOf(int part) => shapeNumbers[part];

    public Harm HarmOf(int part) => harms[part];

    /// <summary>How the operands of a part meet, if the condition of an if holds no draw.</summary>
    public Meeting MeetingAt(int part)
    {
        var operation = program[part].Operation;
        if (operation is not (Operation.Min or Operation.Max))
        {
            return operation == Operation.If ? Meeting.Exclusive : Meeting.Joint;
        }

        if (!harms[part].IsCertain)
        {
            return Meeting.Unclear;
        }

        var takesTheWorse = harms[part].IsFall == (operation == Operation.Min);
        return takesTheWorse ? Meeting.Either : Meeting.Joint;
    }

    private Interval RangeOf(int part, Interval[] variables)
    {
        var instruction = program[part];
        var given = Array.ConvertAll(operands[part], operand => ranges[operand]);
        return instruction.Operation switch
        {
            Operation.Number => new Interval(instruction.Number, instruction.Number),
            Operation.Variable => variables[instruction.Slot],
            Operation.Call when instruction.Function!.Hidden.Length > 0 => NotNegative,
            Operation.Call when instruction.Function!.Bounds is null => Interval.Anything,
            Operation.Call => instruction.Function!.Enclose(given),
            _ => IntervalArithmetic.Apply(instruction.Operation, given),
        };
    }

    private Harm HarmOfOperand(int part, int place)
    {
        var harm = harms[part];
        var first = operands[part][0];
        var last = operands[part][^1];
        var isFirst = place == 0;
        return program[part].Operation switch
        {
            Operation.Add or Operation.Min or Operation.Max or Operation.Sqrt or Operation.Exp or Operation.Log => harm,
            Operation.Negate => harm.Reversed(),
            Operation.Subtract or Operation.Greater or Operation.GreaterOrEqual => isFirst ? harm : harm.Reversed(),
            Operation.Less or Operation.LessOrEqual => isFirst ? harm.Reversed() : harm,
            Operation.Abs => TimesSignOf(first, harm),
            Operation.Multiply => TimesSignOf(isFirst ? last : first, harm),
            Operation.Divide => isFirst ? TimesSignOf(last, harm) : TimesSignOf(first, harm.Reversed()),
            Operation.Power when isFirst && ranges[first].Low >= 0 => TimesSignOf(last, harm),
            Operation.If when !isFirst => harm,
            Operation.Call => ThroughFunction(part, place),
            _ => Unknown(part, place),
        };
    }

    private Harm TimesSignOf(int factor, Harm harm)
    {
        if (ranges[factor].Low >= 0)
        {
            return harm;
        }

        if (ranges[factor].High <= 0)
        {
            return harm.Reversed();
        }

        return harm with
        {
            Proviso = shapes.Number(null, harm.Proviso, ShapeOf(factor)),
        };
    }

    private Harm ThroughFunction(int part, int place)
    {
        var function = program[part].Function!;
        var trend = function.Trends[place];
        var trendHolds = place >= function.Parameters.Length || ranges[operands[part][place]].Low >= 0;
        if (trend == Function.NoTrend || !trendHolds)
        {
            return Unknown(part, place);
        }

        return trend == Function.Falling ? harms[part].Reversed() : harms[part];
    }

    private Harm Unknown(int part, int place) =>
        harms[part] with
        {
            Proviso = shapes.Number(null, harms[part].Proviso, ShapeOf(part), place),
        };
}

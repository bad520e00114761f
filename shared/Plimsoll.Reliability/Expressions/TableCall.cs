using System.Globalization;

namespace Plimsoll.Reliability.Expressions;

/// <summary>A formula's call of a table, whose values may be formulas themselves.</summary>
/// <param name="Kind">How the table is read.</param>
/// <param name="Argument">Where it is read.</param>
/// <param name="Knots">The points or edges; empty for sectors.</param>
/// <param name="Values">The values.</param>
internal sealed record TableCall(TableKind Kind, Expression Argument, double[] Knots, List<Expression> Values)
{
    public const int MaxEntries = 400;

    /// <summary>The name by which formulas call each kind.</summary>
    public static Dictionary<string, TableKind> Kinds { get; } =
        new()
        {
            ["interp"] = TableKind.Linear,
            ["interp_compass"] = TableKind.Compass,
            ["lookup"] = TableKind.Steps,
            ["sector"] = TableKind.Sectors,
        };

    private bool IsStepped => Kind is TableKind.Steps or TableKind.Sectors;

    public static string Usage(TableKind kind) =>
        kind switch
        {
            TableKind.Linear => "interp(x, [0, 10, 20], [1.5, 2, 4])",
            TableKind.Compass => "interp_compass(wave_dir, [0, 90, 180, 270], [1.8, 2.1, 1.9, 2.1])",
            TableKind.Steps => "lookup(tp, [8, 12], [3, 2.5, 2])",
            _ => "sector(wave_dir, [1.8, 2.1, 1.9, 2.1])",
        };

    /// <summary>What is wrong with the table; null if nothing is.</summary>
    public string? Fault()
    {
        if (Knots.Zip(Knots.Skip(1)).Any(pair => pair.First >= pair.Second))
        {
            return "the numbers of its first list must rise.";
        }

        if (Kind == TableKind.Steps && Values.Count != Knots.Length + 1)
        {
            return $"it needs one value more than it has edges, so {Knots.Length + 1} and not {Values.Count}.";
        }

        if (!IsStepped && Values.Count != Knots.Length)
        {
            return $"its lists must be equally long, and have {Knots.Length} and {Values.Count} entries.";
        }

        if (Values.Count < 2)
        {
            return "it needs at least two values.";
        }

        return Kind == TableKind.Compass ? CompassFault() : null;
    }

    /// <summary>The instructions that compute it.</summary>
    public IEnumerable<Instruction> Compile(Vocabulary vocabulary)
    {
        var numbers = Values.ConvertAll(value => value.ConstantValue());
        if (numbers.TrueForAll(number => number is not null))
        {
            return Read([.. numbers.Select(number => number!.Value)], vocabulary);
        }

        return IsStepped ? Choice(vocabulary) : WeightedSum(vocabulary);
    }

    private string? CompassFault()
    {
        var span = Knots[^1] - Knots[0];
        if (span > AngleFunctions.FullCircle)
        {
            return "its directions span more than 360 degrees.";
        }

        var closesOnAnotherValue =
            span == AngleFunctions.FullCircle && !Values[0].Program.SequenceEqual(Values[^1].Program);
        return closesOnAnotherValue ? "its first and last directions are the same, but their values differ." : null;
    }

    private Instruction[] Read(double[] numbers, Vocabulary vocabulary)
    {
        var texts = Knots.Concat(numbers).Select(number => number.ToString(CultureInfo.InvariantCulture));
        var content = $"{Kind} {string.Join(' ', texts)}";
        if (!vocabulary.Tables.TryGetValue(content, out var function))
        {
            function = new TableFunction(Kind, Knots, numbers).AsFunction();
            vocabulary.Tables[content] = function;
        }

        return [.. Argument.Program, new Instruction(Operation.Call, Function: function)];
    }

    // 1 at one entry of the table, and 0 at the others.
    private Instruction[] Weight(int entry, Vocabulary vocabulary)
    {
        var numbers = new double[Values.Count];
        numbers[entry] = 1;
        return Read(numbers, vocabulary);
    }

    // A chain of ifs, so that a value that is not chosen may be undefined.
    private IEnumerable<Instruction> Choice(Vocabulary vocabulary)
    {
        var earlier = Values.SkipLast(1).SelectMany((value, entry) => Weight(entry, vocabulary).Concat(value.Program));
        var ifs = Enumerable.Repeat(new Instruction(Operation.If), Values.Count - 1);
        return earlier.Concat(Values[^1].Program).Concat(ifs);
    }

    private IEnumerable<Instruction> WeightedSum(Vocabulary vocabulary) =>
        Values.SelectMany((_, entry) => Term(entry, vocabulary));

    private Instruction[] Term(int entry, Vocabulary vocabulary)
    {
        Instruction[] product = [.. Weight(entry, vocabulary), .. Values[entry].Program, new(Operation.Multiply)];
        return entry == 0 ? product : [.. product, new(Operation.Add)];
    }
}

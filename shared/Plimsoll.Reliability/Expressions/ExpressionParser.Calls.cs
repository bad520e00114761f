namespace Plimsoll.Reliability.Expressions;

/// <summary>The calls of functions and tables. A function of the vocabulary hides a built-in one of its name.</summary>
internal sealed partial class ExpressionParser
{
    private const string Hypot = "hypot";

    private static readonly Dictionary<string, Operation> BuiltInOperations = new()
    {
        ["min"] = Operation.Min,
        ["max"] = Operation.Max,
        ["abs"] = Operation.Abs,
        ["sqrt"] = Operation.Sqrt,
        ["exp"] = Operation.Exp,
        ["log"] = Operation.Log,
        ["sin"] = Operation.Sin,
        ["cos"] = Operation.Cos,
        ["if"] = Operation.If,
    };

    private static readonly Dictionary<string, Function> BuiltInFunctions = new()
    {
        ["angle_between"] = AngleFunctions.Between,
        ["atan2"] = AngleFunctions.Atan2,
    };

    private static readonly string[] BuiltInNames =
    [
        .. BuiltInOperations.Keys,
        Hypot,
        .. BuiltInFunctions.Keys,
        .. TableCall.Kinds.Keys,
    ];

    private static string ArgumentOrArguments(int count) => count > 1 ? "arguments" : "argument";

    private void ParseBuiltInCall(string name, int start)
    {
        if (BuiltInFunctions.TryGetValue(name, out var function))
        {
            ParseFunctionCall(name, function, start);
        }
        else if (TableCall.Kinds.TryGetValue(name, out var kind))
        {
            ParseTableCall(name, kind, start);
        }
        else if (name == Hypot)
        {
            ParseHypot(start);
        }
        else
        {
            ParseOperationCall(name, start);
        }
    }

    private void ParseFunctionCall(string name, Function function, int start)
    {
        var count = ParseArguments();
        program.AddRange(function.Hidden);
        program.Add(new Instruction(Operation.Call, Function: function));
        if (count != function.Parameters.Length)
        {
            var usage = $"{name}({string.Join(", ", function.Parameters)})";
            AddError(start, $"write it as {usage}, and not with {count} {ArgumentOrArguments(count)}.");
        }
    }

    private void ParseOperationCall(string name, int start)
    {
        var isKnown = BuiltInOperations.TryGetValue(name, out var operation);
        var takesMore = operation is Operation.Min or Operation.Max;
        var call = new Instruction(operation);

        // Each argument from the third on is joined to the one before, so that two are left.
        var count = ParseArguments(number => takesMore && number > 2 ? [call] : []);
        program.Add(call);
        if (!isKnown)
        {
            var meant = name == "ln" ? "log" : name;
            var suggestion = Spelling.Suggest(meant, [.. BuiltInNames, .. vocabulary.Functions.Keys]);
            AddError(start, $"'{name}' is not a function. {suggestion}");
        }
        else if (count < call.Arity || (count > call.Arity && !takesMore))
        {
            var allowed = takesMore ? $"{call.Arity} or more" : $"{call.Arity}";
            AddError(start, $"{name} takes {allowed} {ArgumentOrArguments(call.Arity)}, not {count}.");
        }
    }

    private void ParseHypot(int start)
    {
        Instruction[] square = [new(Operation.Number, 2), new(Operation.Power)];
        var count = ParseArguments(number => number == 1 ? square : [.. square, new(Operation.Add)]);
        program.Add(new Instruction(Operation.Sqrt));
        if (count < 2)
        {
            AddError(start, $"{Hypot} takes 2 or more arguments, not {count}.");
        }
    }

    /// <summary>Parses a list of arguments in brackets, and returns their number.</summary>
    /// <param name="after">The instructions that follow an argument, given its number from 1.</param>
    private int ParseArguments(Func<int, Instruction[]>? after = null)
    {
        scanner.Take("(");
        var count = 0;
        do
        {
            ParseEither();
            count++;
            program.AddRange(after?.Invoke(count) ?? []);
        } while (scanner.Take(","));

        TakeClosingBracket();
        return count;
    }

    private void ParseTableCall(string name, TableKind kind, int start)
    {
        scanner.Take("(");
        var argument = ParseApart();
        var knots = kind == TableKind.Sectors ? [] : ParseList(kind).ConvertAll(knot => knot.ConstantValue());
        var values = ParseList(kind);
        TakeClosingBracket();
        if (errors.Count > 0)
        {
            return;
        }

        var table = new TableCall(kind, argument, [.. knots.OfType<double>()], values);
        var fault = knots.Contains(null) ? "its first list must hold numbers, and no variable." : table.Fault();
        if (fault is not null)
        {
            AddError(start, $"{name} cannot be read: {fault}");
            return;
        }

        WriteOut(table.Compile(vocabulary));
    }

    /// <summary>Parses a comma and a list in square brackets.</summary>
    private List<Expression> ParseList(TableKind kind)
    {
        if (!scanner.Take(",") || !scanner.Take("["))
        {
            throw new FormatException($"expected ', [' and a list. Write it as {TableCall.Usage(kind)}.");
        }

        var entries = new List<Expression>();
        var operations = 0;
        do
        {
            entries.Add(ParseApart());
            operations += entries[^1].Program.Count;
            if (entries.Count > TableCall.MaxEntries || operations > MaxOperations)
            {
                throw new FormatException(
                    $"a table has at most {TableCall.MaxEntries} entries and {MaxOperations} operations."
                );
            }
        } while (scanner.Take(","));

        if (!scanner.Take("]"))
        {
            throw new FormatException("expected ',' or ']' in this list.");
        }

        return entries;
    }

    /// <summary>
    /// Parses a part of the formula, and leaves it out of the program. After an error it stands as 0.
    /// </summary>
    private Expression ParseApart()
    {
        var start = program.Count;
        ParseEither();
        var part = new Expression(errors.Count == 0 ? [.. program[start..]] : [Zero]);
        program.RemoveRange(start, program.Count - start);
        return part;
    }
}

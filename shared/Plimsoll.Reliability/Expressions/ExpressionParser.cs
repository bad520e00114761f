namespace Plimsoll.Reliability.Expressions;

/// <summary>
/// Compiles a formula to postfix instructions by recursive descent. ^ binds tighter than a leading minus, and groups to
/// the right. A syntax error ends the parse with a <see cref="FormatException"/>; other errors are collected.
/// </summary>
internal sealed class ExpressionParser
{
    public const int MaxLength = 10_000;
    public const int MaxNesting = 64;

    /// <summary>The most operations, once named formulas are written out.</summary>
    public const int MaxOperations = 20_000;

    private static readonly Dictionary<string, Operation> BuiltInFunctions = new()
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

    // The longer signs come first, so that <= is not read as <.
    private static readonly Operator[] Comparisons =
    [
        new("<=", Operation.LessOrEqual),
        new(">=", Operation.GreaterOrEqual),
        new("==", Operation.Equal),
        new("!=", Operation.NotEqual),
        new("<", Operation.Less),
        new(">", Operation.Greater),
    ];

    private static readonly Operator[] Sums = [new("+", Operation.Add), new("-", Operation.Subtract)];
    private static readonly Operator[] Products = [new("*", Operation.Multiply), new("/", Operation.Divide)];

    private readonly FormulaScanner scanner;
    private readonly string[] names;
    private readonly Vocabulary vocabulary;
    private readonly List<Instruction> program = [];
    private readonly List<ExpressionError> errors = [];
    private int nesting;

    private ExpressionParser(string text, string[] names, Vocabulary vocabulary)
    {
        scanner = new FormulaScanner(text);
        this.names = names;
        this.vocabulary = vocabulary;
    }

    /// <summary>Compiles a formula, or returns null with every unknown name and the first syntax error.</summary>
    /// <param name="text">The formula, as the user wrote it.</param>
    /// <param name="names">The variables; a variable's slot is its position here.</param>
    /// <param name="errors">What is wrong.</param>
    /// <param name="vocabulary">Further functions, and named formulas.</param>
    public static Expression? Parse(
        string text,
        string[] names,
        out IReadOnlyList<ExpressionError> errors,
        Vocabulary? vocabulary = null
    )
    {
        var parser = new ExpressionParser(text, names, vocabulary ?? new Vocabulary([]));
        try
        {
            parser.ParseFormula(text.Length);
        }
        catch (FormatException syntaxError)
        {
            parser.AddError(parser.scanner.Position, syntaxError.Message);
        }

        errors = parser.errors;
        return errors.Count == 0 ? new Expression([.. parser.program]) : null;
    }

    /// <summary>Whether a formula can refer to this name.</summary>
    public static bool IsName(string name) =>
        name.Length > 0 && FormulaScanner.IsNameStart(name[0]) && name.All(FormulaScanner.IsNamePart);

    private static string DescribeLeftover(char character) =>
        character switch
        {
            ')' => "this ')' closes nothing.",
            ',' => "a comma only separates a function's arguments. Write decimals with a point.",
            '=' => "unexpected '='. Write only the margin, such as capacity - load.",
            '(' or '.' or '_' => $"an operator is missing before '{character}'. Write * to multiply.",
            _ when char.IsLetterOrDigit(character) =>
                $"an operator is missing before '{character}'. Write * to multiply, and leave out units.",
            _ => $"unexpected '{character}'. The operators are + - * / ^ and the comparisons.",
        };

    private static string ArgumentOrArguments(int count) => count > 1 ? "arguments" : "argument";

    private void ParseFormula(int length)
    {
        if (length > MaxLength)
        {
            throw new FormatException($"the formula has {length} characters, and the limit is {MaxLength}.");
        }

        ParseComparison();
        if (scanner.Peek() is { } leftover)
        {
            throw new FormatException(DescribeLeftover(leftover));
        }
    }

    private void ParseComparison()
    {
        ParseSum();
        if (TakeOperator(Comparisons) is { } comparison)
        {
            ParseSum();
            program.Add(new Instruction(comparison));
        }
    }

    private void ParseSum() => ParseLeftToRight(Sums, ParseProduct);

    private void ParseProduct() => ParseLeftToRight(Products, ParseSigned);

    private void ParseLeftToRight(Operator[] operators, Action parseOperand)
    {
        parseOperand();
        while (TakeOperator(operators) is { } operation)
        {
            parseOperand();
            program.Add(new Instruction(operation));
        }
    }

    // Every recursion passes through here, so this is where nesting is bounded.
    private void ParseSigned()
    {
        nesting++;
        if (nesting > MaxNesting)
        {
            throw new FormatException($"the formula is nested more than {MaxNesting} deep.");
        }

        if (scanner.Take("+"))
        {
            ParseSigned();
        }
        else if (scanner.Take("-"))
        {
            ParseSigned();
            program.Add(new Instruction(Operation.Negate));
        }
        else
        {
            ParsePower();
        }

        nesting--;
    }

    private void ParsePower()
    {
        ParseAtom();
        if (scanner.Take("^"))
        {
            ParseSigned();
            program.Add(new Instruction(Operation.Power));
        }
    }

    private void ParseAtom()
    {
        if (scanner.Take("("))
        {
            ParseComparison();
            TakeClosingBracket();
            return;
        }

        switch (scanner.Peek())
        {
            case null:
                throw new FormatException("expected a number, a name or '(', but the formula ends.");
            case char first when FormulaScanner.IsNumberPart(first):
                program.Add(new Instruction(Operation.Number, scanner.ReadNumber()));
                break;
            case char first when FormulaScanner.IsNameStart(first):
                ParseName();
                break;
            case '*' when scanner.Previous == '*':
                throw new FormatException("write a power with ^, not **.");
            case char other:
                throw new FormatException($"expected a number, a name or '(', but found '{other}'.");
        }
    }

    private void ParseName()
    {
        var start = scanner.Position;
        var name = scanner.ReadName();
        var slot = Array.IndexOf(names, name);
        var hasBracket = scanner.Peek() == '(';
        if (hasBracket && vocabulary.Functions.TryGetValue(name, out var function))
        {
            ParseVocabularyCall(name, function, start);
        }
        else if (hasBracket && (slot < 0 || BuiltInFunctions.ContainsKey(name)))
        {
            ParseBuiltInCall(name, start);
        }
        else if (vocabulary.Formulas.TryGetValue(name, out var formula))
        {
            WriteOut(formula);
        }
        else if (slot >= 0)
        {
            program.Add(new Instruction(Operation.Variable, Slot: slot));
        }
        else if (name == "pi")
        {
            program.Add(new Instruction(Operation.Number, Math.PI));
        }
        else
        {
            var suggestion = Spelling.Suggest(name, [.. names.Where(IsName), .. vocabulary.Formulas.Keys]);
            AddError(start, $"'{name}' is not a variable. {suggestion}");
        }
    }

    private void WriteOut(Expression formula)
    {
        if (program.Count + formula.Program.Count > MaxOperations)
        {
            throw new FormatException(
                $"with its named formulas written out, it has more than {MaxOperations} operations."
            );
        }

        program.AddRange(formula.Program);
    }

    private void ParseVocabularyCall(string name, Function function, int start)
    {
        var count = ParseArguments(foldWith: null);
        program.AddRange(function.Hidden);
        program.Add(new Instruction(Operation.Call, Function: function));
        if (count != function.Parameters.Length)
        {
            var usage = $"{name}({string.Join(", ", function.Parameters)})";
            AddError(start, $"write it as {usage}, and not with {count} {ArgumentOrArguments(count)}.");
        }
    }

    private void ParseBuiltInCall(string name, int start)
    {
        var isKnown = BuiltInFunctions.TryGetValue(name, out var operation);
        var takesMore = operation is Operation.Min or Operation.Max;
        var count = ParseArguments(foldWith: takesMore ? operation : null);
        var call = new Instruction(operation);
        program.Add(call);
        if (!isKnown)
        {
            var meant = name == "ln" ? "log" : name;
            var suggestion = Spelling.Suggest(meant, [.. BuiltInFunctions.Keys, .. vocabulary.Functions.Keys]);
            AddError(start, $"'{name}' is not a function. {suggestion}");
        }
        else if (count < call.Arity || (count > call.Arity && !takesMore))
        {
            var allowed = takesMore ? $"{call.Arity} or more" : $"{call.Arity}";
            AddError(start, $"{name} takes {allowed} {ArgumentOrArguments(call.Arity)}, not {count}.");
        }
    }

    /// <summary>Parses a list of arguments in brackets, and returns their number.</summary>
    /// <param name="foldWith">Joins each argument from the third on to the one before, so that two are left.</param>
    private int ParseArguments(Operation? foldWith)
    {
        scanner.Take("(");
        var count = 0;
        do
        {
            ParseComparison();
            count++;
            if (count > 2 && foldWith is { } fold)
            {
                program.Add(new Instruction(fold));
            }
        } while (scanner.Take(","));

        TakeClosingBracket();
        return count;
    }

    private void TakeClosingBracket()
    {
        if (scanner.Peek() is not { } next)
        {
            throw new FormatException("a ')' is missing at the end.");
        }

        if (!scanner.Take(")"))
        {
            throw new FormatException($"expected an operator or ')', but found '{next}'.");
        }
    }

    private Operation? TakeOperator(Operator[] operators)
    {
        foreach (var (sign, operation) in operators)
        {
            if (scanner.Take(sign))
            {
                return operation;
            }
        }

        return null;
    }

    private void AddError(int index, string message) => errors.Add(new ExpressionError(index + 1, message));

    private readonly record struct Operator(string Sign, Operation Operation);
}

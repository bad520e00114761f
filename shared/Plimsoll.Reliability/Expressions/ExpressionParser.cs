namespace Plimsoll.Reliability.Expressions;

/// <summary>
/// Compiles a formula to postfix instructions by recursive descent. ^ binds tighter than a leading minus, and groups to
/// the right; comparisons bind tighter than not, and, and or, in that order. A syntax error ends the parse with a
/// <see cref="FormatException"/>; other errors are collected.
/// </summary>
internal sealed partial class ExpressionParser
{
    public const int MaxLength = 10_000;
    public const int MaxNesting = 64;

    /// <summary>The most operations, once named formulas are written out.</summary>
    public const int MaxOperations = 20_000;

    private const string Not = "not";

    private static readonly Instruction Zero = new(Operation.Number, 0);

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
            '&' or '|' => $"unexpected '{character}'. Write the words 'and' and 'or'.",
            '(' or '.' or '_' => $"an operator is missing before '{character}'. Write * to multiply.",
            _ when char.IsLetterOrDigit(character) =>
                $"an operator is missing before '{character}'. Write * to multiply, and leave out units.",
            _ => $"unexpected '{character}'. The operators are + - * / ^ and the comparisons.",
        };

    private void ParseFormula(int length)
    {
        if (length > MaxLength)
        {
            throw new FormatException($"the formula has {length} characters, and the limit is {MaxLength}.");
        }

        ParseEither();
        if (scanner.Peek() is { } leftover)
        {
            throw new FormatException(DescribeLeftover(leftover));
        }
    }

    // "a or b" is if(a, 1, b) != 0, and "a and b" is if(a, b, 0) != 0. So b may be undefined where a decides.
    private void ParseEither()
    {
        ParseBoth();
        while (scanner.TakeWord("or"))
        {
            program.Add(new Instruction(Operation.Number, 1));
            ParseBoth();
            program.AddRange([new(Operation.If), Zero, new(Operation.NotEqual)]);
        }
    }

    private void ParseBoth()
    {
        ParseDenial();
        while (scanner.TakeWord("and"))
        {
            ParseDenial();
            program.AddRange([Zero, new(Operation.If), Zero, new(Operation.NotEqual)]);
        }
    }

    private void ParseDenial()
    {
        var isUsersName =
            names.Contains(Not) || vocabulary.Formulas.ContainsKey(Not) || vocabulary.Functions.ContainsKey(Not);
        var denials = 0;
        while (!isUsersName && scanner.TakeWord(Not))
        {
            denials++;
        }

        ParseComparison();
        for (var i = 0; i < denials; i++)
        {
            program.AddRange([Zero, new(Operation.Equal)]);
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
            ParseEither();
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
            ParseFunctionCall(name, function, start);
        }
        else if (hasBracket && (slot < 0 || BuiltInNames.Contains(name)))
        {
            ParseBuiltInCall(name, start);
        }
        else if (vocabulary.Formulas.TryGetValue(name, out var formula))
        {
            WriteOut(formula.Program);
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

    private void WriteOut(IEnumerable<Instruction> instructions)
    {
        foreach (var instruction in instructions)
        {
            if (program.Count >= MaxOperations)
            {
                throw new FormatException(
                    $"with its named formulas and tables written out, it has more than {MaxOperations} operations."
                );
            }

            program.Add(instruction);
        }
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

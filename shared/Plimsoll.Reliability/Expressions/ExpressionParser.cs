using System.Globalization;

namespace Plimsoll.Reliability.Expressions;

/// <summary>What is wrong with a formula, and at which of its characters (from 1).</summary>
internal sealed record ExpressionError(int Column, string Message);

/// <summary>Compiles a formula by recursive descent. ^ binds tighter than a leading minus, and groups to the right.</summary>
internal sealed class ExpressionParser
{
    public const int MaxLength = 10_000;
    public const int MaxNesting = 64;

    /// <summary>The most operations, once named formulas are written out.</summary>
    public const int MaxOperations = 20_000;

    private static readonly Dictionary<string, Operation> Functions = new()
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

    private static readonly (string Sign, Operation Operation)[] Comparisons =
    [
        ("<=", Operation.LessOrEqual),
        (">=", Operation.GreaterOrEqual),
        ("==", Operation.Equal),
        ("!=", Operation.NotEqual),
        ("<", Operation.Less),
        (">", Operation.Greater),
    ];

    private static readonly (string Sign, Operation Operation)[] Sums =
    [
        ("+", Operation.Add),
        ("-", Operation.Subtract),
    ];
    private static readonly (string Sign, Operation Operation)[] Products =
    [
        ("*", Operation.Multiply),
        ("/", Operation.Divide),
    ];

    private readonly string text;
    private readonly string[] names;
    private readonly Vocabulary vocabulary;
    private readonly List<Instruction> program = [];
    private readonly List<ExpressionError> errors = [];
    private int position;
    private int nesting;

    private ExpressionParser(string text, string[] names, Vocabulary vocabulary) =>
        (this.text, this.names, this.vocabulary) = (text, names, vocabulary);

    /// <summary>Compiles a formula, or returns null with every unknown name and the first slip of syntax.</summary>
    /// <param name="text">The formula.</param>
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
        var parser = new ExpressionParser(text, names, vocabulary ?? new([]));
        errors = parser.errors;
        try
        {
            parser.Whole();
        }
        catch (FormatException slip)
        {
            parser.errors.Add(new ExpressionError(parser.position + 1, slip.Message));
        }

        return errors.Count == 0 ? new Expression([.. parser.program]) : null;
    }

    /// <summary>Whether a formula can refer to this name.</summary>
    public static bool IsName(string name) => name.Length > 0 && IsNameStart(name[0]) && name.All(IsNamePart);

    private static bool IsNameStart(char character) => char.IsLetter(character) || character == '_';

    private static bool IsNamePart(char character) => IsNameStart(character) || char.IsAsciiDigit(character);

    private void Whole()
    {
        if (text.Length > MaxLength)
        {
            throw new FormatException($"the formula has {text.Length} characters, and the limit is {MaxLength}.");
        }

        Comparison();
        if (Peek() is { } extra)
        {
            throw new FormatException(
                extra switch
                {
                    ')' => "this ')' closes nothing.",
                    ',' => "a comma only separates a function's arguments. Write decimals with a point.",
                    '=' => "unexpected '='. Write only the margin, such as capacity - load.",
                    '(' or '.' or '_' => $"an operator is missing before '{extra}'. Write * to multiply.",
                    _ when char.IsLetterOrDigit(extra) =>
                        $"an operator is missing before '{extra}'. Write * to multiply, and leave out units.",
                    _ => $"unexpected '{extra}'. The operators are + - * / ^ and the comparisons.",
                }
            );
        }
    }

    private void Comparison()
    {
        Chain(Sums, Product);
        if (TakeOne(Comparisons) is { } comparison)
        {
            Chain(Sums, Product);
            program.Add(new Instruction(comparison));
        }
    }

    private void Product() => Chain(Products, Signed);

    private void Chain((string Sign, Operation Operation)[] operators, Action operand)
    {
        operand();
        while (TakeOne(operators) is { } operation)
        {
            operand();
            program.Add(new Instruction(operation));
        }
    }

    private void Signed()
    {
        if (++nesting > MaxNesting)
        {
            throw new FormatException($"the formula is nested more than {MaxNesting} deep.");
        }

        if (TakeOne(Sums) is { } sign)
        {
            Signed();
            if (sign == Operation.Subtract)
            {
                program.Add(new Instruction(Operation.Negate));
            }
        }
        else
        {
            Atom();
            if (Take("^"))
            {
                Signed();
                program.Add(new Instruction(Operation.Power));
            }
        }

        nesting--;
    }

    private void Atom()
    {
        switch (Peek())
        {
            case '(':
                position++;
                Comparison();
                Close();
                break;
            case (>= '0' and <= '9') or '.':
                Number();
                break;
            case { } first when IsNameStart(first):
                Name();
                break;
            case '*' when position > 0 && text[position - 1] == '*':
                throw new FormatException("write a power with ^, not **.");
            case var other:
                throw new FormatException(
                    $"expected a number, a name or '(', but {(other is null ? "the formula ends" : $"found '{other}'")}."
                );
        }
    }

    private void Number()
    {
        var end = Scan(position, character => char.IsAsciiDigit(character) || character == '.');
        if (end < text.Length && text[end] is 'e' or 'E')
        {
            var digits = end + 1 < text.Length && text[end + 1] is '+' or '-' ? end + 2 : end + 1;
            var after = Scan(digits, char.IsAsciiDigit);
            end = after > digits ? after : end;
        }

        program.Add(
            double.TryParse(
                text.AsSpan(position..end),
                NumberStyles.Float,
                CultureInfo.InvariantCulture,
                out var number
            ) && double.IsFinite(number)
                ? new Instruction(Operation.Number, number)
                : throw new FormatException($"'{text[position..end]}' is not a number.")
        );
        position = end;
    }

    private void Name()
    {
        var start = position;
        position = Scan(start, IsNamePart);
        var name = text[start..position];
        var slot = Array.IndexOf(names, name);
        if (Peek() == '(' && vocabulary.Functions.TryGetValue(name, out var function))
        {
            Call(name, function, start);
        }
        else if (Peek() == '(' && (slot < 0 || Functions.ContainsKey(name)))
        {
            Call(name, start);
        }
        else if (vocabulary.Formulas.TryGetValue(name, out var formula))
        {
            program.AddRange(
                program.Count + formula.Program.Count <= MaxOperations
                    ? formula.Program
                    : throw new FormatException(
                        $"with its named formulas written out, it has more than {MaxOperations} operations."
                    )
            );
        }
        else if (slot >= 0 || name == "pi")
        {
            program.Add(
                slot >= 0 ? new Instruction(Operation.Variable, Slot: slot) : new Instruction(Operation.Number, Math.PI)
            );
        }
        else
        {
            errors.Add(
                new ExpressionError(
                    start + 1,
                    $"'{name}' is not a variable. {Spelling.Suggest(name, [.. names.Where(IsName), .. vocabulary.Formulas.Keys])}"
                )
            );
        }
    }

    private void Call(string name, Function function, int start)
    {
        var arguments = 0;
        for (position++; arguments == 0 || Take(","); arguments++)
        {
            Comparison();
        }

        Close();
        program.AddRange([.. function.Hidden, new Instruction(Operation.Call, Function: function)]);
        if (arguments != function.Parameters.Length)
        {
            errors.Add(
                new ExpressionError(
                    start + 1,
                    $"write it as {name}({string.Join(", ", function.Parameters)}), and not with {arguments} argument{(arguments > 1 ? "s" : "")}."
                )
            );
        }
    }

    private void Call(string name, int start)
    {
        position++;
        var known = Functions.TryGetValue(name, out var operation);
        var folds = operation is Operation.Min or Operation.Max;
        var arguments = 0;
        do
        {
            Comparison();
            if (++arguments > 2 && folds)
            {
                program.Add(new Instruction(operation));
            }
        } while (Take(","));
        Close();

        var call = new Instruction(operation);
        program.Add(call);
        if (!known)
        {
            errors.Add(
                new ExpressionError(
                    start + 1,
                    $"'{name}' is not a function. {Spelling.Suggest(name == "ln" ? "log" : name, [.. Functions.Keys, .. vocabulary.Functions.Keys])}"
                )
            );
        }
        else if (folds ? arguments < 2 : arguments != call.Arity)
        {
            errors.Add(
                new ExpressionError(
                    start + 1,
                    $"{name} takes {call.Arity}{(folds ? " or more" : "")} argument{(call.Arity > 1 ? "s" : "")}, not {arguments}."
                )
            );
        }
    }

    private void Close()
    {
        if (!Take(")"))
        {
            throw new FormatException(
                Peek() is { } found
                    ? $"expected an operator or ')', but found '{found}'."
                    : "a ')' is missing at the end."
            );
        }
    }

    private int Scan(int from, Func<char, bool> accepts)
    {
        while (from < text.Length && accepts(text[from]))
        {
            from++;
        }

        return from;
    }

    private char? Peek()
    {
        position = Scan(position, char.IsWhiteSpace);
        return position < text.Length ? text[position] : null;
    }

    private bool Take(string sign)
    {
        var found = Peek() is not null && text.AsSpan(position).StartsWith(sign, StringComparison.Ordinal);
        position += found ? sign.Length : 0;
        return found;
    }

    private Operation? TakeOne((string Sign, Operation Operation)[] operators)
    {
        foreach (var (sign, operation) in operators)
        {
            if (Take(sign))
            {
                return operation;
            }
        }

        return null;
    }
}

namespace Plimsoll.Reliability.Expressions;

/// <summary>A value for each point, or one <paramref name="Common"/> to all when <paramref name="Values"/> is null.</summary>
internal readonly record struct Operand(double Common, double[]? Values = null);

/// <summary>A variable that is computed from others before the formulas are.</summary>
internal interface IDerived
{
    void Compute(Batch batch, int count);

    /// <summary>Bounds it, given the bounds of the others by slot.</summary>
    void Enclose(Span<Interval> variables);
}

/// <summary>The variables of a batch of points, by slot, and the working memory to evaluate it. Not for sharing between threads.</summary>
internal sealed class Batch(int slots)
{
    private readonly Operand[] variables = new Operand[slots];
    private readonly double[]?[] columns = new double[slots][];
    private readonly long[] stamps = new long[slots];
    private readonly Dictionary<(Expression, int), CallSite> calls = [];
    private long changes;
    private double[]?[] scratch = [];
    private Operand[] stack = [];

    public IDerived[] Derived { get; init; } = [];

    /// <summary>If set, it collects the reasons why a function's theory does not hold at some point.</summary>
    public HashSet<string>? Caveats { get; set; }

    public int Slots => variables.Length;

    public Operand this[int slot]
    {
        get => variables[slot];
        set => (variables[slot], stamps[slot]) = (value, ++changes);
    }

    /// <summary>A number that rises whenever the variable is set.</summary>
    public long StampOf(int slot) => stamps[slot];

    /// <summary>Gives a variable a value for each point, and returns the place to write them.</summary>
    public Span<double> Column(int slot, int count)
    {
        var column = Grown(ref columns[slot], count);
        this[slot] = new Operand(0, column);
        return column.AsSpan(0, count);
    }

    public Operand[] Stack(int depth)
    {
        if (stack.Length < depth)
        {
            stack = new Operand[depth];
            Array.Resize(ref scratch, depth);
        }

        return stack;
    }

    public CallSite CallAt(Expression expression, int place) =>
        calls.TryGetValue((expression, place), out var call)
            ? call
            : calls[(expression, place)] = new CallSite(expression.Program[place].Function!);

    public double[] Scratch(int level, int count) => Grown(ref scratch[level], count);

    /// <summary>An operand as a value for each point, filling the scratch of its stack level if it is a common one.</summary>
    public ReadOnlySpan<double> Spread(Operand operand, int level, int count)
    {
        if (operand.Values is { } values)
        {
            return values.AsSpan(0, count);
        }

        var filled = Scratch(level, count).AsSpan(0, count);
        filled.Fill(operand.Common);
        return filled;
    }

    /// <summary>The array, replaced by a new one if it holds fewer than <paramref name="count"/>.</summary>
    public static double[] Grown(ref double[]? array, int count) =>
        array?.Length >= count ? array : array = new double[count];
}

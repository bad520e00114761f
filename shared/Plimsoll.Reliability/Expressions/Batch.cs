namespace Plimsoll.Reliability.Expressions;

/// <summary>
/// The variables of a batch of points, by slot, and the working memory to evaluate formulas on them. A batch is not for
/// sharing between threads.
/// </summary>
internal sealed class Batch(int slots)
{
    private readonly Operand[] variables = new Operand[slots];
    private readonly double[]?[] columns = new double[slots][];
    private readonly long[] stamps = new long[slots];
    private readonly Dictionary<(Expression Expression, int Position), CallSite> callSites = [];
    private long lastStamp;

    // The evaluation stack, and for each of its levels an array to hold a value for each point.
    private Operand[] stack = [];
    private double[]?[] scratch = [];

    public IDerived[] Derived { get; init; } = [];

    /// <summary>If set, it collects the reasons why a function's theory does not hold at some point.</summary>
    public HashSet<string>? Caveats { get; set; }

    public int SlotCount => variables.Length;

    public Operand this[int slot]
    {
        get => variables[slot];
        set
        {
            variables[slot] = value;
            lastStamp++;
            stamps[slot] = lastStamp;
        }
    }

    /// <summary>Returns the array, after replacing it if it holds fewer than <paramref name="count"/> values.</summary>
    public static double[] EnsureLength(ref double[]? array, int count)
    {
        if (array is null || array.Length < count)
        {
            array = new double[count];
        }

        return array;
    }

    /// <summary>A number that rises whenever the variable is set.</summary>
    public long StampOf(int slot) => stamps[slot];

    /// <summary>Gives a variable a value for each point, and returns the place to write them.</summary>
    public Span<double> Column(int slot, int count)
    {
        var column = EnsureLength(ref columns[slot], count);
        this[slot] = Operand.PerPoint(column);
        return column.AsSpan(0, count);
    }

    /// <summary>The evaluation stack, at least this deep.</summary>
    public Operand[] Stack(int depth)
    {
        if (stack.Length < depth)
        {
            stack = new Operand[depth];
            Array.Resize(ref scratch, depth);
        }

        return stack;
    }

    /// <summary>This batch's memory of the call at one position of a formula's program.</summary>
    public CallSite CallSiteAt(Expression expression, int position)
    {
        if (!callSites.TryGetValue((expression, position), out var callSite))
        {
            callSite = new CallSite(expression.Program[position].Function!);
            callSites[(expression, position)] = callSite;
        }

        return callSite;
    }

    /// <summary>The array of one level of the stack, at least this long.</summary>
    public double[] Scratch(int level, int count) => EnsureLength(ref scratch[level], count);

    /// <summary>An operand as a value for each point. A common value is copied into the scratch of its level.</summary>
    public ReadOnlySpan<double> Broadcast(Operand operand, int level, int count)
    {
        if (operand.Values is { } values)
        {
            return values.AsSpan(0, count);
        }

        var filled = Scratch(level, count).AsSpan(0, count);
        filled.Fill(operand.Common);
        return filled;
    }
}

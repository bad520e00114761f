namespace Plimsoll.Reliability.Expressions;

internal delegate T OfArguments<out T>(ReadOnlySpan<double> arguments);

/// <summary>A function that formulas can call besides the built-in ones. Any NaN among its arguments gives NaN.</summary>
/// <param name="Parameters">The names of the arguments that a formula gives.</param>
/// <param name="Trends">For each argument, the hidden ones too: + if the result never falls with it while none is negative, - if it never rises, ? otherwise.</param>
/// <param name="Compute">The function.</param>
internal sealed record Function(string[] Parameters, string Trends, OfArguments<double> Compute)
{
    /// <summary>Further arguments, which every call is given.</summary>
    public Instruction[] Hidden { get; init; } = [];

    /// <summary>Why its theory does not hold at these arguments; null if it does.</summary>
    public OfArguments<string?>? Caveat { get; init; }

    public double Apply(ReadOnlySpan<double> arguments) =>
        arguments.Contains(double.NaN) ? double.NaN : Compute(arguments);

    public Interval Enclose(ReadOnlySpan<Interval> arguments)
    {
        Span<double> least = stackalloc double[arguments.Length],
            most = stackalloc double[arguments.Length];
        var ranged = false;
        var undefined = false;
        for (var i = 0; i < arguments.Length; i++)
        {
            var (low, high, mayBeUndefined) = arguments[i];
            if (low < high && (Trends[i] == '?' || (low < 0 && i < Parameters.Length)))
            {
                return Interval.Anything;
            }

            (least[i], most[i]) = Trends[i] == '-' ? (high, low) : (low, high);
            (ranged, undefined) = (ranged || low < high, undefined || mayBeUndefined);
        }

        var lowest = Apply(least);
        var highest = ranged ? Apply(most) : lowest;
        return lowest <= highest ? new(lowest, highest, undefined)
            : ranged ? Interval.Anything
            : Interval.Undefined;
    }
}

/// <summary>What formulas may use besides variables.</summary>
internal sealed record Vocabulary(Dictionary<string, Function> Functions)
{
    /// <summary>Formulas that have a name, and stand wherever it does.</summary>
    public Dictionary<string, Expression> Formulas { get; init; } = [];
}

using System.Runtime.CompilerServices;

namespace Plimsoll.Reliability.Expressions;

internal delegate T FunctionOfArguments<out T>(ReadOnlySpan<double> arguments);

internal delegate Interval BoundsOfArguments(ReadOnlySpan<Interval> arguments);

/// <summary>
/// A function that formulas can call besides the built-in ones. Any NaN among its arguments gives NaN.
/// </summary>
/// <param name="Parameters">The names of the arguments that a formula gives.</param>
/// <param name="Trends">
/// One character for each argument, the hidden ones too: + if the result never falls as it rises, - if the result never
/// rises, and ? otherwise. A trend need hold only while no argument that a formula gives is negative.
/// </param>
/// <param name="Compute">Computes the result.</param>
internal sealed record Function(string[] Parameters, string Trends, FunctionOfArguments<double> Compute)
{
    public const char Rising = '+';
    public const char Falling = '-';
    public const char NoTrend = '?';

    /// <summary>Further arguments, which every call is given.</summary>
    public Instruction[] Hidden { get; init; } = [];

    /// <summary>
    /// Gives the reason why the function's theory does not hold at some arguments, or null if it does.
    /// </summary>
    public FunctionOfArguments<string?>? Caveat { get; init; }

    /// <summary>
    /// Bounds the result over a box of defined arguments, for a function whose trends would say too little.
    /// </summary>
    public BoundsOfArguments? Bounds { get; init; }

    /// <summary>
    /// Makes the call for a kernel from the nodes of its operands, if the function has tables of its own.
    /// </summary>
    public Func<int[], LaneCall>? InLanes { get; init; }

    /// <summary>How sharply it may peak in a period among its arguments that has no trend.</summary>
    public Resonance Resonance { get; init; } = Resonance.Narrow;

    /// <summary>What the function stands for, by which its calls can be found and rewritten.</summary>
    public object? Owner { get; init; }

    public double Apply(ReadOnlySpan<double> arguments) =>
        arguments.Contains(double.NaN) ? double.NaN : Compute(arguments);

    /// <summary>Bounds the result over a box of arguments, from the two corners that the trends point to.</summary>
    public Interval Enclose(ReadOnlySpan<Interval> arguments)
    {
        if (Bounds is not null)
        {
            return EncloseBy(Bounds, arguments);
        }

        Span<double> lowCorner = stackalloc double[arguments.Length];
        Span<double> highCorner = stackalloc double[arguments.Length];
        var anyHasWidth = false;
        var mayBeUndefined = false;
        for (var i = 0; i < arguments.Length; i++)
        {
            var argument = arguments[i];
            if (argument.HasWidth && !HasTrend(i, argument))
            {
                return Interval.Anything;
            }

            var falls = Trends[i] == Falling;
            lowCorner[i] = falls ? argument.High : argument.Low;
            highCorner[i] = falls ? argument.Low : argument.High;
            anyHasWidth |= argument.HasWidth;
            mayBeUndefined |= argument.MayBeUndefined;
        }

        var lowest = Apply(lowCorner);
        var highest = anyHasWidth ? Apply(highCorner) : lowest;
        if (lowest <= highest)
        {
            return new Interval(lowest, highest, mayBeUndefined);
        }

        // A corner is NaN, or the trends have failed. That says nothing of the rest of a box that is more than a point.
        return anyHasWidth ? Interval.Anything : Interval.Undefined;
    }

    private static Interval EncloseBy(BoundsOfArguments bounds, ReadOnlySpan<Interval> arguments)
    {
        var mayBeUndefined = false;
        foreach (var argument in arguments)
        {
            if (argument.IsUndefined)
            {
                return Interval.Undefined;
            }

            if (!double.IsFinite(argument.High - argument.Low))
            {
                return Interval.Anything;
            }

            mayBeUndefined |= argument.MayBeUndefined;
        }

        return bounds(arguments).OrUndefined(mayBeUndefined);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool HasTrend(int index, Interval argument)
    {
        var isGivenAndMayBeNegative = index < Parameters.Length && argument.Low < 0;
        return Trends[index] != NoTrend && !isGivenAndMayBeNegative;
    }
}

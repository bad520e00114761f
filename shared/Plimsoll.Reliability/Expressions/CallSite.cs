using System.Runtime.CompilerServices;

namespace Plimsoll.Reliability.Expressions;

/// <summary>
/// One call of a function in one batch. A point's result is reused for as long as its arguments stay the same, as they
/// do while only a capacity varies.
/// </summary>
internal sealed class CallSite(Function function)
{
    private double[] lastArguments = [];
    private double[] results = [];

    /// <summary>Calls the function at each point. The result is valid until the next call.</summary>
    public Operand Apply(ReadOnlySpan<Operand> operands, int count, HashSet<string>? caveats)
    {
        var allCommon = true;
        foreach (var operand in operands)
        {
            allCommon &= operand.IsCommon;
        }

        var points = allCommon ? 1 : count;
        if (results.Length < points)
        {
            // NaN equals nothing, so every point is computed the first time.
            results = new double[points];
            lastArguments = new double[points * operands.Length];
            Array.Fill(lastArguments, double.NaN);
        }

        for (var point = 0; point < points; point++)
        {
            var arguments = lastArguments.AsSpan(point * operands.Length, operands.Length);
            if (UpdateArguments(arguments, operands, point))
            {
                results[point] = function.Apply(arguments);
            }

            if (caveats is not null && function.Caveat?.Invoke(arguments) is { } caveat)
            {
                caveats.Add(caveat);
            }
        }

        return allCommon ? new Operand(results[0]) : Operand.PerPoint(results);
    }

    /// <returns>Whether the point must be computed again. Without arguments, nothing shows that it ever was.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool UpdateArguments(Span<double> arguments, ReadOnlySpan<Operand> operands, int point)
    {
        var areSame = operands.Length > 0;
        for (var i = 0; i < arguments.Length; i++)
        {
            var value = operands[i].At(point);
            areSame &= arguments[i] == value;
            arguments[i] = value;
        }

        return !areSame;
    }
}

namespace Plimsoll.Reliability.Expressions;

/// <summary>One call of a function in one batch. A point's result is kept for as long as its arguments stay the same, as they do while only a capacity varies.</summary>
internal sealed class CallSite(Function function)
{
    private double[] known = [],
        results = [];

    /// <summary>The result is valid until the next call.</summary>
    public Operand Apply(ReadOnlySpan<Operand> operands, int count, HashSet<string>? caveats)
    {
        var common = true;
        foreach (var operand in operands)
        {
            common &= operand.Values is null;
        }

        count = common ? 1 : count;
        if (results.Length < count)
        {
            // NaN equals nothing, so every point is computed the first time.
            (known, results) = (new double[count * operands.Length], new double[count]);
            Array.Fill(known, double.NaN);
        }

        for (var point = 0; point < count; point++)
        {
            var arguments = known.AsSpan(point * operands.Length, operands.Length);
            var same = operands.Length > 0;
            for (var i = 0; i < arguments.Length; i++)
            {
                var value = operands[i].Values?[point] ?? operands[i].Common;
                same &= arguments[i] == value;
                arguments[i] = value;
            }

            results[point] = same ? results[point] : function.Apply(arguments);
            if (caveats is not null && function.Caveat?.Invoke(arguments) is { } caveat)
            {
                caveats.Add(caveat);
            }
        }

        return common ? new Operand(results[0]) : new Operand(0, results);
    }
}

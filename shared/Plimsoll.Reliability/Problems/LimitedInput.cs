using Plimsoll.Reliability.Expressions;

namespace Plimsoll.Reliability.Problems;

/// <summary>
/// Drawn variables, kept within physical limits. Each limit must have one drawn variable, and the other drawn or set
/// in the batch.
/// </summary>
internal sealed class LimitedInput(IRandomInput drawn, PairLimit[] limits) : IRandomInput
{
    public int[] Slots => drawn.Slots;

    /// <summary>Puts an input under those of the limits that involve its variables, if any do.</summary>
    public static IRandomInput Apply(IRandomInput drawn, IEnumerable<PairLimit> limits)
    {
        var relevant = limits
            .Where(limit => drawn.Slots.Contains(limit.Smaller) || drawn.Slots.Contains(limit.Larger))
            .ToArray();
        return relevant.Length > 0 ? new LimitedInput(drawn, relevant) : drawn;
    }

    public void Transform(ReadOnlySpan<double[]> scores, int count, Batch batch)
    {
        drawn.Transform(scores, count, batch);
        foreach (var limit in limits)
        {
            var smallerOperand = batch[limit.Smaller];
            var largerOperand = batch[limit.Larger];
            var largerIsDrawn = Slots.Contains(limit.Larger);
            var drawnValues = largerIsDrawn ? largerOperand.Values! : smallerOperand.Values!;
            for (var i = 0; i < count; i++)
            {
                var smaller = smallerOperand.Values?[i] ?? smallerOperand.Common;
                var larger = largerOperand.Values?[i] ?? largerOperand.Common;
                limit.Enforce(ref smaller, ref larger, largerIsDrawn);
                drawnValues[i] = largerIsDrawn ? larger : smaller;
            }
        }
    }

    public void Enclose(ReadOnlySpan<Interval> scores, Span<Interval> variables)
    {
        drawn.Enclose(scores, variables);
        foreach (var limit in limits)
        {
            var (smallerLow, smallerHigh, _) = variables[limit.Smaller];
            var (largerLow, largerHigh, _) = variables[limit.Larger];
            var largerIsDrawn = Slots.Contains(limit.Larger);
            limit.Enforce(ref smallerLow, ref largerLow, largerIsDrawn);
            limit.Enforce(ref smallerHigh, ref largerHigh, largerIsDrawn);
            variables[limit.Smaller] = new Interval(smallerLow, smallerHigh);
            variables[limit.Larger] = new Interval(largerLow, largerHigh);
        }
    }
}

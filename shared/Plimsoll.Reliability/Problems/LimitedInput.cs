using Plimsoll.Reliability.Expressions;

namespace Plimsoll.Reliability.Problems;

/// <summary>A physical limit between two variables that are not negative: <paramref name="Larger"/> is at least factor × <paramref name="Smaller"/>^power.</summary>
internal sealed record PairLimit(int Smaller, int Larger, double Factor, double Power)
{
    public double Least(double smaller) => Factor * Math.Pow(Math.Max(0, smaller), Power);

    public double Most(double larger) => Math.Pow(Math.Max(0, larger) / Factor, 1 / Power);

    /// <summary>Moves a value that breaks the limit onto it: the larger if that was drawn, or else the smaller. Observed values are never moved.</summary>
    public void Enforce(ref double smaller, ref double larger, bool largerIsDrawn) =>
        (smaller, larger) = largerIsDrawn
            ? (smaller, Math.Max(larger, Least(smaller)))
            : (Math.Min(smaller, Most(larger)), larger);
}

/// <summary>Drawn variables, kept within physical limits. Each limit must have one drawn variable, and the other drawn or set in the batch.</summary>
internal sealed class LimitedInput(IRandomInput drawn, PairLimit[] limits) : IRandomInput
{
    public int[] Slots => drawn.Slots;

    public static IRandomInput Of(IRandomInput drawn, IEnumerable<PairLimit> limits) =>
        limits.Where(limit => drawn.Slots.Contains(limit.Smaller) || drawn.Slots.Contains(limit.Larger)).ToArray()
            is { Length: > 0 } binding
            ? new LimitedInput(drawn, binding)
            : drawn;

    public void Transform(ReadOnlySpan<double[]> scores, int count, Batch batch)
    {
        drawn.Transform(scores, count, batch);
        foreach (var limit in limits)
        {
            var smaller = batch[limit.Smaller];
            var larger = batch[limit.Larger];
            var largerIsDrawn = Slots.Contains(limit.Larger);
            for (var i = 0; i < count; i++)
            {
                var low = smaller.Values?[i] ?? smaller.Common;
                var high = larger.Values?[i] ?? larger.Common;
                limit.Enforce(ref low, ref high, largerIsDrawn);
                (largerIsDrawn ? larger : smaller).Values![i] = largerIsDrawn ? high : low;
            }
        }
    }

    public void Enclose(ReadOnlySpan<Interval> scores, Span<Interval> variables)
    {
        drawn.Enclose(scores, variables);
        foreach (var limit in limits)
        {
            var smallerLow = variables[limit.Smaller].Low;
            var smallerHigh = variables[limit.Smaller].High;
            var largerLow = variables[limit.Larger].Low;
            var largerHigh = variables[limit.Larger].High;
            limit.Enforce(ref smallerLow, ref largerLow, Slots.Contains(limit.Larger));
            limit.Enforce(ref smallerHigh, ref largerHigh, Slots.Contains(limit.Larger));
            (variables[limit.Smaller], variables[limit.Larger]) = (
                new(smallerLow, smallerHigh),
                new(largerLow, largerHigh)
            );
        }
    }
}

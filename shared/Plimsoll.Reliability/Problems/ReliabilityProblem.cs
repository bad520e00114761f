using System.Numerics.Tensors;
using Plimsoll.Reliability.Expressions;

namespace Plimsoll.Reliability.Problems;

/// <summary>
/// Limit states as a function of independent standard normal scores. The system fails where any of them is at or
/// below 0, or NaN. Variables that no input sets keep the values that the batch holds.
/// </summary>
internal sealed class ReliabilityProblem(IReadOnlyList<Expression> limitStates, Batch batch, IRandomInput[] inputs)
{
    private double[]? other;

    public int Dimension { get; } = inputs.Sum(input => input.Slots.Length);

    /// <summary>How many points and boxes have been evaluated.</summary>
    public long Calls { get; private set; }

    public int Modes => limitStates.Count;

    public static bool Fails(double margin) => !(margin > 0);

    /// <summary>Room for the scores of a batch, by coordinate and then by point.</summary>
    public double[][] NewPoints(int count)
    {
        var points = new double[Dimension][];
        for (var j = 0; j < points.Length; j++)
        {
            points[j] = new double[count];
        }

        return points;
    }

    /// <summary>The random variables at some points, in the order of the scores. It calls no limit state.</summary>
    public double[][] Variables(double[][] scores, int count)
    {
        Transform(scores, count);
        return [.. inputs.SelectMany(input => input.Slots).Select(slot => batch[slot].Values![..count])];
    }

    /// <summary>The smallest margin at each point, or that of one <paramref name="mode"/>.</summary>
    public void Evaluate(double[][] scores, Span<double> margins, int? mode = null)
    {
        Transform(scores, margins.Length);
        Calls += margins.Length;
        foreach (var derived in batch.Derived)
        {
            derived.Compute(batch, margins.Length);
        }

        limitStates[mode ?? 0].Evaluate(batch, margins);
        for (var i = 1; mode is null && i < limitStates.Count; i++)
        {
            var next = Batch.Grown(ref other, margins.Length).AsSpan(0, margins.Length);
            limitStates[i].Evaluate(batch, next);
            TensorPrimitives.Min(margins, next, margins);
        }
    }

    /// <summary>Bounds the smallest margin over a box of scores. The batch's other variables must be common to all points.</summary>
    public Interval Enclose(ReadOnlySpan<Interval> box)
    {
        Span<Interval> variables = stackalloc Interval[batch.Slots];
        for (var slot = 0; slot < variables.Length; slot++)
        {
            variables[slot] = new Interval(batch[slot].Common, batch[slot].Common);
        }

        foreach (var input in inputs)
        {
            input.Enclose(box[..input.Slots.Length], variables);
            box = box[input.Slots.Length..];
        }

        Calls++;
        foreach (var derived in batch.Derived)
        {
            derived.Enclose(variables);
        }

        var smallest = limitStates[0].Enclose(variables);
        for (var i = 1; i < limitStates.Count; i++)
        {
            smallest = IntervalArithmetic.Apply(Operation.Min, [smallest, limitStates[i].Enclose(variables)]);
        }

        return smallest;
    }

    private void Transform(double[][] scores, int count)
    {
        var first = 0;
        foreach (var input in inputs)
        {
            input.Transform(scores.AsSpan(first, input.Slots.Length), count, batch);
            first += input.Slots.Length;
        }
    }
}

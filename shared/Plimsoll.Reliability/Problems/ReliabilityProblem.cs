using System.Numerics.Tensors;
using Plimsoll.Reliability.Expressions;

namespace Plimsoll.Reliability.Problems;

/// <summary>
/// Limit states as a function of independent standard normal scores. The value of a limit state is its margin, and
/// the system fails where any margin is at or below 0, or NaN. Variables that no input sets keep the values that the
/// batch holds. A problem is not for sharing between threads.
/// </summary>
internal sealed class ReliabilityProblem(IReadOnlyList<Expression> limitStates, Batch batch, IRandomInput[] inputs)
{
    private double[]? scratchMargins;

    /// <summary>The number of scores.</summary>
    public int Dimension { get; } = inputs.Sum(input => input.Slots.Length);

    /// <summary>How many points and boxes have been evaluated.</summary>
    public long Calls { get; private set; }

    /// <summary>Stops any method, since it is checked before each batch of points.</summary>
    public CancellationToken Cancellation { get; set; }

    /// <summary>The number of failure modes, one for each limit state.</summary>
    public int Modes => limitStates.Count;

    /// <summary>Whether a margin is at or below 0, or NaN: what cannot be computed is never taken as safe.</summary>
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
        var count = margins.Length;
        Transform(scores, count);
        Calls += count;
        foreach (var derived in batch.Derived)
        {
            derived.Compute(batch, count);
        }

        if (mode is { } onlyMode)
        {
            limitStates[onlyMode].Evaluate(batch, margins);
            return;
        }

        limitStates[0].Evaluate(batch, margins);
        for (var i = 1; i < limitStates.Count; i++)
        {
            var modeMargins = Batch.EnsureLength(ref scratchMargins, count).AsSpan(0, count);
            limitStates[i].Evaluate(batch, modeMargins);
            TensorPrimitives.Min(margins, modeMargins, margins);
        }
    }

    /// <summary>
    /// Bounds the smallest margin over a box of scores. The batch's other variables must be common to all points.
    /// </summary>
    public Interval Enclose(ReadOnlySpan<Interval> box)
    {
        Span<Interval> variables = stackalloc Interval[batch.SlotCount];
        EncloseVariables(box, variables);
        Calls++;

        var smallest = limitStates[0].Enclose(variables);
        for (var i = 1; i < limitStates.Count; i++)
        {
            smallest = IntervalArithmetic.Apply(Operation.Min, [smallest, limitStates[i].Enclose(variables)]);
        }

        return smallest;
    }

    private void EncloseVariables(ReadOnlySpan<Interval> box, Span<Interval> variables)
    {
        for (var slot = 0; slot < variables.Length; slot++)
        {
            variables[slot] = new Interval(batch[slot].Common, batch[slot].Common);
        }

        var first = 0;
        foreach (var input in inputs)
        {
            input.Enclose(box.Slice(first, input.Slots.Length), variables);
            first += input.Slots.Length;
        }

        foreach (var derived in batch.Derived)
        {
            derived.Enclose(variables);
        }
    }

    private void Transform(double[][] scores, int count)
    {
        Cancellation.ThrowIfCancellationRequested();
        var first = 0;
        foreach (var input in inputs)
        {
            input.Transform(scores.AsSpan(first, input.Slots.Length), count, batch);
            first += input.Slots.Length;
        }
    }
}

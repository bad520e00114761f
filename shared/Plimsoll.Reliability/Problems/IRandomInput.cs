using Plimsoll.Reliability.Expressions;

namespace Plimsoll.Reliability.Problems;

/// <summary>Random variables of a problem, as a function of independent standard normal scores.</summary>
internal interface IRandomInput
{
    /// <summary>The slots of its variables, which are their places in a batch. It takes a score for each.</summary>
    int[] Slots { get; }

    /// <summary>Sets its variables in the batch from the first <paramref name="count"/> points of its scores.</summary>
    void Transform(ReadOnlySpan<double[]> scores, int count, Batch batch);

    /// <summary>Bounds its variables, by slot, while its scores stay in a box.</summary>
    void Enclose(ReadOnlySpan<Interval> scores, Span<Interval> variables);
}

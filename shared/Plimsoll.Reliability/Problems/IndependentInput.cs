using Plimsoll.Reliability.Expressions;
using Plimsoll.Statistics.Distributions;

namespace Plimsoll.Reliability.Problems;

/// <summary>A variable that depends on no other.</summary>
internal sealed record IndependentInput(int Slot, Distribution Distribution) : IRandomInput
{
    public int[] Slots { get; } = [Slot];

    public void Transform(ReadOnlySpan<double[]> scores, int count, Batch batch) =>
        Distribution.At(scores[0].AsSpan(0, count), batch.Column(Slot, count));

    public void Enclose(ReadOnlySpan<Interval> scores, Span<Interval> variables) =>
        variables[Slot] = new Interval(Distribution.At(scores[0].Low), Distribution.At(scores[0].High));
}

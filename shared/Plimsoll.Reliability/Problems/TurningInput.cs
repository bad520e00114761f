using Plimsoll.Reliability.Expressions;
using static Plimsoll.Reliability.Expressions.AngleFunctions;

namespace Plimsoll.Reliability.Problems;

/// <summary>A direction in degrees, scattered normally about one, and kept from 0 to 360.</summary>
internal sealed record TurningInput(int Slot, double Centre, double Spread) : IRandomInput
{
    public int[] Slots { get; } = [Slot];

    public void Transform(ReadOnlySpan<double[]> scores, int count, Batch batch)
    {
        var directions = batch.Column(Slot, count);
        for (var i = 0; i < count; i++)
        {
            var direction = Centre + (Spread * scores[0][i]);
            directions[i] = direction - (FullCircle * Math.Floor(direction / FullCircle));
        }
    }

    public void Enclose(ReadOnlySpan<Interval> scores, Span<Interval> variables) =>
        variables[Slot] = new Interval(0, FullCircle);
}

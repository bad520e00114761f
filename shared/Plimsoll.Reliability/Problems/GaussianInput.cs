using Plimsoll.Reliability.Expressions;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Reliability.Problems;

/// <summary>Variables joined by a Gaussian copula.</summary>
/// <param name="correlation">The factor of the copula's correlation matrix.</param>
/// <param name="drawn">The slot and the marginal distribution of each variable.</param>
internal sealed class GaussianInput(Cholesky correlation, IndependentInput[] drawn) : IRandomInput
{
    public int[] Slots { get; } = Array.ConvertAll(drawn, input => input.Slot);

    public void Transform(ReadOnlySpan<double[]> scores, int count, Batch batch)
    {
        for (var i = 0; i < drawn.Length; i++)
        {
            var column = batch.Column(drawn[i].Slot, count);
            column.Clear();
            for (var j = 0; j <= i; j++)
            {
                Simd.AddScaled(column, correlation.Rows[i][j], scores[j].AsSpan(0, count));
            }

            drawn[i].Distribution.At(column, column);
        }
    }

    public void Enclose(ReadOnlySpan<Interval> scores, Span<Interval> variables)
    {
        for (var i = 0; i < drawn.Length; i++)
        {
            var low = 0.0;
            var high = 0.0;
            for (var j = 0; j <= i; j++)
            {
                var weight = correlation.Rows[i][j];
                var term = Interval.Between(weight * scores[j].Low, weight * scores[j].High);
                low += term.Low;
                high += term.High;
            }

            drawn[i].Enclose([new Interval(low, high)], variables);
        }
    }
}

using Plimsoll.Reliability.Expressions;
using Plimsoll.Statistics.Distributions;
using Plimsoll.Statistics.Numerics;
using Plimsoll.Statistics.Vines;

namespace Plimsoll.Reliability.Problems;

/// <summary>Variables joined by a vine, drawn given those at its start.</summary>
/// <param name="vine">The vine.</param>
/// <param name="given">The observed uniforms of its first positions.</param>
/// <param name="drawn">The slot and the margin of each position after those, as far as is needed.</param>
internal sealed class VineInput(Vine vine, double[] given, IndependentInput[] drawn) : IRandomInput
{
    // No probability that a vine returns is nearer to 0 or 1 than this score.
    private const double Reach = 8;

    private readonly double[] condition = vine.Condition(given);

    public int[] Slots { get; } = Array.ConvertAll(drawn, input => input.Slot);

    /// <summary>The cheapest input for these variables: a single one is a distribution of its own, and is tabulated.</summary>
    public static IRandomInput Of(Vine vine, double[] given, IndependentInput[] drawn)
    {
        var joint = new VineInput(vine, given, drawn);
        return drawn.Length > 1 ? joint
            : given.Length == 0 ? drawn[0]
            : drawn[0] with
            {
                Distribution = QuantileTable.Of(z => drawn[0].Distribution.At(joint.MakeDependent([z])[0]), Reach, 65),
            };
    }

    public void Transform(ReadOnlySpan<double[]> scores, int count, Batch batch)
    {
        var columns = new double[drawn.Length][];
        for (var j = 0; j < drawn.Length; j++)
        {
            batch.Column(drawn[j].Slot, count);
            columns[j] = batch[drawn[j].Slot].Values!;
        }

        Span<double> point = stackalloc double[drawn.Length];
        for (var i = 0; i < count; i++)
        {
            for (var j = 0; j < drawn.Length; j++)
            {
                point[j] = scores[j][i];
            }

            MakeDependent(point);
            for (var j = 0; j < drawn.Length; j++)
            {
                columns[j][i] = drawn[j].Distribution.At(point[j]);
            }
        }
    }

    public void Enclose(ReadOnlySpan<Interval> scores, Span<Interval> variables)
    {
        foreach (var input in drawn)
        {
            input.Enclose([new Interval(-Reach, Reach)], variables);
        }
    }

    // Turns independent scores, in place, into those of the drawn variables.
    private Span<double> MakeDependent(Span<double> scores)
    {
        foreach (ref var z in scores)
        {
            z = StandardNormal.Cdf(Math.Clamp(z, -Reach, Reach));
        }

        vine.Draw(scores, condition);
        foreach (ref var u in scores)
        {
            u = StandardNormal.Quantile(u);
        }

        return scores;
    }
}

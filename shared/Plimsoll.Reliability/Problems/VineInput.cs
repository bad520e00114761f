using Plimsoll.Reliability.Expressions;
using Plimsoll.Statistics.Distributions;
using Plimsoll.Statistics.Numerics;
using Plimsoll.Statistics.Vines;

namespace Plimsoll.Reliability.Problems;

/// <summary>Variables joined by a vine, drawn given those at its start.</summary>
/// <param name="vine">The dependence between the given and the drawn variables.</param>
/// <param name="given">The observed uniforms of its first positions.</param>
/// <param name="drawn">The slot and the marginal distribution of each later position, as far as is needed.</param>
internal sealed class VineInput(Vine vine, double[] given, IndependentInput[] drawn) : IRandomInput
{
    // No probability that a vine returns is nearer to 0 or 1 than this score.
    private const double LargestScore = 8;

    // A node at every quarter of a score.
    private const int TableNodes = 65;

    private readonly double[] condition = vine.Condition(given);

    public int[] Slots { get; } = Array.ConvertAll(drawn, input => input.Slot);

    /// <summary>The cheapest input for these variables: a single one is tabulated as a distribution.</summary>
    public static IRandomInput Create(Vine vine, double[] given, IndependentInput[] drawn)
    {
        var joint = new VineInput(vine, given, drawn);
        if (drawn.Length > 1)
        {
            return joint;
        }

        var single = drawn[0];
        if (given.Length == 0)
        {
            return single;
        }

        double ConditionalQuantile(double score) => single.Distribution.At(joint.MakeDependent([score])[0]);
        return new IndependentInput(single.Slot, QuantileTable.Tabulate(ConditionalQuantile, LargestScore, TableNodes));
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

    /// <summary>A vine has no interval arithmetic, so each variable gets its whole range, whatever the box.</summary>
    public void Enclose(ReadOnlySpan<Interval> scores, Span<Interval> variables)
    {
        foreach (var input in drawn)
        {
            input.Enclose([new Interval(-LargestScore, LargestScore)], variables);
        }
    }

    // Turns independent scores, in place, into those of the drawn variables.
    private Span<double> MakeDependent(Span<double> scores)
    {
        foreach (ref var z in scores)
        {
            z = StandardNormal.Cdf(Math.Clamp(z, -LargestScore, LargestScore));
        }

        vine.Draw(scores, condition);
        foreach (ref var u in scores)
        {
            u = StandardNormal.Quantile(u);
        }

        return scores;
    }
}

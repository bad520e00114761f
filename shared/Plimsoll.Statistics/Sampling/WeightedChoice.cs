using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Statistics.Sampling;

/// <summary>Chooses among items in proportion to their weights.</summary>
internal sealed class WeightedChoice
{
    private readonly double[] cumulative;

    /// <param name="weights">None is negative.</param>
    public WeightedChoice(ReadOnlySpan<double> weights)
    {
        cumulative = new double[weights.Length];
        for (var i = 0; i < weights.Length; i++)
        {
            Total += weights[i];
            cumulative[i] = Total;
        }
    }

    public double Total { get; }

    /// <summary>The item at a share of the total weight, which is strictly between 0 and 1.</summary>
    public int At(double share) => Math.Min(cumulative.Length - 1, Piecewise.CountBelow(cumulative, share * Total));

    /// <summary>How far through an item's own weight a share of the total lies, from 0 to 1.</summary>
    public double PlaceWithin(int item, double share)
    {
        var before = item == 0 ? 0 : cumulative[item - 1];
        return ((share * Total) - before) / (cumulative[item] - before);
    }
}

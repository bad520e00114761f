using Plimsoll.Statistics.Numerics;

namespace Plimsoll.UnitTests.Statistics;

public class RanksTests
{
    [Fact]
    public void Kendalls_tau_with_ties_equals_the_count_over_all_pairs()
    {
        var random = new Random(1);
        var x = Enumerable.Range(0, 200).Select(_ => (double)random.Next(8)).ToArray();
        var y = Array.ConvertAll(x, value => value + random.Next(6));
        var pairs = (
            from i in Enumerable.Range(0, 200)
            from j in Enumerable.Range(0, i)
            select (X: Math.Sign(x[i] - x[j]), Y: Math.Sign(y[i] - y[j]))
        ).ToList();

        var tauB =
            pairs.Sum(pair => pair.X * pair.Y)
            / Math.Sqrt((double)pairs.Count(pair => pair.X != 0) * pairs.Count(pair => pair.Y != 0));

        Assert.Equal(tauB, Ranks.KendallTau(x, y), 1e-12);
    }

    [Fact]
    public void Tied_values_share_their_middle_rank() =>
        Assert.Equal([0.5, 0.2, 0.5, 0.8], Ranks.Uniform([3, 0, 3, 7]));
}

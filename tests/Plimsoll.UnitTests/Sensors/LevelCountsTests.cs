using Plimsoll.Statistics;
using Plimsoll.Statistics.Signals;
using Plimsoll.TestHarness;

namespace Plimsoll.UnitTests.Sensors;

public class LevelCountsTests
{
    [Theory]
    [InlineData(0, 5, 12)]
    [InlineData(1, 4, 6)]
    [InlineData(2, 1, 1)]
    [InlineData(3, 0, 0)]
    public void A_known_sequence_that_arrives_in_two_runs_has_its_counts(int k, int passes, int trials)
    {
        double[] peaks = [0.2, 0.7, 0.8, 0.3, 0.9, 0.4, 0.1, 0.65, 0.6, 0.75, 0.2, 0.3];
        var bins = Array.ConvertAll(peaks, peak => LevelCounts.BinOf(peak / 0.6));
        var counts = new LevelCounts(k);

        counts.Add(new PeakRun(bins[..5], 0), 1);
        counts.Add(new PeakRun(bins, 5), 1);

        var count = counts.At([1])[0];
        Assert.Equal(passes, count.Passes);
        Assert.Equal(trials, count.Trials);
    }

    [Fact]
    public void The_rates_of_sea_states_are_weighted_by_their_shares() =>
        Check.Near(1e-8, GaidaiRate.WeightedMean([(0.9, default), (0.1, Estimate.Exactly(1e-6 / 10))]).Value, 1e-12);
}

using Plimsoll.Statistics.Extremes;

namespace Plimsoll.UnitTests.Statistics;

public class ExtremesTests
{
    private static readonly double[] Peaks = [0.2, 0.7, 0.8, 0.3, 0.9, 0.4, 0.1, 0.65, 0.6, 0.75, 0.2, 0.3];

    [Theory]
    [InlineData(0, 5, 12)]
    [InlineData(1, 4, 6)]
    [InlineData(2, 1, 1)]
    [InlineData(3, 0, 0)]
    public void Gaidai_counts_condition_on_k_predecessors(int k, int passes, int trials) =>
        Assert.Equal(
            new ExceedanceCount(0.6, passes, trials),
            new PeakSequence([Peaks]).CountAt([0.35, 0.6, 0.85], k)[1]
        );

    [Fact]
    public void Nothing_is_conditioned_across_a_gap() =>
        Assert.Equal(new ExceedanceCount(0.6, 3, 5), new PeakSequence([Peaks[..4], Peaks[4..]]).CountAt([0.6], 1)[0]);

    [Fact]
    public void Peaks_at_one_instant_merge_into_the_largest_and_none_lies_at_the_edge_of_a_gap()
    {
        double[][] channels =
        [
            [0, 0.5, 0.1, 0.3, 0.3, 0.1, 0.9, 0.8, 0],
            [0, 0.7, 0.2, 0.1, 0.4, 0.0, 0.0, 0.0, 0],
        ];

        Assert.Equal([0.3, 0.4, 0.7], PeakSequence.Merge(channels, [0..7, 7..9]).Sorted());
    }

    [Fact]
    public void Peaks_two_days_apart_or_less_are_one_episode_and_episodes_meet_at_the_lull()
    {
        var severity = Enumerable.Repeat(1.0, 240).ToArray();
        severity[20] = 9;
        severity[60] = 8;
        severity[100] = 0;
        severity[150] = 5;

        var episodes = Episodes.Split([.. Enumerable.Range(0, 240).Select(hour => hour * 3600L)], severity);

        Assert.Equal(0..100, episodes[0]);
        Assert.InRange(episodes[1].End.Value, 151, 240);
        Assert.Equal(240, episodes.Sum(episode => episode.End.Value - episode.Start.Value));
    }

    [Fact]
    public void An_event_of_a_season_watched_twice_counts_half_as_much_as_one_of_a_season_watched_once()
    {
        var coverage = new Coverage([.. Enumerable.Range(0, 8766 * 3 / 2 / 3).Select(i => i * 3 * 3600L)], 3600);

        Assert.Equal(1.5, coverage.Years, 0.001);
        Assert.Equal(0.5, coverage.AnnualRateOfEventAt(40 * 86_400), 0.01);
        Assert.Equal(1, coverage.AnnualRateOfEventAt(300 * 86_400), 0.01);
    }
}

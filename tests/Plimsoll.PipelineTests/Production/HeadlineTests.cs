using Plimsoll.TestHarness;

namespace Plimsoll.PipelineTests.Production;

public class HeadlineTests : LiveFixture
{
    // The jacket's pf_now is about 2e-14 at 6.55 m, 3e-11 at 7.25 m and 2e-5 at 9.2 m.
    [Theory]
    [InlineData(7.25, "steady")]
    [InlineData(9.2, "rising")]
    public async Task A_change_that_stays_below_one_in_a_billion_is_no_trend(double newest, string trend)
    {
        double[] heights = [6.55, 6.8, 7, newest];
        List<Hour> hours = [.. heights.Select((hs, i) => new Hour(Weather.Start.AddHours(i), hs, 15 + i))];

        await using var service = await StartOnAsync(hours, $"horizons: []\n{SampleSites.Jacket}");

        Assert.Equal(trend, (await service.GetAsync("sites/bering")).At("assets.0.headline.trend"));
    }
}

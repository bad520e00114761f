using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Sites;
using Plimsoll.Domain.Status;
using Plimsoll.Publish.Results;
using Plimsoll.Streaming.State;
using Plimsoll.TestHarness;

namespace Plimsoll.UnitTests.Services;

public class WoundBackResultsTests
{
    private const long Now = 100 * Duration.Day;
    private const long Future = Now + Duration.Day;

    private readonly Site site = SampleSites.Parse(SampleSites.Jacket);
    private readonly StateChanges state = new();
    private readonly SiteSummary summary = new();

    [Fact]
    public void A_silence_is_found_by_its_time_after_the_clock_was_wound_back()
    {
        var early = new Silence("early", Future, Future + Duration.Hour);
        var present = new Silence("present", Now, Now + Duration.Hour);

        new ResultWriter(site, state, summary).Write([early, new WoundBack(Now), present], retention: null);

        Assert.Equal("present", Assert.Single(new SiteResults(site, state).Silences(Now, Now)).Id);
    }

    [Fact]
    public void A_sensor_row_from_the_future_is_no_longer_the_newest()
    {
        var row = new RiskRow("jacket", Future, Future, RowStatus.Parse("ok"), []);

        new ResultWriter(site, state, summary).Write([new SensorRow(row), new WoundBack(Now)], retention: null);

        Assert.Empty(summary.Sensors!.Latest);
    }
}

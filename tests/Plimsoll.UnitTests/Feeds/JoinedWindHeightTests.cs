using System.Text;
using Plimsoll.Domain.Feeds;
using Plimsoll.Domain.Sea;
using Plimsoll.TestHarness;

namespace Plimsoll.UnitTests.Feeds;

public class JoinedWindHeightTests
{
    [Fact]
    public void Wind_of_no_stated_height_is_not_lowered_by_the_height_of_another_file_in_its_archive()
    {
        var aloft = Encoding.UTF8.GetBytes("time,hs,ws100\n2020-01-01T00:00Z,3,20\n2020-01-01T01:00Z,3,20\n");
        var unstated = Encoding.UTF8.GetBytes("time,hs,wind_speed\n2020-01-01T02:00Z,3,20\n2020-01-01T03:00Z,3,20\n");

        var file = Samples.Read(Packed.Zip(("a.csv", aloft), ("b.csv", unstated)));
        var atTenMetres = file.ForFeed(new Feed("buoy", Source: null), remedy: "");

        // By the power law, 20 (10 / 100)^0.11 is 15.525.
        Assert.Equal([15.525, 15.525, 20, 20], atTenMetres.Values(SeaVariable.WindSpeed));
        Assert.Contains(file.Warnings, warning => warning.Contains("f/b.csv: it states no height of wind_speed"));
    }

    [Fact]
    public void The_anemometer_applies_to_the_file_of_an_archive_that_states_no_height()
    {
        var aloft = Encoding.UTF8.GetBytes("time,hs,ws100\n2020-01-01T00:00Z,3,20\n");
        var unstated = Encoding.UTF8.GetBytes("time,hs,wind_speed\n2020-01-01T01:00Z,3,20\n");
        var feed = new Feed("buoy", Source: null) { Anemometer = [new AnemometerHeight(From: 0, Height: 4)] };

        var file = Samples.Read(Packed.Zip(("a.csv", aloft), ("b.csv", unstated))).ForFeed(feed, remedy: "");
        var speeds = file.Observations.Select(row => feed.Prepare(row).Values[(int)SeaVariable.WindSpeed]);

        // By the power law, 20 (10 / 4)^0.11 is 22.121.
        Assert.Equal([15.525, 22.121], speeds, (one, other) => Math.Abs(one - other) < 0.002);
    }
}

using System.Globalization;
using Plimsoll.Feeds.Tables;

namespace Plimsoll.UnitTests.Feeds;

/// <summary>The expected times are those of Python's zoneinfo.</summary>
public class TimeZoneTests
{
    [Theory]
    [InlineData("Europe/Oslo", "2020-01-15 12:00", "2020-01-15 11:00")]
    [InlineData("Europe/Oslo", "2020-10-10 12:00", "2020-10-10 10:00")]
    [InlineData("Europe/Oslo", "1995-10-10 12:00", "1995-10-10 11:00")]
    [InlineData("europe/oslo", "2020-07-01 12:00", "2020-07-01 10:00")]
    [InlineData("W. Europe Standard Time", "2020-07-01 12:00", "2020-07-01 10:00")]
    [InlineData("Europe/Dublin", "2020-07-01 12:00", "2020-07-01 11:00")]
    [InlineData("Australia/Perth", "2008-01-01 12:00", "2008-01-01 03:00")]
    [InlineData("America/St_Johns", "2020-07-01 12:00", "2020-07-01 14:30")]
    [InlineData("Etc/GMT+8", "2020-07-01 12:00", "2020-07-01 20:00")]
    [InlineData("+05:30", "2020-07-01 12:00", "2020-07-01 06:30")]
    public void A_local_time_becomes_utc_by_the_rules_of_its_day(string zone, string local, string utc) =>
        Assert.Equal(Seconds(utc), new ZoneClock(TimeZones.Parse(zone)).ToUtc(Seconds(local)));

    [Fact]
    public void The_hour_that_spring_skips_is_no_time_and_the_one_that_autumn_repeats_is_two()
    {
        var clock = new ZoneClock(TimeZones.Parse("Europe/Oslo"));
        string[] autumn = ["01:30", "02:30", "02:30", "03:30"];

        Assert.Null(clock.ToUtc(Seconds("2020-03-29 02:30")));
        Assert.Equal(
            Enumerable.Range(0, 4).Select(hour => (long?)Seconds("2020-10-24 23:30") + (3600 * hour)),
            autumn.Select(time => clock.ToUtc(Seconds($"2020-10-25 {time}")))
        );
    }

    [Theory]
    [InlineData("Europe/Olso")]
    [InlineData("Europe")]
    public void An_unknown_name_is_no_zone(string name) => Assert.Null(TimeZones.Parse(name));

    private static long Seconds(string time) =>
        DateTimeOffset.Parse($"{time}Z", CultureInfo.InvariantCulture).ToUnixTimeSeconds();
}

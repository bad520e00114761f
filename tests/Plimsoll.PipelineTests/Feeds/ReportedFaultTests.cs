using Plimsoll.TestHarness;

namespace Plimsoll.PipelineTests.Feeds;

/// <summary>
/// Faults that users of other tools have reported. Distorted contours are in the tests of that command.
/// </summary>
public sealed class ReportedFaultTests : LiveFixture
{
    [Fact]
    public async Task A_replay_spans_the_change_from_two_digit_years()
    {
        var (table, _) = await Cli.ReplayAsync(
            SampleSites.Jacket,
            Folder.Write("a", "YYYY MM DD hh WVHT\n1999 01 01 00 2.5\n"),
            Folder.Write("b", "YY MM DD hh WVHT\n98 12 31 23 2.4\n")
        );

        Assert.Equal(
            [("1998-12-31T23:00:00Z", 2.4), ("1999-01-01T00:00:00Z", 2.5)],
            table.Rows.Select(row => (row.Time, row["hs"].Value))
        );
    }

    [Fact]
    public async Task The_months_since_the_last_yearly_file_are_fetched_and_stand_over_the_rows_of_the_45_day_file()
    {
        var hours = Weather.Days(100);
        Ndbc.Serve("/data/stdmet/Jan/4603511990.txt.gz", Weather.Ndbc(hours.Where(hour => hour.Time.Month == 1)));
        Ndbc.Serve("/data/stdmet/Feb/4603521990.txt.gz", Weather.Ndbc(hours.Where(hour => hour.Time.Month == 2)));
        Ndbc.Serve("/data/stdmet/Mar/46035.txt", Weather.Ndbc(hours.Where(hour => hour.Time.Month == 3)));

        await using var service = await StartOnAsync([
            .. hours[^(45 * 24)..].Select(hour => hour.Time.Month < 4 ? hour with { Hs = hour.Hs + 0.1 } : hour),
        ]);

        Assert.Equal(
            hours.Select(hour => hour.Hs),
            (await service.RowsAsync("jacket")).Select(row => row.Number("hs"))
        );
    }

    [Fact]
    public async Task A_flat_line_is_found_among_rows_that_lack_the_variable_and_the_neighbours_of_a_gap_pass()
    {
        var stuck = Enumerable
            .Range(0, 6 * 30)
            .Select(i => new Hour(Weather.Start.AddMinutes(10 * i), i % 6 == 0 ? 2 : double.NaN, 5 + (i % 3)));
        var gap = Weather.Days(1).Where((_, hour) => hour is < 8 or > 15);

        var flat = await Cli.RunAsync("inspect", Folder.Write("a", Weather.Ndbc(stuck)), "--json");
        var gapped = await Cli.RunAsync("inspect", Folder.Write("b", Weather.Ndbc(gap)), "--json");

        Assert.Equal(12, flat.Json.Number("variables.hs.flags.pass"));
        Assert.Equal(12, flat.Json.Number("variables.hs.flags.suspect"));
        Assert.Equal(6, flat.Json.Number("variables.hs.flags.fail"));
        Assert.Equal(16, gapped.Json.Number("variables.hs.flags.pass"));
    }

    [Fact]
    public async Task A_station_whose_feed_has_stopped_shows_no_present_figure()
    {
        await using var service = await StartOnAsync(Weather.Days(2));

        Clock.Advance(TimeSpan.FromHours(4));

        var site = await service.UntilAsync("sites/bering", site => AdvanceUnless(site.At("state") == "stale"));
        Assert.Equal("", site.At("assets.0.current.pf_now"));
    }
}

using Plimsoll.Common;
using Plimsoll.Domain.Sea;
using Plimsoll.TestHarness;

namespace Plimsoll.PipelineTests.Feeds;

/// <summary>
/// Faults that users of other tools have reported. Distorted contours are in the tests of that command.
/// </summary>
public sealed class ReportedFaultTests : LiveFixture
{
    [Theory]
    [InlineData("99")]
    [InlineData("99.0")]
    [InlineData("99.000")]
    [InlineData("+99.00")]
    public void A_missing_marker_is_missing_however_it_is_spelled(string marker)
    {
        Assert.Equal(
            [1.5],
            Samples
                .Read($"#YY MM DD hh mm WVHT\n2020 01 01 00 00 {marker}\n2020 01 01 01 00 1.5\n")
                .Values(SeaVariable.Hs)
        );
        Assert.Equal(
            [1.5],
            Samples.Read($"time,hs\n2020-01-01T00:00Z,{marker}\n2020-01-01T01:00Z,1.5\n").Values(SeaVariable.Hs)
        );
    }

    [Fact]
    public void The_archive_and_the_45_day_file_are_read_though_their_columns_differ()
    {
        var hours = Weather.Days(2);

        Assert.All([false, true], realtime =>
            Assert.Equal(
                hours.Select(hour => hour.Hs).Order(),
                Samples.Read(Weather.Ndbc(hours, realtime)).Values(SeaVariable.Hs).Order()
            )
        );
    }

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
    public void A_spectrum_without_a_minute_column_is_read()
    {
        var file = Samples.Read(
            "YY MM DD hh   .050   .100   .150\n96 01 01 05    .00   1.25    .00\n96 01 01 06 999.00 999.00 999.00\n"
        );

        // A triangle of area 0.0625 m2.
        Assert.Equal(
            ("1996-01-01T05:00:00", 1, 10),
            (file.Times()[0], Math.Round(file.Values(SeaVariable.Hs).Single(), 9), file.Values(SeaVariable.Tp).Single())
        );
    }

    [Fact]
    public async Task The_months_since_the_last_yearly_file_are_fetched_and_their_checked_rows_stand_over_the_45_day_ones()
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

        Assert.Equal(
            (12, 12, 6),
            (
                flat.Json.Number("variables.hs.flags.pass"),
                flat.Json.Number("variables.hs.flags.suspect"),
                flat.Json.Number("variables.hs.flags.fail")
            )
        );
        Assert.Equal(16, gapped.Json.Number("variables.hs.flags.pass"));
    }

    [Fact]
    public async Task A_zero_in_the_sample_does_not_break_a_fit()
    {
        var hours = Weather.Days(400);
        async Task<double> LevelAsync(double hs) =>
            (
                await Cli.RunAsync(
                    "contour",
                    Folder.Write("h", Weather.Ndbc(hours.Select((hour, i) => i == 500 ? hour with { Hs = hs } : hour))),
                    "--years",
                    "1",
                    "--out",
                    Folder["out"],
                    "--json"
                )
            )
                .Succeeded()
                .Json.GetProperty("points")
                .EnumerateArray()
                .Max(point => point.Number("0"));

        Assert.Equal(await LevelAsync(double.NaN), await LevelAsync(0));
    }

    [Fact]
    public void A_forecast_of_nothing_but_nulls_is_refused_and_a_variable_of_nulls_is_absent()
    {
        const string Forecast =
            """{"hourly": {"time": ["2020-01-01T00:00"], "wave_height": [HS], "sea_surface_temperature": [null]}}""";

        Assert.Contains(
            "every value is null",
            Assert.Throws<BadInputException>(() => Samples.Read(Forecast.Replace("HS", "null"))).Message
        );
        Assert.Equal(
            [1.5],
            Samples.Read(Forecast.Replace("HS", "1.5")).Observations.Single().Values.Where(double.IsFinite)
        );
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

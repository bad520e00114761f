using System.Text.Json;
using Plimsoll.Statistics;
using Plimsoll.TestHarness;
using static Plimsoll.TestHarness.InventedRecord;

namespace Plimsoll.AccuracyTests.Annual;

/// <summary>
/// pf_year from records with outages, squalls and other steps and cadences, read as a user's files are.
/// </summary>
public class AnnualRecordTests
{
    private const int HoursInYear = 8766;

    [Fact]
    public async Task Storms_in_which_the_wave_sensor_drops_out_are_inferred_from_the_wind()
    {
        var asset = await AssessOutagesAsync(withWind: true, isDown: (hs, wasDown) => hs > (wasDown ? 4 : 6));

        // The truth was counted in 2,000 simulated years. No wave over 6 m is in the record.
        var year = EstimateIn(asset, "a.pf_year");
        Assert.InRange(0.32, year.Low, year.High);
        Assert.InRange(year.Value, 0.1, 0.7);
        Assert.Equal("outages_filled(hs)", asset.At("a.status"));
    }

    [Fact]
    public async Task Without_another_variable_such_outages_make_the_figure_a_lower_bound_that_meets_no_target()
    {
        var asset = await AssessOutagesAsync(withWind: false, isDown: (hs, wasDown) => hs > (wasDown ? 4 : 6));

        Assert.Contains("lower_bound(hs)", asset.At("a.status"));
        Assert.Equal("undecided", asset.At("a.verdict"));
    }

    [Fact]
    public async Task One_outage_that_cuts_off_the_highest_storm_is_enough_for_that()
    {
        var hs = Lognormal(new Random(1), 4 * HoursInYear / 3, 0.55, 0.42, 8);
        hs.AsSpan(Array.IndexOf(hs, hs.Max()) + 1, 40).Fill(double.NaN);
        var record = new InventedRecord(TimeSpan.FromHours(3)) { ["hs"] = hs };

        var asset = await record.AssessAsync("site: s\nstep: 3h\nassets: [{name: a, limit_states: {g: 8.5 - hs}}]");

        Assert.Contains("lower_bound(hs)", asset.At("a.status"));
    }

    [Fact]
    public async Task Outages_at_random_only_shorten_the_record()
    {
        var random = new Random(2);

        var asset = await AssessOutagesAsync(withWind: true, isDown: (_, wasDown) =>
            random.NextDouble() < (wasDown ? 0.9 : 0.01)
        );

        Assert.Equal("ok", asset.At("a.status"));
        Assert.InRange(0.32, asset.Number("a.pf_year_low"), asset.Number("a.pf_year_high"));
    }

    [Fact]
    public async Task Squalls_that_pass_within_a_step_are_counted()
    {
        var random = new Random(1);
        var wind = Lognormal(random, 6 * 9000, Math.Log(6), 0.25, 72);
        double[] squall = [16, 21, 27, 22, 17];
        foreach (var hour in (int[])[700, 3100, 7300])
        {
            squall.CopyTo(wind, 6 * hour);
        }

        var record = new InventedRecord(TimeSpan.FromMinutes(10)) { ["wind_speed"] = wind };
        var asset = await record.AssessAsync("site: s\nassets: [{name: a, limit_states: {g: 25 - wind_speed}}]");

        Check.Near(1 - Math.Exp(-3.0 * HoursInYear / 9000), asset.Number("a.pf_year_counted"), 0.02);
        Assert.True(asset.Number("a.pf_year") >= asset.Number("a.pf_year_counted"));
    }

    [Fact]
    public async Task The_largest_wave_gives_one_figure_at_any_step_and_cadence()
    {
        var hourly = Lognormal(new Random(1), 2 * HoursInYear, 0.55, 0.42, 24);
        async Task<Estimate> YearAsync(string step, int hoursApart)
        {
            var record = new InventedRecord(TimeSpan.FromHours(hoursApart))
            {
                ["hs"] = [.. hourly.Chunk(hoursApart).Select(hours => hours[0])],
            };
            var site =
                $"site: s\nstep: {step}\nhorizons: []\nassets: [{{name: a, limit_states: {{g: '15 - largest_wave(hs, 8)'}}}}]";
            return EstimateIn(await record.AssessAsync(site), "a.pf_year");
        }

        var sparse = await YearAsync("3h", hoursApart: 3);
        var dense = await YearAsync("1h", hoursApart: 1);

        // The largest wave is tabulated to 0.4% for each step, and the rate of failure changes ten times as much.
        Check.Near(sparse.Value, (await YearAsync("10min", hoursApart: 3)).Value, 0.05);
        Check.Near(dense.Value, (await YearAsync("1d", hoursApart: 1)).Value, 0.05);
        Assert.InRange(sparse.Value, dense.Low, dense.High);
    }

    [Fact]
    public async Task A_longer_step_loses_no_peak_of_a_real_buoy()
    {
        async Task<double> YearAsync(string step)
        {
            var site = $"site: s\nstep: {step}\nhorizons: []\nassets: [{{name: a, limit_states: {{g: 11 - hs}}}}]";
            return (await AssessFilesAsync(site, TestData.Bering(1990, 1991, 1992, 1993))).Number("a.pf_year");
        }

        Check.Near(await YearAsync("1h"), await YearAsync("1d"), 0.05);
    }

    // The failures were counted in these 2.5 observed years by another program, in the last value of each hour.
    [Theory]
    [InlineData("14.9 - hs/sqrt((1 - (6/tp)^2)^2 + (0.2*6/tp)^2)", 4)]
    [InlineData("1.8 - hs*(cos((wave_dir - 270)*pi/180) > 0.5)", 7)]
    public async Task A_resonance_and_a_lee_side_at_a_real_buoy_fail_as_often_as_they_did(
        string limitState,
        int failures
    )
    {
        var files = Array.ConvertAll([2012, 2013, 2014], year =>
            TestData.Path($"data/ndbc/stdmet/44095h{year}.txt.gz")
        );

        var asset = await AssessFilesAsync(
            $"site: s\nassets: [{{name: a, limit_states: {{g: '{limitState}'}}}}]",
            files
        );

        Assert.InRange(asset.Number("a.pf_year"), 1 - Math.Exp(-0.9 * failures / 2.5), 1);
    }

    private static async Task<JsonElement> AssessFilesAsync(string siteFile, string[] files)
    {
        using var scratch = new Scratch();
        var outcome = await Cli.RunAsync(["assess", scratch.Write("site.yaml", siteFile), .. files, "--json"]);
        return outcome.Succeeded().Json.GetProperty("assets");
    }

    private static Task<JsonElement> AssessOutagesAsync(bool withWind, Func<double, bool, bool> isDown)
    {
        var random = new Random(1);
        var storms = Weather.Autoregression(random, 8).Take(8 * HoursInYear / 3).ToArray();
        var record = new InventedRecord(TimeSpan.FromHours(3))
        {
            ["hs"] = [.. storms.Select(z => Math.Exp(0.55 + (0.45 * z)))],
        };
        if (withWind)
        {
            record["wind_speed"] =
            [
                .. storms.Zip(Weather.Autoregression(random, 3), (z, own) =>
                    8 * Math.Exp(0.33 * ((0.93 * z) + (0.37 * own)))
                ),
            ];
        }

        var down = false;
        foreach (ref var hs in record["hs"].AsSpan())
        {
            down = isDown(hs, down);
            hs = down ? double.NaN : hs;
        }

        return record.AssessAsync("site: s\nstep: 3h\nassets: [{name: a, target: 0.05, limit_states: {g: 8.5 - hs}}]");
    }
}

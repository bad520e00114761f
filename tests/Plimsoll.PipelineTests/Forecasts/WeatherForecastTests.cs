using System.Text.Json;
using MathNet.Numerics.Distributions;
using Plimsoll.TestHarness;

namespace Plimsoll.PipelineTests.Forecasts;

public class WeatherForecastTests : LiveFixture
{
    private const string Crane = """
        site: bering
        feeds:
          - ndbc: 46035
        assets:
          - name: crane
            limit_states: {swing: 4 - hs}
            weather_window: {length: 12h, below: 0.2, within: 48h}

        """;

    private static readonly List<Hour> Hours = Weather.Days(240);

    [Fact]
    public async Task A_biased_forecast_is_corrected_and_gains_much_skill_and_a_stale_one_is_dropped()
    {
        var last = 24 * 220;

        var guided = await ReplayAsync(Forecasts(0, last));
        var own = (await Weather.ReplayAsync(Crane, Hours)).Table.Rows;

        var scored = Enumerable.Range(24 * 100, last - (24 * 100)).ToList();
        double Failed(int hour) => Hours[(hour + 1)..(hour + 25)].Exists(later => later.Hs >= 4) ? 1 : 0;
        double Brier(List<CsvRow> rows) =>
            scored.Average(hour => Math.Pow(rows[hour]["pf_next_24h"].Value - Failed(hour), 2));
        Assert.True(Brier(guided) < 0.5 * Brier(own), $"{Brier(guided)} against {Brier(own)}");
        Assert.InRange(scored.Sum(hour => guided[hour]["pf_next_24h"].Value) / scored.Sum(Failed), 0.9, 1.1);
        Assert.All(scored, hour => Assert.DoesNotContain("weather_forecast", guided[hour].Status));
        Assert.Equal(last + 19, guided.FindIndex(last, row => row.Status.Contains("pf_next_24h:no_weather_forecast")));
        Assert.Equal(own[^1]["pf_next_24h"].Value, guided[^1]["pf_next_24h"].Value, 0.15);
    }

    [Fact]
    public async Task Until_its_errors_are_learned_a_forecast_can_raise_the_risk_and_never_lowers_it()
    {
        var hours = Hours[..(24 * 60)];
        var calm = hours.FindIndex(24 * 50, hour => hour.Hs < 2);
        var rough = hours.FindIndex(calm + 48, hour => hour.Hs > 4.5);
        string Flat(int issued, double hs)
        {
            var time = hours[issued].Time;
            var lines = Enumerable.Range(0, 12).Select(lead => $"{time:s}Z,{time.AddHours(6 * lead):s}Z,{hs}\n");
            return string.Concat(lines);
        }

        var told = await ReplayAsync($"issue_time,valid_time,hs\n{Flat(calm, 7)}{Flat(rough, 0.5)}", hours);
        var own = (await Weather.ReplayAsync(Crane, hours)).Table.Rows;

        Assert.Equal(own[calm - 1]["pf_next_6h"], told[calm - 1]["pf_next_6h"]);
        Assert.True(own[calm]["pf_next_6h"] < 0.1 && told[calm]["pf_next_6h"] > 0.95);
        Assert.Contains("pf_next_6h:weather_forecast_unproven", told[calm].Status);
        Assert.Contains("weather_window_pf:none_found", told[calm].Status);
        Assert.Equal(own[rough]["pf_next_6h"], told[rough]["pf_next_6h"]);
    }

    [Fact]
    public async Task Later_forecasts_and_the_size_of_the_batches_change_no_earlier_row()
    {
        var hours = Hours[..(24 * 70)];

        var whole = await ReplayAsync(Forecasts(0, 24 * 70), hours);
        var early = await ReplayAsync(Forecasts(0, 24 * 60), hours, "--batch-size", "7");

        Assert.DoesNotContain("weather_forecast", whole[24 * 59].Status);
        Assert.All(new[] { "pf_next_6h", "pf_next_24h_high", "weather_window_in" }, column =>
            Assert.Equal(whole[..(24 * 60)].Select(row => row[column]), early[..(24 * 60)].Select(row => row[column]))
        );
    }

    [Fact]
    public async Task The_weather_windows_that_are_foreseen_stay_calm_as_often_as_promised()
    {
        var rows = await ReplayAsync(Forecasts(0, Hours.Count));

        var foreseen = Enumerable
            .Range(24 * 100, Hours.Count - (24 * 103))
            .Where(hour => rows[hour]["weather_window_in"] is not null)
            .ToList();
        double Spoilt(int hour) =>
            Hours.GetRange(hour + 1 + (int)rows[hour]["weather_window_in"], 12).Exists(later => later.Hs >= 4) ? 1 : 0;
        Assert.All(foreseen, hour => Assert.InRange(rows[hour]["weather_window_pf"].Value, 0, 0.2));
        Assert.True(foreseen.Count(hour => rows[hour]["weather_window_in"] > 0) > 300);
        Assert.InRange(foreseen.Where(hour => rows[hour]["weather_window_in"] > 0).Average(Spoilt), 0.02, 0.2);
        Assert.All(foreseen.Where(hour => Hours[hour].Hs > 5), hour =>
            Assert.True(rows[hour]["weather_window_in"] > 0)
        );
    }

    [Fact]
    public async Task Open_Meteo_is_asked_once_a_poll_and_its_storm_reaches_the_next_row_and_the_log()
    {
        var hours = Hours[..(Hours.FindIndex(24 * 40, hour => hour.Hs < 2) + 1)];
        var times = Enumerable.Range(-24, 120).Select(lead => $"{hours[^1].Time.AddHours(lead):yyyy-MM-ddTHH:mm}");
        string Answer(string name, string unit, double? value)
        {
            var answer = new Dictionary<string, object>
            {
                ["utc_offset_seconds"] = 0,
                ["hourly_units"] = new Dictionary<string, string> { [name] = unit },
                ["hourly"] = new Dictionary<string, object>
                {
                    ["time"] = times,
                    [name] = Enumerable.Repeat(value, 120),
                },
            };
            return JsonSerializer.Serialize(answer);
        }

        Hook.Answer = _ => Task.FromResult<int?>(null);
        Hook.Serve("/v1/marine", Answer("wave_height", "m", 7));
        Hook.Serve("/v1/forecast", Answer("wind_speed_10m", "km/h", null));
        var site =
            Crane
            + "forecast: {open_meteo: {latitude: 57, longitude: -177.7, base_url: 'HOOK_URL', api_key_env: KEY}}\n";
        Variables["KEY"] = "hidden";
        string live;

        await using (var service = await StartOnAsync(hours[..^1], site))
        {
            await Check.EventuallyAsync(() => service.Log.Contains("every value is null"), "a word on the nulls");
            Publish(hours);
            var row = (await ReachAsync(service, hours[^1])).GetProperty("assets")[0].GetProperty("current");

            Assert.True(row.Number("pf_next_6h") > 0.95, $"{row}");
            Assert.DoesNotContain("hidden", service.Log);
            live = await service.TextAsync("/api/v1/sites/bering/risk.csv");
        }

        await using (await StartOnAsync(hours, site))
        {
            var ofPresent = Hook.Requests.Where(request => !request.Query.Contains("previous_day"));
            Assert.Equal(["/v1/marine", "/v1/marine", "/v1/forecast"], ofPresent.Select(request => request.Path));
        }

        var (replayed, _) = await Cli.ReplayAsync(site.Replace("HOOK_URL", Hook.Url), "--log", Folder["data"]);
        Assert.Equal(live, replayed.Text);
    }

    [Theory]
    [InlineData("time,hs\n2020-01-01,2\n", "issue_time and valid_time")]
    [InlineData("issue_time,valid_time,hs\n03/04/2020 00:00,03/04/2020 06:00,2\n", "ambiguous")]
    public async Task A_file_that_is_no_forecast_is_refused_by_check(string text, string words)
    {
        var site = Folder.Write("s.yaml", CraneWith(text));

        var outcome = await Cli.RunAsync("check", site);

        outcome.Refused("f.csv:", words);
    }

    // Issued every six hours, in feet, a quarter too low, with an error that grows with the lead.
    private static string Forecasts(int first, int last)
    {
        var lines = new List<string> { "Issue time (UTC);Valid time (UTC);Wave height (ft)\n" };
        foreach (var issue in Enumerable.Range(first / 6, ((last - first) / 6) + 1))
        {
            var issued = 6 * issue;
            var error = Normal.Sample(new Random(issue), 0, 0.08);
            for (var lead = 0; lead < 28 && issued + (3 * lead) < Hours.Count; lead++)
            {
                var valid = Hours[issued + (3 * lead)];
                var feet = 0.75 * valid.Hs * Math.Exp(error * (0.5 + (lead / 16.0))) / 0.3048;
                lines.Add($"{Hours[issued].Time:s};{valid.Time:s};{feet:F2}\n");
            }
        }

        return string.Concat(lines);
    }

    private string CraneWith(string forecasts) => $"{Crane}forecast: {{csv: '{Folder.Write("f.csv", forecasts)}'}}";

    private async Task<List<CsvRow>> ReplayAsync(string forecasts, List<Hour> hours = null, params string[] flags)
    {
        var (table, _) = await Weather.ReplayAsync(CraneWith(forecasts), hours ?? Hours, flags);
        return table.Rows;
    }
}

using Plimsoll.TestHarness;

namespace Plimsoll.PipelineTests.Forecasts;

public sealed class BacktestCommandTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task Each_storm_is_a_hit_or_a_miss_and_an_alert_without_one_is_a_false_alarm()
    {
        // Calm values vary a little, or quality control would take them for a stuck sensor.
        static Hour Scripted(Hour hour, int i)
        {
            var isStorm = i is (>= 30 and <= 32) or 40 or 41 or 150 or 151 or (>= 200 and <= 205);
            var isGale = i is (>= 25 and < 35) or (>= 90 and < 95) or (>= 202 and < 210);
            return hour with { Hs = isStorm ? 7 : 2 + (0.01 * (i % 7)), Wind = isGale ? 25 : 5 + (0.1 * (i % 5)) };
        }

        var site = SampleSites.With("", "6 - hs") + "alerts: [{name: gale, when: wind_speed, above: 20}]";

        var outcome = await BacktestAsync(site, [WriteWeather(Weather.Days(12).Select(Scripted))], "--json");

        var json = outcome.Succeeded().Json;
        var storms = File.ReadLines(scratch["out/storms.csv"]).Skip(1).Select(line => line.Split(','));
        Assert.Equal(
            ["1990-01-02T06 hit 5", "1990-01-04T18 false_alarm ", "1990-01-07T06 miss ", "1990-01-09T08 miss -2"],
            storms.Select(cells => $"{cells[2][..13]} {cells[4]} {cells[5]}")
        );
        Assert.Equal("1", json.At("alerts.0.hits"));
        Assert.Equal("2", json.At("alerts.0.misses"));
        Assert.Equal("1", json.At("alerts.0.false_alarms"));
        Assert.Equal("5", json.At("alerts.0.median_warning_hours"));
        Assert.Contains("has no row to score", outcome.Error);
    }

    [Fact]
    public async Task Each_level_gets_its_storms_its_warning_and_its_false_alarms_per_observed_year()
    {
        // A gale of 25 m/s begins 2 hours before the storm, and 16 m/s 8 hours before. Another blow has no storm.
        static Hour Scripted(Hour hour, int i)
        {
            var wind = i switch
            {
                >= 48 and < 54 => 25,
                (>= 42 and < 48) or (>= 100 and < 104) => 16,
                _ => 8,
            };
            return hour with { Hs = (i is 50 or 51 ? 6.5 : 4) + (0.01 * (i % 7)), Wind = wind + (0.1 * (i % 3)) };
        }

        var site = SampleSites.With("", "6 - hs") + "alerts: [{name: gale, when: wind_speed, above: 20}]";
        var observed = Weather.Days(12).Select(Scripted).Where((_, i) => i is < 120 or >= 168);

        var outcome = await BacktestAsync(site, [WriteWeather(observed)], "--json");

        var sweep = outcome.Succeeded().Json.GetProperty("alert_levels")[0];
        var byLevel = sweep.GetProperty("levels").EnumerateArray().ToDictionary(score => score.Number("level"));
        string Storms(double level) =>
            $"{byLevel[level].At("caught")} {byLevel[level].At("caught_early")} {byLevel[level].At("median_warning_hours")}";
        Assert.Equal(["1 1 8", "1 0 2"], [Storms(14), Storms(20)]);
        Check.Near(365.25 / 10, byLevel[14].Number("false_alarms_per_year"), 1e-9);
        Assert.Equal(0, byLevel[20].Number("false_alarms_per_year"));
        Check.Near(16.0 / 240, byLevel[14].Number("share_firing"), 1e-9);
        Assert.Contains("1990-01-01 00:00 to 1990-01-12 23:00 UTC", File.ReadAllText(scratch["out/backtest.html"]));
    }

    [Fact]
    public async Task A_period_without_data_is_refused_before_the_replay()
    {
        var outcome = await BacktestAsync(SampleSites.Jacket, [WriteWeather(Weather.Days(2))], "--from", "2003-01-01");

        outcome.Refused("1990-01-02T23");
    }

    private string WriteWeather(IEnumerable<Hour> hours) => scratch.Write("h.txt", Weather.Ndbc(hours));

    private Task<Outcome> BacktestAsync(string site, IEnumerable<string> files, params string[] flags) =>
        Cli.RunAsync(["backtest", scratch.Write("s.yaml", site), .. files, "--out", scratch["out"], .. flags]);
}

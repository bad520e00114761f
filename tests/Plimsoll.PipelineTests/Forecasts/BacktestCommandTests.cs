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
    public async Task A_period_without_data_is_refused_before_the_replay()
    {
        var outcome = await BacktestAsync(SampleSites.Jacket, [WriteWeather(Weather.Days(2))], "--from", "2003-01-01");

        outcome.Refused("1990-01-02T23");
    }

    private string WriteWeather(IEnumerable<Hour> hours) => scratch.Write("h.txt", Weather.Ndbc(hours));

    private Task<Outcome> BacktestAsync(string site, IEnumerable<string> files, params string[] flags) =>
        Cli.RunAsync(["backtest", scratch.Write("s.yaml", site), .. files, "--out", scratch["out"], .. flags]);
}

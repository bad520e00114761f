using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Sea;
using Plimsoll.TestHarness;

namespace Plimsoll.AccuracyTests.Forecasts;

/// <summary>A weather forecast moves the paths in all its variables, to the end of a horizon's last step.</summary>
public sealed class GuidedPathTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("12 - tp", "tp", 8, 14)]
    [InlineData("2 - hs*(angle_between(wave_dir, 0) < 30)", "wave_dir", 100, 355)]
    [InlineData("20 - wind_speed", "wind_speed", 8, 30)]
    [InlineData("pressure - 980", "pressure", 1010, 960)]
    public void A_new_site_hears_in_its_first_hour_of_a_danger_in_the_last_step(
        string limit,
        string variable,
        double usual,
        double harmful
    )
    {
        var sea = ForecastRun.Step(0, new KnownSea(Hs: 3, Tp: 8, WaveDir: 100, WindSpeed: 8));
        sea.Values[(int)SeaVariable.Pressure] = 1010;
        Assessment Forecast(int harmfulHour)
        {
            long[] times = [.. Enumerable.Range(0, 30).Select(hour => (hour * Duration.Hour) + (50 * 60))];
            var values = new Dictionary<string, double[]>
            {
                ["hs"] = Array.ConvertAll(times, _ => 3.0),
                [variable] = [.. times.Select((_, hour) => hour == harmfulHour ? harmful : usual)],
            };
            var issues = new WeatherForecasts([new WeatherForecast(0, times, values)]);
            return ForecastRun.Run(Guided(SampleSites.With("", limit)), [sea], null, issues)[0][0];
        }

        var within = Forecast(harmfulHour: 6);
        var beyond = Forecast(harmfulHour: 7);

        Assert.InRange(within.BlockValues["pf_next_6h"], 0.6, 1);
        Assert.InRange(beyond.BlockValues["pf_next_6h"], 1e-9, 0.1);
        Assert.InRange(beyond.BlockValues["pf_next_24h"], 0.6, 1);
        Assert.Contains("pf_next_6h:weather_forecast_unproven", within.Notes.Select(note => $"{note}"));
    }

    [Fact]
    public void With_a_perfect_forecast_a_crane_on_the_Bering_Sea_misses_no_exceedance()
    {
        var seas = ForecastRun.Hourly(TestData.Bering(2017))[..3000];
        SeaVariable[] variables = [SeaVariable.Hs, SeaVariable.Tp, SeaVariable.WindSpeed, SeaVariable.WaveDir];
        var issues = Enumerable
            .Range(0, (seas.Length / 6) - 8)
            .Select(issue =>
            {
                var ahead = seas[(6 * issue)..((6 * issue) + 48)];
                var values = variables.ToDictionary(
                    variable => variable.Name(),
                    variable => Array.ConvertAll(ahead, sea => sea.Values[(int)variable])
                );
                return new WeatherForecast(ahead[0].Start, Array.ConvertAll(ahead, sea => sea.Time), values);
            });
        var site = SampleSites.With(
            "",
            "if(cos((wave_dir - 270)*pi/180) > 0.707, 4, 3) - hs",
            "12 - tp",
            "15 - wind_speed"
        );
        static bool Fails(double[] sea) =>
            sea[(int)SeaVariable.Hs] >= (double.CosPi((sea[(int)SeaVariable.WaveDir] - 270) / 180) > 0.707 ? 4 : 3)
            || sea[(int)SeaVariable.Tp] >= 12
            || sea[(int)SeaVariable.WindSpeed] >= 15;

        var rows = ForecastRun.Run(Guided(site), seas, hour => hour > 1500, new WeatherForecasts([.. issues]));

        var scored = Enumerable
            .Range(1501, seas.Length - 1600)
            .Where(i =>
                seas[i + 6].Start - seas[i].Start == 6 * Duration.Hour
                && rows[i][0].Notes.All(note => !$"{note}".Contains("no_weather"))
            )
            .ToLookup(
                i => seas[(i + 1)..(i + 7)].Any(sea => Fails(sea.Values)),
                i => rows[i][0].BlockValues["pf_next_6h"]
            );
        Assert.True(scored[true].Count() > 200 && scored[false].Count() > 200);
        Assert.InRange(scored[true].Min(), 0.1, 1);
        Assert.InRange(scored[true].Average(), 0.95, 1);
        var own = ForecastRun.Run(site, seas, hour => hour > 1500);
        var spared = Enumerable
            .Range(1501, seas.Length - 1600)
            .Where(i => !seas[(i + 1)..(i + 7)].Any(sea => Fails(sea.Values)));
        Assert.InRange(scored[false].Average(), 0, spared.Average(i => own[i][0].BlockValues["pf_next_6h"]) / 2);
    }

    private string Guided(string site) =>
        site + $"forecast: {{csv: '{scratch.Write("f.csv", "issue_time,valid_time,hs\n2020-01-01,2020-01-01,1\n")}'}}";
}

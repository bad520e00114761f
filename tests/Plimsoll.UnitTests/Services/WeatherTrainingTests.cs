using Plimsoll.Domain.Sea;
using Plimsoll.Hosting;
using Plimsoll.ModelFit.Forecasts;
using Plimsoll.Models.Forecasts;
using Plimsoll.Models.History;
using Plimsoll.TestHarness;

namespace Plimsoll.UnitTests.Services;

public class WeatherTrainingTests
{
    [Theory]
    [InlineData("wind_speed - 5", true)]
    [InlineData("25 - wind_speed", false)]
    [InlineData("30 - heave - wind_speed", false)]
    public void The_lowest_wind_is_forecast_if_a_calm_fails_an_asset_with_a_response(string formula, bool fearsCalm)
    {
        using var scratch = new Scratch();
        var runs = Enumerable.Range(1, 20).Select(run => $"{0.5 * run},{0.4 * run}");
        scratch.Write("runs.csv", string.Join('\n', runs.Prepend("hs,heave")));
        var text = $$$"""
            site: s
            assets:
              - name: a
                responses: {heave: {inputs: [hs], table: runs.csv}}
                limit_states: {stroke: 8 - heave, wind: {{{formula}}} }
            """;
        var site = SiteLoader.Read(scratch.Write("site.yaml", text)).Site;
        var known = KnownYears.RecordOf(new KnownClimate(ClimateKind.Seasonal, StepHours: 1), seed: 1, years: 1);
        SeaVariable[] all = [.. known.Variables.Union(Predictors.Variables)];
        var unobserved = Array.ConvertAll(known.Times, _ => double.NaN);
        var columns = all.Select(variable => known.Variables.Contains(variable) ? known[variable] : unobserved);
        var record = new SeaRecord(all, known.Times, [.. columns]);

        var model = WeatherTraining.Fit(site, site.Variables, new PastWeather(record, record, [], [], true));

        var lowest = model.Drivers.Select(each => each.Driver).Where(driver => driver.Sign < 0);
        Assert.Equal(fearsCalm ? [SeaVariable.WindSpeed] : [], lowest.Select(driver => driver.Variable));
    }
}

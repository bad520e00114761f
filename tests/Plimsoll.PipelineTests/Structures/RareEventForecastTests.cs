using Plimsoll.TestHarness;

namespace Plimsoll.PipelineTests.Structures;

public class RareEventForecastTests
{
    [Fact]
    public async Task The_forecast_follows_the_weather_where_that_matters_only_with_a_rare_event()
    {
        const string Berg =
            "berg: {distribution: mixture, per: step, parts: ["
            + "{weight: 9999, distribution: constant, value: 0}, "
            + "{weight: 1, distribution: lognormal, mean: 1, sd: 0.3}]}";
        var site = SampleSites.With(Berg, "7 - berg*hs");

        var rows = (await Weather.ReplayAsync($"horizons: [6h]\n{site}", Weather.Days(200))).Table.Rows;

        // Capacities that are drawn once play no part, so the steps' probabilities add up.
        double Followed(int step) => rows[(step + 1)..(step + 7)].Sum(row => row["pf_now"].Value);
        double Forecast(int step) => rows[step]["pf_next_6h"].Value;
        var calmAndRough = Enumerable.Range(2400, rows.Count - 2406).GroupBy(step => rows[step]["hs"].Value > 4.5);
        Assert.All(calmAndRough, steps => Check.Near(steps.Sum(Followed), steps.Sum(Forecast), 0.3));
    }
}

using Plimsoll.TestHarness;

namespace Plimsoll.PipelineTests.Forecasts;

public class HorizonTests
{
    [Theory]
    [InlineData("1h", "horizons: [3h, 2d]", "pf_next_48h", "pf_next_2d")]
    [InlineData("3h", "", "pf_next_1d", "pf_next_24h")]
    [InlineData("20min", "horizons: [40min, 6h]", "pf_next_40min", "pf_next_40min")]
    public async Task Any_horizon_and_step_gets_its_column_and_its_alerts(
        string step,
        string horizons,
        string watched,
        string column
    )
    {
        var alerts = $"alerts: [{{name: a, when: {watched}, above: 0.6}}]";
        var site = SampleSites.With("", "4 - hs") + $"step: {step}\n{horizons}\n{alerts}";
        var hours =
            step == "20min"
                ? Weather.Days(150).Select((hour, i) => hour with { Time = Weather.Start.AddMinutes(20 * i) })
                : Weather.Days(70);

        var (table, _) = await Weather.ReplayAsync(site, hours);

        var firstMonth = table.Rows.TakeWhile(row => string.CompareOrdinal(row.Time, "1990-01-30") < 0);
        Assert.All(firstMonth, row =>
        {
            Assert.Null(row[column]);
            Assert.Contains($"{column}:too_little_data", row.Status);
        });
        Assert.All(table.Rows[^100..], row =>
        {
            Assert.True(row[$"{column}_low"] <= row[column]);
            Assert.True(row[column] <= row[$"{column}_high"]);
            Assert.Contains($"{column}:short_record", row.Status);
        });
        Assert.Contains(table.Alerts, cells => cells is [_, _, "a", "firing", _, var figure, ..] && figure == column);
    }

    [Fact]
    public async Task A_wave_sensor_that_dies_in_a_storm_widens_the_forecast_and_clears_no_alert()
    {
        var hours = Weather.Days(100);
        var storm = hours.FindIndex(24 * 70, hour => hour.Hs > 5);
        var blind = hours.Select((hour, i) => i > storm ? hour with { Hs = double.NaN, Tp = double.NaN } : hour);

        var (table, _) = await Weather.ReplayAsync(
            SampleSites.With("", "4 - hs") + "alerts: [{name: a, when: pf_next_6h, above: 0.5}]",
            blind
        );

        Assert.All(table.Rows[(storm + 1)..], row => Assert.Contains("pf_next_6h:inferred(hs)", row.Status));
        Assert.True(table.Rows[(storm + 1)..].Min(row => row["pf_next_6h"]) < 0.2);
        Assert.Equal("firing", table.Alerts[^1][3]);
        Assert.InRange(table.Rows[(storm + 48)..].Average(row => row["pf_next_6h"].Value), 0.15, 0.6);
    }
}

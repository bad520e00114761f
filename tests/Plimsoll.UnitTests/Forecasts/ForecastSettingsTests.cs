using Plimsoll.Hosting;
using Plimsoll.TestHarness;

namespace Plimsoll.UnitTests.Forecasts;

public class ForecastSettingsTests
{
    [Theory]
    [InlineData("horizons: [30min]", "from 1h")]
    [InlineData("horizons: [24h, 1d]", "repeats")]
    [InlineData("alerts: [{name: a, when: pf_next_12h, above: 0.1}]", "horizons: [6h, 24h, 12h]")]
    [InlineData("alerts: [{name: a, when: weather_window_in, above: 6}]", "'weather_window' block")]
    [InlineData("forecast: {stale_after: 6h}", "exactly one of csv and open_meteo")]
    [InlineData("forecast: {open_meteo: {latitude: 100, longitude: 0}}", "degrees north")]
    [InlineData("    weather_window: {length: 12h, below: 5}", "0.05 for 5%")]
    public void A_faulty_setting_is_refused_with_a_mend(string line, string words) =>
        Assert.Contains(words, Assert.Single(SiteLoader.Parse("s.yaml", SampleSites.Jacket + line).Errors));
}

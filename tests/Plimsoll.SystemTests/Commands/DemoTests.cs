using System.Text.RegularExpressions;
using Plimsoll.TestHarness;

namespace Plimsoll.SystemTests.Commands;

public class DemoTests
{
    [Fact]
    public async Task The_dashboard_shows_a_labelled_storm_building()
    {
        await using var demo = await Service.StartAsync(["demo", "--speed", "36000"]);

        var calm = await demo.UntilAsync("sites/synthetic-demo", site =>
            string.CompareOrdinal(site.At("last_observation"), "2024-11") > 0
        );
        var storm = await demo.UntilAsync("sites/synthetic-demo", site =>
            site.Number("assets.0.current.pf_now") > 1e-3
        );
        await using var browser = await Browser.OpenAsync(new Uri(demo.Http.BaseAddress, "#synthetic-demo/mooring"));

        Assert.True(calm.Number("assets.0.current.pf_now") < 1e-6);
        Assert.StartsWith("2024-11-0", storm.At("last_observation"));
        await browser["#banner"].ToContainTextAsync("Synthetic data");
        await browser["#cards"].ToContainTextAsync("Fatigue life used");
        await browser["#gaidai"].ToContainTextAsync("peaks of the sensors");
        await browser[".js-plotly-plot"].ToHaveCountAsync(8);
    }

    [Fact]
    public async Task Its_report_draws_every_plot_with_no_network()
    {
        using var scratch = new Scratch();

        (await Cli.RunAsync("demo", "--out", scratch["out"])).Succeeded();

        // Every figure is given. A strong asset fails beyond the record, and a calm's forecast is at the floor.
        var lastRows = new RiskTable(File.ReadAllText(scratch["out/risk.csv"])).Rows[^2..];
        Assert.All(lastRows.SelectMany(row => row.Status.Split(';')), note =>
            Assert.Matches(@"^(ok|pf_year:extrapolated|pf_next_\w+:upper_bound)$", note)
        );
        Assert.True(new RiskTable(File.ReadAllText(scratch["out/sensors.csv"])).Rows[^1]["fatigue_used"] > 0.1);
        var page = await Browser.RenderAsync(new Uri(scratch["out/report.html"]));
        Assert.Equal(20, Regex.Count(page, "js-plotly-plot"));
        Assert.Contains("Synthetic data", page);
        Assert.Contains("Worst storms", page);
    }
}

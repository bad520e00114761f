using System.Globalization;
using System.Text.RegularExpressions;
using Plimsoll.TestHarness;

namespace Plimsoll.SystemTests.Commands;

public class DemoTests
{
    // With PLIMSOLL_PICTURES set to a folder, this also takes the manual's picture.
    [Fact]
    public async Task It_opens_on_its_jacket_with_a_labelled_storm_coming()
    {
        await using var demo = await Service.StartAsync(["demo", "--speed", "1"]);
        await demo.UntilAsync("sites/synthetic-demo", site => site.At("last_observation") == "2024-11-01T00:00:00Z");

        await using var browser = await Browser.OpenAsync(demo.Http.BaseAddress);

        await browser["#banner"].ToContainTextAsync("Synthetic data");
        await browser["#answer-risk strong"].ToContainTextAsync("Yes: jacket");
        await browser["#answer-peak strong"].ToContainTextAsync(new Regex("Sat 2|Sun [01]"));
        await browser["#answer-work"].ToContainTextAsync("Can lift start now?✓ Go");
        await browser["#present h2"].ToContainTextAsync("jacket");
        await browser["#fans .js-plotly-plot"].ToHaveCountAsync(3);
        await TakePictureAsync(browser);

        await browser.Page.ClickAsync("#fleet a[href$='/mooring']");
        await browser[".card:has-text('Fatigue life used') .source"].ToHaveTextAsync("from sensors");
        await browser[".card:has-text('Failure within a year') .source"].ToHaveTextAsync("from a model");
        await browser["#gaidai"].ToContainTextAsync("peaks of the sensors");
    }

    [Fact]
    public async Task Its_warning_comes_before_its_storm_and_its_report_draws_every_plot_with_no_network()
    {
        using var scratch = new Scratch();

        (await Cli.RunAsync("demo", "--out", scratch["out"])).Succeeded();

        DateTime FirstFiring(string alert)
        {
            var line = File.ReadLines(scratch["out/alerts.csv"]).First(line => line.Contains($",{alert},firing,"));
            return DateTime.Parse(line.Split(',')[0], CultureInfo.InvariantCulture);
        }

        Assert.InRange((FirstFiring("storm") - FirstFiring("storm coming")).TotalHours, 12, 48);

        // Every figure is given. The record is of a year, and a calm's forecast is at the floor.
        var lastRows = new RiskTable(File.ReadAllText(scratch["out/risk.csv"])).Rows[^2..];
        Assert.All(lastRows.SelectMany(row => row.Status.Split(';')), note =>
            Assert.Matches(
                @"^(ok|\w+:(extrapolated|short_record|governed_by\(line\d\))|pf_next_\w+:upper_bound)$",
                note
            )
        );
        Assert.True(new RiskTable(File.ReadAllText(scratch["out/sensors.csv"])).Rows[^1]["fatigue_used"] > 0.1);
        var page = await Browser.RenderAsync(new Uri(scratch["out/report.html"]));
        Assert.Equal(11, Regex.Count(page, "js-plotly-plot"));
        Assert.Contains("Synthetic data", page);
        Assert.Contains("Worst storms", page);
    }

    private static async Task TakePictureAsync(Browser browser)
    {
        if (Environment.GetEnvironmentVariable("PLIMSOLL_PICTURES") is { } folder)
        {
            await browser.Page.ScreenshotAsync(new() { Path = Path.Combine(folder, "dashboard.png") });
        }
    }
}

using Plimsoll.TestHarness;

namespace Plimsoll.SystemTests.Structures;

public class ExampleTests
{
    [Theory]
    [InlineData("jacket", "pf_next_24h", "Failure in this 1h step")]
    [InlineData("semi-submersible", "pf_of_portlight", "The components likeliest to fail")]
    [InlineData("moored-vessel", "gaidai_pf", "Fatigue life used")]
    [InlineData("ice-platform", "pf_window", "Resilience index")]
    [InlineData("pipeline", "pipe_pf_year", "The pipe has failed since its inspection")]
    [InlineData("riser", "riser_damage", "The riser's fatigue damage")]
    public async Task An_example_runs_by_the_command_in_its_heading_and_says_that_it_is_illustrative(
        string name,
        string figure,
        string shown
    )
    {
        using var scratch = new Scratch();
        var heading = File.ReadLines(Path.Combine(TestData.Repository, "examples", $"{name}.yaml")).Take(2).ToList();
        var command = heading[1]
            .Split(' ', StringSplitOptions.RemoveEmptyEntries)[2..]
            .Select(word =>
                word == "out" ? scratch["out"]
                : word.StartsWith("examples/") ? Path.Combine(TestData.Repository, word)
                : word
            );

        var outcome = (await Cli.RunAsync([.. command])).Succeeded();

        Assert.Contains("illustrative", heading[0]);
        Assert.DoesNotContain("warning", outcome.Error);
        Assert.Contains(new RiskTable(File.ReadAllText(scratch["out/risk.csv"])).Rows, row =>
            row[figure] is > 1e-7 and < 1
        );
        Assert.Matches(
            $"<(h3|p class=\"quiet\")>{shown}",
            await Browser.RenderAsync(new Uri(scratch["out/report.html"]))
        );
    }

    [Fact]
    public async Task The_forecast_follows_the_weather_where_that_matters_only_with_a_rare_event()
    {
        var site = SampleSites.With(
            "berg: {distribution: mixture, per: step, parts: [{weight: 9999, distribution: constant, value: 0}, {weight: 1, distribution: lognormal, mean: 1, sd: 0.3}]}",
            "7 - berg*hs"
        );

        var rows = (await Weather.ReplayAsync($"horizons: [6h]\n{site}", Weather.Days(200))).Table.Rows;

        // Capacities that are drawn once play no part, so the steps' probabilities add up.
        var pairs = Enumerable
            .Range(2400, rows.Count - 2406)
            .Select(i =>
                (
                    Hs: rows[i]["hs"].Value,
                    Forecast: rows[i]["pf_next_6h"].Value,
                    Followed: rows[(i + 1)..(i + 7)].Sum(row => row["pf_now"].Value)
                )
            );
        Assert.All(pairs.GroupBy(pair => pair.Hs > 4.5), same =>
            Check.Near(same.Sum(pair => pair.Followed), same.Sum(pair => pair.Forecast), 0.3)
        );
    }
}

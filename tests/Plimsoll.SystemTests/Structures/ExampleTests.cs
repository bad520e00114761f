using Plimsoll.TestHarness;

namespace Plimsoll.SystemTests.Structures;

public class ExampleTests
{
    [Theory]
    [InlineData("jacket", "pf_next_24h", "Failure in this 1h step")]
    [InlineData("semi-submersible", "pf_of_portlight", "The components likeliest to fail")]
    [InlineData("moored-vessel", "gaidai_pf", "Fatigue life used")]
    [InlineData("spread-mooring", "pf_of_mooring", "The components likeliest to fail")]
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
        var words = heading[1].Split(' ', StringSplitOptions.RemoveEmptyEntries)[2..];
        string Located(string word) =>
            word switch
            {
                "out" => scratch["out"],
                _ when word.StartsWith("examples/") => Path.Combine(TestData.Repository, word),
                _ => word,
            };

        var outcome = (await Cli.RunAsync([.. words.Select(Located)])).Succeeded();

        Assert.Contains("illustrative", heading[0]);
        Assert.DoesNotContain("warning", outcome.Error);
        var table = new RiskTable(File.ReadAllText(scratch["out/risk.csv"]));
        Assert.Contains(table.Rows, row => row[figure] is > 1e-7 and < 1);
        var report = await Browser.RenderAsync(new Uri(scratch["out/report.html"]));
        Assert.Matches($"<(figcaption|p class=\"quiet\")>{shown}", report);
    }
}

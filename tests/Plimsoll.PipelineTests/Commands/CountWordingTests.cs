using Plimsoll.TestHarness;

namespace Plimsoll.PipelineTests.Commands;

/// <summary>A noun agrees with the count before it.</summary>
public sealed class CountWordingTests : IDisposable
{
    private const string OneRow = "time,hs (m),tz (s)\n2020-01-01T00:00Z,2,6\n";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("", "with 0 alert rules and 0 hooks.")]
    [InlineData("alerts: [{name: storm, when: hs, above: 8}]", "with 1 alert rule and 0 hooks.")]
    [InlineData(
        "alerts: [{name: storm, when: hs, above: 8}]\nhooks: [{webhook: 'http://127.0.0.1:9093/hook'}]",
        "with 1 alert rule and 1 hook."
    )]
    public async Task Check_counts_the_rules_and_the_hooks(string keys, string words)
    {
        var outcome = await Cli.RunAsync("check", scratch.Write("s.yaml", SampleSites.Jacket + keys));

        Assert.Contains(words, outcome.Succeeded().Out);
    }

    [Theory]
    [InlineData("", ": 1 row from")]
    [InlineData("2020-01-01T01:00Z,3,7\n", ": 2 rows from")]
    [InlineData("", "0 repeated times, 0 skipped lines, 0 skipped fields")]
    public async Task Inspect_counts_the_rows(string furtherRows, string words)
    {
        var outcome = await Cli.RunAsync("inspect", scratch.Write("d.csv", OneRow + furtherRows));

        Assert.Contains(words, outcome.Succeeded().Out);
    }

    [Fact]
    public async Task A_fit_that_is_refused_counts_the_hours()
    {
        var outcome = await Cli.RunAsync("fit", scratch.Write("d.csv", OneRow), "--vars", "hs,tz");

        Assert.Equal(2, outcome.Exit);
        Assert.Contains("in only 1 hour, and at least 30 are needed", outcome.Error);
    }
}

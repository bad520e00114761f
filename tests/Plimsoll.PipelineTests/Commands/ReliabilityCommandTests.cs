using Plimsoll.Reliability.Methods;
using Plimsoll.TestHarness;

namespace Plimsoll.PipelineTests.Commands;

public class ReliabilityCommandTests
{
    private const string Variables = """
        variables:
          r: {distribution: normal, mean: 4, sd: 1}
          s: {distribution: normal, mean: 2, sd: 1}
          t: {distribution: normal, mean: 0, sd: 1}

        """;

    public static TheoryData<string> Methods => [.. NamedMethodSolver.Methods];

    [Theory]
    [MemberData(nameof(Methods))]
    public async Task Every_method_solves_resistance_minus_load(string method)
    {
        var json = (await RunAsync($"{Variables}limit_state: r - s", "--method", method, "--json")).Succeeded().Json;

        Check.Near(0.0786496, json.Number("pf"), 0.05);
        Assert.Equal(0.5, json.Number("importance.r"), 0.1);
        Assert.Equal(method is "form" or "sorm" or "pce" or "apce", json.At("low") == "");
    }

    [Fact]
    public async Task The_example_has_its_probability_and_is_driven_by_the_waves()
    {
        var example = Path.Combine(TestData.Repository, "examples", "problems", "leg.yaml");

        var outcome = await Cli.RunAsync("reliability", example, "--json");

        var json = outcome.Succeeded().Json;
        Check.Near(1.070e-6, json.Number("pf"), 0.1);
        Assert.Equal("hs", json.GetProperty("importance").EnumerateObject().First().Name);
    }

    [Theory]
    [InlineData("auto")]
    [InlineData("mc")]
    [InlineData("is")]
    [InlineData("subset")]
    [InlineData("ak-mcs")]
    public async Task Where_no_failure_is_seen_there_is_a_bound_and_a_warning(string method)
    {
        var problem = $"{Variables}limit_state: 1 + abs(r - s)";

        var outcome = await RunAsync(problem, "--method", method, "--samples", "2000", "--json");

        var json = outcome.Succeeded().Json;
        Assert.Equal(0, json.Number("low"));
        Assert.True(json.Number("pf") > 0);
        Assert.Contains("bound", outcome.Error);
    }

    private static async Task<Outcome> RunAsync(string problem, params string[] flags)
    {
        using var scratch = new Scratch();
        return await Cli.RunAsync(["reliability", scratch.Write("p.yaml", problem), .. flags]);
    }
}

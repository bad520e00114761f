using Plimsoll.TestHarness;

namespace Plimsoll.UnitTests.Commands;

public class ReliabilityRefusalTests
{
    private const string VariablesLine =
        "variables: {r: {distribution: normal, mean: 4, sd: 1}, s: {distribution: normal, mean: 2, sd: 1}, "
        + "t: {distribution: normal, mean: 0, sd: 1}}\n";

    [Theory]
    [InlineData("limit_state: r - z", "p.yaml:2", "'z'")]
    [InlineData("limit_stat: r - s", "p.yaml:2", "limit_state")]
    [InlineData(
        "limit_state: r\ncorrelations: [{between: [r, s], pearson: 0.9}, {between: [s, t], pearson: 0.9}]",
        "p.yaml:3",
        "contradict"
    )]
    [InlineData(
        "limit_state: r\nvine: {order: [r, s], pairs: [{between: [r, s], family: gumbel, parameter: 0.5}]}",
        "p.yaml:3",
        "between 1 and 50"
    )]
    public async Task A_fault_is_refused_with_its_line(string rest, string place, string words)
    {
        using var scratch = new Scratch();

        var outcome = await Cli.RunAsync("reliability", scratch.Write("p.yaml", VariablesLine + rest));

        outcome.Refused(place, words);
    }
}

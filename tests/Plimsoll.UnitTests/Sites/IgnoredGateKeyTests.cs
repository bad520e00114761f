using Plimsoll.Hosting;

namespace Plimsoll.UnitTests.Sites;

public class IgnoredGateKeyTests
{
    [Theory]
    [InlineData("all: [a, b], at_least: 1", "top.at_least has no effect")]
    [InlineData("any: [a, b], at_least: 2", "top.at_least has no effect")]
    [InlineData("all: [a, b], table: [0, 1, 1, 1]", "top.table has no effect")]
    [InlineData("at_least: 2, of: [a, b], table: [0, 1, 1, 1]", "top.table has no effect")]
    public void A_key_that_its_gate_ignores_gets_a_warning(string gate, string words) =>
        Assert.Contains(Warnings(gate), warning => warning.Contains(words, StringComparison.Ordinal));

    [Theory]
    [InlineData("at_least: 1, of: [a, b]")]
    [InlineData("given: [a, b], table: [0, 1, 1, 1]")]
    public void A_key_beside_its_own_gate_gets_none(string gate) =>
        Assert.DoesNotContain(Warnings(gate), warning => warning.Contains("no effect", StringComparison.Ordinal));

    private static IReadOnlyList<string> Warnings(string gate)
    {
        var file = SiteLoader.Parse(
            "site.yaml",
            $$"""
            site: test
            assets:
              - name: rig
                network:
                  fails_with: top
                  components:
                    a: {probability: 0.1}
                    b: {probability: 0.1}
                    top: { {{gate}} }
            """
        );

        Assert.Empty(file.Errors);
        return file.Warnings;
    }
}

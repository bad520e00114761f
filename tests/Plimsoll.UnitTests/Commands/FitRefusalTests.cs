using Plimsoll.TestHarness;

namespace Plimsoll.UnitTests.Commands;

public sealed class FitRefusalTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("--families frnak", "frank")]
    [InlineData("--vars hs,hs", "different names")]
    [InlineData("--vars hs,tz", "have no tz")]
    [InlineData("--vars hs,wnd_speed", "Did you mean")]
    [InlineData("--uniform", "between 0 and 1")]
    [InlineData("--samples 5", "needs --out")]
    [InlineData("--years 0", "return periods")]
    public async Task A_faulty_request_is_refused_with_a_mend(string flags, string words)
    {
        var data = scratch.Write("h.txt", Weather.Ndbc(Weather.Days(5)));

        var outcome = await Cli.RunAsync(["fit", data, .. flags.Split(' ')]);

        outcome.Refused(words);
    }

    [Theory]
    [InlineData("[1", "no model")]
    [InlineData("""{"plimsoll_model": 2}""", "format 2")]
    [InlineData("""{"plimsoll_model": 1, "vine": {"order": [0, 1], "trees": [[null]]}}""", "no model")]
    [InlineData(
        """
            {"structure": {"order": [1, 2], "array": {"data": [[2]]}},
            "pair copulas": {"tree0": {"pc0": {"fam": "BB8"}}}}
            """,
        "BB8"
    )]
    [InlineData(
        """
            {"structure": {"order": [1, 2], "array": {"data": [[2]]}},
            "pair copulas": {"tree0": {"pc0": {"fam": "Gumbel", "rot": 0, "par": {"data": [0.5]}}}}}
            """,
        "between 1 and 50"
    )]
    [InlineData("""{"structure": {"order": [1, 2], "array": {"data": []}}}""", "has 2 variables")]
    public async Task A_faulty_model_is_refused_with_its_cause(string text, string words)
    {
        var data = scratch.Write("h.txt", Weather.Ndbc(Weather.Days(5)));

        var outcome = await Cli.RunAsync("fit", data, "--model", scratch.Write("m.json", text));

        outcome.Refused("m.json", words);
    }
}

using Plimsoll.TestHarness;

namespace Plimsoll.PipelineTests.Studies;

/// <summary>A design study says so when a motion's table leaves out the periods of storms.</summary>
public sealed class ShortMotionTableTests : IDisposable
{
    private const string Extremes = "--of lift --given hs=5 --given tp=9 --years 1 --samples 5000";
    private const string Optimize = "--vary hs=0.5:10 --given tp=9 --maximize hs --target 0.01 --per step";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("extremes", Extremes, 12, true)]
    [InlineData("extremes", Extremes, 30, false)]
    [InlineData("optimize", Optimize, 12, true)]
    [InlineData("optimize", Optimize, 30, false)]
    public async Task A_table_that_ends_among_the_periods_of_storms_gets_a_warning(
        string command,
        string flags,
        int longestPeriod,
        bool warns
    )
    {
        var rao = scratch.Write("rao.csv", $"period,amplitude\n{longestPeriod},1\n11,1\n5,1\n2,0");
        var site = $$$"""
            site: test
            assets:
              - name: a
                motions: {heave: {rao: '{{{rao}}}'}}
                formulas: {lift: "heave(hs, tp)"}
                limit_states: {stroke: "3 - heave(hs, tp)"}
            """;

        var outcome = await Cli.RunAsync([command, scratch.Write("s.yaml", site), "--json", .. flags.Split(' ')]);

        Assert.Equal(warns, outcome.Succeeded().Json.At("warnings").Contains("does not cover the periods of storms"));
    }
}

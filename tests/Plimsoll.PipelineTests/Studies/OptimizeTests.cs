using MathNet.Numerics.Distributions;
using Plimsoll.TestHarness;

namespace Plimsoll.PipelineTests.Studies;

/// <summary>The optimize command, against closed forms and the stream.</summary>
public sealed class OptimizeTests : IDisposable
{
    private const string ScaledSite = """
        site: test
        assets:
          - name: a
            variables: {size: 1, capacity: {distribution: lognormal, mean: 14, sd: 1.4}}
            limit_states: {g: size*capacity - hs}
        """;

    private readonly Scratch scratch = new();

    public static TheoryData<string, double, double> OperatingLimits =>
        new()
        {
            { "capacity - hs", 1e-4, LogNormal.WithMeanVariance(14, 1.96).InverseCumulativeDistribution(1e-4) },
            { "9.5 - hs + 0*capacity", 0.01, 9.5 },
        };

    public void Dispose() => scratch.Dispose();

    [Theory]
    [MemberData(nameof(OperatingLimits))]
    public async Task The_highest_operating_limit_is_just_below_the_exact_one(
        string margin,
        double target,
        double exact
    )
    {
        var site = scratch.Write("s.yaml", ScaledSite.Replace("size*capacity - hs", margin));

        var outcome = await OptimizeAsync([site], $"--vary hs=0:20 --maximize hs --target {target} --per step --json");

        Assert.InRange(outcome.Succeeded().Json.Number("design.hs"), 0.99 * exact, exact);
    }

    [Fact]
    public async Task A_design_for_an_annual_target_gets_that_probability_from_the_stream()
    {
        var hours = Weather.Days(2 * 365);
        string[] files = [scratch.Write("s.yaml", ScaledSite), scratch.Write("h.txt", Weather.Ndbc(hours))];

        var outcome = await OptimizeAsync(files, "--vary size=0.5:4 --minimize size --target 0.05 --per year --json");

        var designed = ScaledSite.Replace("size: 1", $"size: {outcome.Succeeded().Json.At("design.size")}");
        var replay = await Weather.ReplayAsync($"horizons: []\n{designed}", hours);
        Check.Near(0.05, replay.Table.Rows[^1]["pf_year"].Value, 0.25);
    }

    [Theory]
    [InlineData("--vary size=0.1:0.5 --given hs=8 --minimize size --per step", "no design within these ranges")]
    [InlineData("--vary size=1:2 --minimize size --per step", "Name data files")]
    [InlineData("--vary size=1:2 --given hs=8 --minimize size --per year", "none can be fixed")]
    [InlineData("--vary sise=1:2 --minimize size --per step", "Did you mean 'size'")]
    [InlineData("--vary size=2:1 --minimize size --per step", "the lower end first")]
    [InlineData("--vary size=1:2 --given hs=8 --minimize capacity --per step", "reads a random variable")]
    public async Task A_study_that_cannot_be_done_says_why(string flags, string words)
    {
        var outcome = await OptimizeAsync([scratch.Write("s.yaml", ScaledSite)], $"--target 1e-3 {flags}");

        outcome.Refused(words);
    }

    /// <param name="arguments">Those that may hold spaces, as paths can.</param>
    /// <param name="flags">The others, between spaces.</param>
    private static Task<Outcome> OptimizeAsync(string[] arguments, string flags) =>
        Cli.RunAsync(["optimize", .. arguments, .. flags.Split(' ')]);
}

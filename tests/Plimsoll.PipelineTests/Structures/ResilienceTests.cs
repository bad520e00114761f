using Plimsoll.TestHarness;

namespace Plimsoll.PipelineTests.Structures;

public sealed class ResilienceTests : LiveFixture
{
    private static string Pipeline => File.ReadAllText(Path.Combine(TestData.Repository, "examples", "pipeline.yaml"));

    [Fact]
    public async Task An_inspection_and_a_repair_from_the_command_line_change_the_live_figures()
    {
        var site =
            SampleSites.Jacket
            + "    resilience: {acceptable_reliability: 0.9, delay: 1y, repair: 1y, since: 1980-01-01}\n"
            + Pipeline[Pipeline.IndexOf("  - name: export", StringComparison.Ordinal)..]
                .Replace("2005-02-06", "1970-01-01");
        var hours = Weather.Days(2);
        await using var service = await StartOnAsync(hours[..^1], site);
        Task<Outcome> RecordAsync(params string[] what) =>
            Cli.RunAsync(["record", .. what, "--url", $"{service.Http.BaseAddress}"]);
        Task<Outcome> RecordDefectsAsync(string rows)
        {
            var defects = Folder.Write("d.csv", $"depth,depth_cov,length,length_cov\n{rows}");
            return RecordAsync("inspection", "bering", "export line", "--defects", defects);
        }

        var before = await service.GetAsync("sites/bering");
        Assert.Equal(1.15e-3, before.Number("assets.1.current.pipe_pf"), 3e-4);

        (await RecordAsync("inspection", "bering", "jacket")).Refused("Say what was found");
        (await RecordAsync("repair", "bering", "export line")).Refused("no resilience block");
        (await RecordDefectsAsync("14.2,0.05,x,0.1\n1,0.1,1,0.1")).Refused("d.csv:2");
        (await RecordDefectsAsync("13.98,0.001,10,0.1")).Succeeded();
        var inTheFuture = await RecordAsync("inspection", "bering", "jacket", "--sound", "--time", "1990-01-02T23:00Z");
        inTheFuture.Refused("in the past");
        (await RecordAsync("repair", "bering", "jacket", "--time", "1990-01-02T20:00Z")).Succeeded();
        Publish(hours);

        // A year's growth takes that defect through the median wall.
        var state = await ReachAsync(service, hours[^1]);
        Assert.Equal(0.5, state.Number("assets.1.current.pipe_pf_leak"), 0.02);
        Assert.True(before.Number("assets.0.current.coverage") < 1e-3);
        Assert.Equal(1, state.Number("assets.0.current.coverage"));
    }
}

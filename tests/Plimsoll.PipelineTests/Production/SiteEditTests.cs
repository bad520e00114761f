using Plimsoll.TestHarness;
using Plimsoll.TestHarness.Accidents;

namespace Plimsoll.PipelineTests.Production;

/// <summary>Site files come, change and go while the storm alert of the site alpha is firing.</summary>
public sealed class SiteEditTests : IAsyncLifetime
{
    private static readonly (string, string) Typo = ("overload: capacity", "overload: capacty");

    private Installation plant;

    public async ValueTask InitializeAsync()
    {
        plant = await Installation.CreateAsync("alpha", "bravo");
        await plant.StartAsync();
        await plant.LiveThroughAsync("alpha", 10, 12);
        await plant.HearsAsync("alpha", "storm firing");
    }

    public ValueTask DisposeAsync() => plant.DisposeAsync();

    [Fact]
    public async Task An_edit_makes_the_newest_row_again_and_a_moved_hook_hears_what_is_firing()
    {
        plant.WriteSite("alpha", ("capacity - hs", "capacity - 1.2*hs"), ("/hook", "/moved"));

        await plant.ShowsAsync("alpha", "pf_now", SampleSites.JacketFailure(1.2 * 12));
        await plant.HearsAsync("alpha", "storm firing", "/moved");
        Assert.Equal("storm firing", plant.Pager.Story("alpha"));
    }

    [Theory]
    [InlineData("overload: capacity", "overload: capacty", "capacty")]
    [InlineData("stale_after: 3h", "step: 30min", "step")]
    [InlineData("hooks: [", "hooks: [{slack_env: NOT_SET}, ", "NOT_SET")]
    public async Task A_faulty_edit_keeps_the_old_file_even_across_a_restart_and_says_so_until_it_is_mended(
        string sound,
        string faulty,
        string named
    )
    {
        plant.WriteSite("alpha", (sound, faulty));

        await plant.HearsAsync("alpha", "storm firing, service_fault firing");
        Assert.Matches($"alpha.yaml.*{named}", plant.Pager.Heard("alpha")[1].Summary);
        await plant.StopAsync();
        await plant.StartAsync();
        await plant.LiveThroughAsync("alpha", 13);
        plant.WriteSite("alpha");
        await plant.HearsAsync("alpha", "storm firing, service_fault firing, service_fault resolved");
    }

    [Fact]
    public async Task A_new_file_with_a_typo_parks_its_own_site_and_tells_its_hooks_and_runs_once_it_is_mended()
    {
        plant.WriteSite("charlie", Typo);

        await plant.HearsAsync("charlie", "site_parked firing");
        await plant.UntilAsync("charlie", view => view.At("state") == "parked", "parked");
        Assert.Contains("charlie.yaml", plant.Pager.Heard("charlie")[0].Summary);
        plant.WriteSite("charlie");
        await plant.HearsAsync("charlie", "site_parked firing, site_parked resolved");
        await plant.LiveThroughAsync("charlie", 4);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_removed_site_ends_its_alerts_with_that_reason_and_they_fire_again_if_it_comes_back(
        bool whileStopped
    )
    {
        await (whileStopped ? plant.StopAsync() : Task.CompletedTask);
        File.Delete(plant.Folder["sites/alpha.yaml"]);
        await plant.StartAsync();

        await plant.HearsAsync("alpha", "storm firing, storm resolved");
        Assert.Equal("removed", plant.Pager.Heard("alpha")[1].Reason);
        Assert.Null(await plant.ViewAsync("alpha"));
        plant.WriteSite("alpha");
        await plant.HearsAsync("alpha", "storm firing, storm resolved, storm firing");
        await plant.LiveThroughAsync("alpha", 9);
        await plant.HearsAsync("alpha", "storm firing, storm resolved, storm firing, storm resolved");
        Assert.Empty(plant.Pager.Believed("alpha"));
    }

    [Fact]
    public async Task A_copy_of_a_file_is_refused_while_the_first_is_there_and_takes_over_when_that_goes()
    {
        File.Copy(plant.Folder["sites/alpha.yaml"], plant.Folder["sites/a-copy.yaml"]);
        await plant.HearsAsync("alpha", "storm firing, service_fault firing");

        File.Delete(plant.Folder["sites/alpha.yaml"]);

        await plant.HearsAsync("alpha", "storm firing, service_fault firing, service_fault resolved");
        await plant.LiveThroughAsync("alpha", 13);
    }

    [Fact]
    public async Task A_file_too_large_to_read_parks_its_site_alone_and_is_named()
    {
        Directory.CreateDirectory(plant.Folder["sites/in"]);
        using (var huge = File.Create(plant.Folder["sites/in/huge.csv"]))
        {
            huge.SetLength(200 << 20);
        }

        plant.WriteSite("bravo", ("{push: {token_env: PUSH_TOKEN}}", "{file: in, poll: 2s}"), ("3h", "1d"));

        await plant.HearsAsync("bravo", "site_parked firing");
        Assert.Contains("huge.csv: it is too large", plant.Pager.Heard("bravo")[0].Summary);
        await plant.LiveThroughAsync("alpha", 13);
        File.Delete(plant.Folder["sites/in/huge.csv"]);
        await plant.HearsAsync("bravo", "site_parked firing, site_parked resolved");
    }

    [Fact]
    public async Task A_refused_firing_is_not_sent_again_after_its_end()
    {
        await plant.LiveThroughAsync("alpha", 9);
        await plant.HearsAsync("alpha", "storm firing, storm resolved");
        var refusals = 1;
        plant.Hook.AnswerBody = body =>
            body.Contains("\"storm\"") && Interlocked.Decrement(ref refusals) == 0 ? 410 : null;
        await plant.LiveThroughAsync("alpha", 12.1, 9.1);
        await plant.HearsAsync("alpha", "storm firing, storm resolved, storm resolved");

        var retried = await Cli.RunAsync("parked", "--url", $"{plant.Publisher.Http.BaseAddress}", "--retry");
        await plant.LiveThroughAsync("alpha", 12.2);

        retried.Succeeded();
        await plant.HearsAsync("alpha", "storm firing, storm resolved, storm resolved, storm firing");
        Assert.Equal(
            $"{plant.Clock.GetUtcNow():yyyy-MM-ddTHH}:00:00Z",
            plant.Pager.Heard("alpha")[^1].Data.At("since")
        );
    }
}

using Microsoft.Extensions.Logging.Abstractions;
using Plimsoll.Hosting;
using Plimsoll.Publish;
using Plimsoll.Streaming;
using Plimsoll.Streaming.Repair;
using Plimsoll.Streaming.Storage;
using Plimsoll.TestHarness;
using Plimsoll.TestHarness.Accidents;

namespace Plimsoll.PipelineTests.Production;

/// <summary>A storm is firing at the site alpha, and the word of what follows is held up.</summary>
public sealed class LateEndTests : IAsyncLifetime
{
    private Installation plant;

    private List<Notice> OfStorms => plant.Pager.Heard("alpha").FindAll(notice => notice.IsOfStorm);

    public async ValueTask InitializeAsync()
    {
        plant = await Installation.CreateAsync("alpha");
        await plant.StartAsync();
        await plant.LiveThroughAsync("alpha", 12);
        await plant.UntilAsync(() => Task.FromResult(plant.Log.Contains("was delivered")), "the firing");
    }

    public ValueTask DisposeAsync() => plant.DisposeAsync();

    [Fact]
    public async Task An_end_that_was_waiting_in_a_lost_database_still_comes_and_the_history_is_whole()
    {
        await WithHookDownAsync(() => plant.LiveThroughAsync("alpha", 9.1), then: Database.Delete);

        await HasHeardAsync(2);

        Assert.Equal(["storm firing", "storm resolved"], OfStorms.Select(notice => $"{notice}"));
        Assert.Equal(OfStorms[0].Episode, OfStorms[1].Episode);
        Assert.Equal("", OfStorms[1].Reason);
        Assert.Equal(
            2,
            (await plant.TableAsync("alpha", "alerts.csv")).Split('\n').Count(line => line.Contains(",storm,"))
        );
    }

    [Fact]
    public async Task An_alert_that_a_rebuild_does_not_make_again_ends_with_the_next_calm()
    {
        await plant.TamperAsync("alpha", "publish", path =>
        {
            Database.Delete(path);
            plant.WriteSite("alpha", ("name: storm", "name: storm-red"));
        });
        await HasHeardAsync(2);
        Assert.All(OfStorms, notice => Assert.True(notice.IsFiring));

        await plant.LiveThroughAsync("alpha", 9.1);

        await plant.UntilAsync(() => Task.FromResult(plant.Pager.Believed("alpha").Count == 0), "every end");
    }

    [Fact]
    public async Task An_end_that_the_next_storm_has_overtaken_says_that_it_is_no_all_clear()
    {
        await WithHookDownAsync(() => plant.LiveThroughAsync("alpha", 9.1, 12.4), then: _ => { });

        await HasHeardAsync(3);

        Assert.Equal(["", "outdated", ""], OfStorms.Select(notice => notice.Reason));
        Assert.StartsWith(
            "ENDED (outdated) This is no all-clear, since the alert has fired again",
            OfStorms[1].Data.At("text")
        );
    }

    [Fact]
    public async Task So_does_one_that_comes_when_its_data_is_stale()
    {
        await WithHookDownAsync(
            () => plant.LiveThroughAsync("alpha", 9.1),
            then: _ => plant.Clock.AdjustTime(plant.Clock.GetUtcNow().AddHours(4))
        );

        await HasHeardAsync(2);

        Assert.Equal("outdated", OfStorms[1].Reason);
    }

    [Fact]
    public async Task A_correction_whose_rebuild_lasts_is_told_as_a_parked_site()
    {
        // A rebuild counts as long by the machine's own timer too, and so this takes 15 s.
        await plant.StopAsync();
        plant.WriteSite("alpha", ("stale_after: 3h", "stale_after: 30s"));
        await BeginRebuildThatNeverEndsAsync(plant.Clock.GetUtcNow().ToUnixTimeSeconds());
        await plant.StartAsync();

        await plant.HearsAsync("alpha", "storm firing, site_parked firing");

        Assert.Contains("taking long", plant.Pager.Heard("alpha")[1].Summary);
    }

    private async Task BeginRebuildThatNeverEndsAsync(long time)
    {
        var site = SampleSites.Parse(File.ReadAllText(plant.Folder["sites/alpha.yaml"]));
        var settings = new PipelineSettings(
            plant.Folder["data"],
            new PublishOptions(PublishOptions.Live, Notify: true)
        );
        using var pipeline = new Pipeline([site], settings, plant.Clock, NullLogger.Instance);
        var began = new RebuildBegan("an operator has corrected observations", time) { IsIntended = true };
        await pipeline.RunnersOf(Role.Publish).Single().ReportAsync("alpha", began, Check.Cancellation);
    }

    private Task HasHeardAsync(int count) =>
        plant.UntilAsync(() => Task.FromResult(OfStorms.Count >= count), $"{count} notices");

    private async Task WithHookDownAsync(Func<Task> happen, Action<string> then)
    {
        plant.Hook.AnswerBody = _ => 503;
        await happen();
        await plant.TamperAsync("alpha", "publish", path =>
        {
            then(path);
            plant.Hook.AnswerBody = _ => null;
        });
    }
}

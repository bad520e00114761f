using Plimsoll.Streaming.Storage;
using Plimsoll.TestHarness;
using Plimsoll.TestHarness.Accidents;

namespace Plimsoll.PipelineTests.Production;

public sealed class AcknowledgementTests : IAsyncLifetime
{
    private const string Comment = "crew is off, <b>all</b> of it";

    private Installation plant;

    private List<Notice> Reminders => plant.Pager.Reminders("alpha");

    public async ValueTask InitializeAsync()
    {
        plant = await Installation.CreateAsync();
        plant.WriteSite(
            "alpha",
            ("/hook\"}", "/hook\", remind: 2min}"),
            ("critical}", "critical}, {name: gale, when: hs, above: 9}")
        );
        await plant.StartAsync();
        await plant.LiveThroughAsync("alpha", 12);
        await plant.HearsAsync("alpha", "storm firing, gale firing");
    }

    public ValueTask DisposeAsync() => plant.DisposeAsync();

    [Fact]
    public async Task A_critical_alert_is_repeated_with_the_latest_figures_until_someone_acknowledges_it()
    {
        await RemindedAsync(1);
        await plant.LiveThroughAsync("alpha", 13);
        await PassAsync(minutes: 5);
        var outcome = await AcknowledgeAsync("storm", "--comment", Comment);
        await PassAsync(minutes: 1);
        var reminders = Reminders;
        await PassAsync(minutes: 8);

        Assert.Contains("Acknowledged storm for jacket", outcome.Succeeded().Out);
        Assert.Equal(reminders.Count, Reminders.Count);
        Assert.All(reminders, reminder => Assert.Equal(plant.Pager.Heard("alpha")[0].Episode, reminder.Episode));
        Assert.Equal(
            Enumerable.Range(1, reminders.Count).Select(number => $"{number}"),
            reminders.Select(reminder => reminder.Data.At("reminder"))
        );

        // The jacket fails at 13 m with a probability of 0.244.
        Assert.Contains("Latest, at 1990-01-01 02:00 UTC: 1 in 4.1 chance", reminders[^1].Data.At("text"));
        Assert.Equal($"{plant.Publisher.Http.BaseAddress}#alpha/jacket", reminders[^1].Data.At("link"));
        var trail = await plant.Publisher.GetAsync("sites/alpha/audit");
        Assert.Equal(
            "/api/v1/sites/alpha/acknowledgements 202",
            $"{trail.At("commands.0.path")} {trail.At("commands.0.status")}"
        );
    }

    [Fact]
    public async Task An_acknowledgement_outlives_the_loss_of_the_results_and_does_not_cover_the_next_storm()
    {
        (await AcknowledgeAsync("storm", "--asset", "jacket", "--comment", Comment)).Succeeded();
        await plant.TamperAsync("alpha", "publish", Database.Delete);
        await plant.UntilAsync(
            "alpha",
            view => view.At("state") == "live" && view.At("alerts").Contains("crew is off"),
            "the comment"
        );
        await plant.LiveThroughAsync("alpha", 9.5, 8.9, 12.2);
        await RemindedAsync(Reminders.Count + 1);

        var end = plant.Pager.Heard("alpha").Single(notice => notice is { IsOfStorm: true, IsFiring: false });
        Assert.Equal(Comment, end.Data.At("acknowledged.comment"));
        Assert.Equal("(local)", end.Data.At("acknowledged.who"));
        Assert.NotEqual(end.Episode, Reminders[^1].Episode);
    }

    [Fact]
    public async Task An_alert_that_is_not_firing_cannot_be_acknowledged_and_those_that_are_are_named() =>
        (await AcknowledgeAsync("strom")).Refused("storm for jacket, gale for jacket");

    private Task<Outcome> AcknowledgeAsync(params string[] what) =>
        Cli.RunAsync(["acknowledge", "alpha", .. what, "--url", $"{plant.Publisher.Http.BaseAddress}"]);

    private Task RemindedAsync(int times) => plant.UntilAsync(() => TickUnless(Reminders.Count >= times), "a reminder");

    private Task PassAsync(int minutes)
    {
        var until = plant.Clock.GetUtcNow().AddMinutes(minutes);
        return plant.UntilAsync(() => TickUnless(plant.Clock.GetUtcNow() >= until), "the time");
    }

    private Task<bool> TickUnless(bool isDone)
    {
        plant.Clock.Advance(TimeSpan.FromSeconds(isDone ? 0 : 15));
        return Task.FromResult(isDone);
    }
}

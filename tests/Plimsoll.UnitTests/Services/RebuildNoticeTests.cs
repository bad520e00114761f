using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Sites;
using Plimsoll.Domain.Status;
using Plimsoll.Publish;
using Plimsoll.Publish.Hooks;
using Plimsoll.Publish.Results;
using Plimsoll.Streaming;
using Plimsoll.Streaming.Repair;
using Plimsoll.Streaming.State;
using Plimsoll.TestHarness;
using static Plimsoll.TestHarness.StageChain;

namespace Plimsoll.UnitTests.Services;

public class RebuildNoticeTests
{
    private readonly Site site = SampleSites.Parse(
        SampleSites.Jacket + "hooks: [{alertmanager: 'http://127.0.0.1:1'}]"
    );
    private readonly StateChanges state = new();

    [Fact]
    public void A_squall_that_comes_and_goes_during_a_correction_is_told_and_an_old_storm_is_not()
    {
        var began = new RebuildBegan("a correction", TimeOf(100)) { IsIntended = true };

        Assert.Empty(Publish([began, .. Episode("old", 10, 20), .. Episode("squall", 100.05, 100.1)]));

        Assert.Equal(["squall firing", "squall resolved"], Publish([new RebuildEnded(9, 0) { Time = TimeOf(100.15) }]));
    }

    [Fact]
    public void A_forgotten_firing_gets_its_end_whether_it_is_recalled_before_the_rebuild_or_after_it()
    {
        var before = Episode("before", 1, 2);
        var after = Episode("after", 3, 4);
        UnendedFirings Recall(AlertEvent[] episode) => new(site.Hooks[0].Id, [episode[0]]);

        var told = Publish([
            Recall(before),
            new RebuildBegan("a loss", TimeOf(5)),
            .. before,
            .. after,
            new RebuildEnded(9, 0) { Time = TimeOf(5) },
            Recall(after),
        ]);

        Assert.Equal(["site_parked firing", "before resolved", "site_parked resolved", "after resolved"], told);
    }

    [Fact]
    public void Live_sensors_do_not_vouch_for_an_old_all_clear_of_the_sea()
    {
        var summary = new SiteSummary { Sensors = new SiteSummary() };
        summary.Sensors.Latest["jacket"] = new RiskRow("jacket", TimeOf(18), TimeOf(18), RowStatus.Parse("ok"), []);

        var why = new SitePresent(site, summary).WhyOutdated(Episode("storm", 5, 10)[1], TimeOf(18));

        Assert.Equal("no data later than 1990-01-01 10:00 UTC has been judged", why);
    }

    private static AlertEvent[] Episode(string name, double from, double to)
    {
        var alert = Alert.Begin("bering", new AlertSubject(name, "jacket", "hs"), Severity.Warning, TimeOf(from));
        var fired = new AlertEvent(alert, Firing: true, alert.Since, "") { Notify = true };
        return [fired, fired with { Firing = false, Time = TimeOf(to) }];
    }

    private List<string> Publish(Message[] batch)
    {
        var outputs = new PublishStage(new PublishOptions(PublishOptions.Live, Notify: true)).Step(site, state, batch);
        state.WriteBack();
        var notices = outputs.OfType<Dispatch>().SelectMany(dispatch => dispatch.Messages).OfType<AlertEvent>();
        return [.. notices.Select(change => $"{change.Alert.Name} {change.State()}")];
    }
}

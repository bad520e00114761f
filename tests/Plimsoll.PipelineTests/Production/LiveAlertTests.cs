using System.Net;
using System.Net.Http.Json;
using System.Text.Json;
using Plimsoll.Streaming;
using Plimsoll.Streaming.Storage;
using Plimsoll.TestHarness;

namespace Plimsoll.PipelineTests.Production;

public class LiveAlertTests : LiveFixture
{
    private const string Silences = "/api/v1/sites/bering/silences";
    private const string Rule = "alerts: [{name: storm, when: hs, above: 8, clear_below: 6, severity: critical}]\n";
    private const string Site = SampleSites.Jacket + Rule + "hooks: [{webhook: HOOK_URL}]\n";

    private readonly List<Hour> hours = [];

    [Fact]
    public async Task A_back_fill_pages_nobody_about_old_storms_but_does_about_the_one_that_still_blows()
    {
        await using var service = await StartOnAsync(Add(3, 9, 3, 3, 9, 9, 9, 9, 9, 9, 9), Site);

        await NoticesAsync("storm firing");
        var history = (await service.GetAsync("sites/bering/alerts")).GetProperty("history").EnumerateArray();
        Assert.Equal(["firing", "resolved", "firing"], history.Select(change => change.At("state")));
        Assert.Equal("1990-01-01T04:00:00Z", Notices()[0].At("data.since"));
    }

    [Fact]
    public async Task A_restart_neither_fires_again_nor_loses_an_all_clear_that_the_hook_could_not_take()
    {
        await using (await StartOnAsync(Add(3, 9), Site))
        {
            await NoticesAsync("storm firing");
        }

        Hook.Answer = _ => Task.FromResult<int?>(500);
        await using (var failing = await StartOnAsync(Add(9, 5), Site))
        {
            await failing.UntilAsync("sites/bering", site => site.At("notices").Contains("answered 500"));
        }

        Hook.Answer = _ => Task.FromResult<int?>(200);
        await using (await StartOnAsync(Add(3), Site))
        {
            await NoticesAsync("storm firing", "storm resolved");
        }
    }

    [Fact]
    public async Task A_feed_that_falls_silent_in_a_storm_pages_and_clears_nothing()
    {
        await using var service = await StartOnAsync(Add(9), Site);

        Clock.Advance(TimeSpan.FromHours(4));
        await NoticesAsync("storm firing", "feed_silent firing");
        Publish(Add(double.NaN, double.NaN, double.NaN, 3).FindAll(hour => hour.Hs > 0));

        await NoticesAsync("storm firing", "feed_silent firing", "storm resolved", "feed_silent resolved");
    }

    [Fact]
    public async Task A_station_that_is_never_heard_from_raises_the_silence_alert()
    {
        await using var service = await RunAsync(Site + "stale_after: 1min\n");

        await NoticesAsync("feed_silent firing");
        Assert.Contains("no current data for station 46035", Notices()[0].At("data.summary"));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_silence_holds_a_notice_back_until_it_runs_out_or_is_ended(bool runsOut)
    {
        await using var service = await StartOnAsync(Add(3), Site);
        Task<HttpResponseMessage> SilenceAsync(object body) =>
            service.Http.PostAsJsonAsync(Silences, body, Check.Cancellation);

        using var misspelt = await SilenceAsync(new { @for = "2h", alert = "strom" });
        using var accepted = await SilenceAsync(
            new
            {
                @for = "2h",
                alert = "storm",
                comment = "<b>lift</b>",
            }
        );
        Assert.Equal(HttpStatusCode.BadRequest, misspelt.StatusCode);
        Assert.Equal(HttpStatusCode.Accepted, accepted.StatusCode);

        Publish(Add(9));
        var site = await ReachAsync(service, hours[^1]);

        Assert.Equal("storm", site.At("alerts.0.alert"));
        Assert.Equal("False", site.At("alerts.0.notified"));
        Assert.Empty(Notices());
        if (runsOut)
        {
            Clock.Advance(TimeSpan.FromHours(1));
        }
        else
        {
            var id = site.At("silences.0.id");
            using var ended = await service.Http.DeleteAsync($"{Silences}/{id}", Check.Cancellation);
            ended.EnsureSuccessStatusCode();
        }

        await NoticesAsync("storm firing");
        Assert.Equal("[]", (await service.GetAsync("sites/bering")).At("silences"));
    }

    [Fact]
    public async Task An_alert_whose_rule_is_removed_is_resolved()
    {
        await using (await StartOnAsync(Add(9), Site))
        {
            await NoticesAsync("storm firing");
        }

        await using (await StartOnAsync(Add(9), Site.Replace(Rule, "")))
        {
            await NoticesAsync("storm firing", "storm resolved");
        }
    }

    [Fact]
    public async Task A_message_that_cannot_be_handled_pages_shows_as_parked_stops_the_heartbeat_and_can_be_retried()
    {
        var site = Site.Replace("HOOK_URL}", "HOOK_URL}, {heartbeat: HOOK_URL/beat, every: 10s}");
        int Beats() => Hook.Requests.Count(request => request.Path == "/beat");
        await using var service = await StartOnAsync(Add(3), site);
        await Check.EventuallyAsync(() => AdvanceUnless(Beats() >= 2), "heartbeats");
        using var database = Database.Open(
            Address.ForSite(Role.Simulate, "bering").PathIn(Folder["data"]),
            durable: false
        );
        database.Execute("UPDATE state SET value = CAST('not JSON' AS BLOB)");

        Publish(Add(9));
        await NoticesAsync("site_parked firing");
        var view = await service.GetAsync("sites/bering");
        var beats = Beats();
        var listed = (await Cli.RunAsync("parked", "--url", $"{service.Http.BaseAddress}", "--json")).Succeeded().Json;
        await Check.EventuallyAsync(
            async () =>
                AdvanceUnless((await service.GetAsync("parked")).Number("0.batches") > listed.Number("0.batches") + 3),
            () => "more ticks"
        );

        Assert.Equal("parked", view.At("state"));
        Assert.Equal("", view.At("assets.0.current.pf_now"));
        Assert.Equal("simulate", listed.At("0.stage"));
        Assert.Equal("bering", listed.At("0.what"));
        Assert.Equal(beats, Beats());
        database.Execute("DELETE FROM state");
        var retried = await Cli.RunAsync("parked", "--url", $"{service.Http.BaseAddress}", "--retry");
        Assert.Contains("Nothing is parked", retried.Succeeded().Out);

        // The storm comes down the chain and the stage's word straight, so either may be first.
        await Check.EventuallyAsync(() => AdvanceUnless(Notices().Count == 3), "the storm and the end of the parking");
        Assert.Equal(
            ["site_parked resolved", "storm firing"],
            Notices().Skip(1).Select(notice => $"{notice.At("data.alert")} {notice.At("data.state")}").Order()
        );
        await Check.EventuallyAsync(() => AdvanceUnless(Beats() > beats), "the heartbeat again");
    }

    private List<Hour> Add(params double[] heights)
    {
        foreach (var hs in heights)
        {
            hours.Add(new Hour(Weather.Start.AddHours(hours.Count), hs, 10));
        }

        return hours;
    }

    // Delivery is at least once, and a receiver drops the ids that it has seen.
    private List<JsonElement> Notices() =>
        [
            .. Hook
                .Requests.Where(request => request is { Status: 200, Path: "/" })
                .DistinctBy(request => request.Headers["webhook-id"])
                .Select(request => JsonSerializer.Deserialize<JsonElement>(request.Body)),
        ];

    private async Task NoticesAsync(params string[] expected)
    {
        await Check.EventuallyAsync(() => AdvanceUnless(Notices().Count >= expected.Length), expected[^1]);
        Assert.Equal(expected, Notices().Select(notice => $"{notice.At("data.alert")} {notice.At("data.state")}"));
    }
}

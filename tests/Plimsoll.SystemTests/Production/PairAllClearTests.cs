using System.Text.Json;
using Plimsoll.TestHarness;
using Plimsoll.TestHarness.Servers;

namespace Plimsoll.SystemTests.Production;

/// <summary>Half of a redundant pair is away while one storm ends and the next begins.</summary>
public class PairAllClearTests : LiveFixture
{
    private const string Token = "push-token-0123456789";

    // Alertmanager judges an alert's end by its own clock, so these hours have just passed.
    private readonly DateTime start = DateTime.UtcNow.Date.AddHours(DateTime.UtcNow.Hour - 4);

    [Fact]
    public async Task The_half_that_comes_back_clears_nothing_with_old_news_and_can_still_clear_alone()
    {
        await using var pager = await MockServer.StartAsync();
        pager.Answer = _ => Task.FromResult<int?>(200);
        using var alertmanager = new Alertmanager { Pager = pager.Url };
        await alertmanager.StartAsync();
        List<string> Pages() =>
            [.. pager.Requests.Select(page => JsonSerializer.Deserialize<JsonElement>(page.Body).At("status"))];
        Task PagedAsync(int times) => Check.EventuallyAsync(() => Pages().Count >= times, $"{times} pages");

        // With no repeat within the test, a false all-clear would stand.
        var site = SiteFor(alertmanager, every: "1h");
        Clock.AdjustTime(start.AddHours(3));
        await using var returning = await RunAsync(site, data: "returning");
        await using (var steady = await RunAsync(site, data: "steady"))
        {
            await PushAsync(returning, hour: 0, hs: 9);
            await PushAsync(steady, hour: 0, hs: 9);
            await LogsAsync(returning, "was delivered");
            await PagedAsync(1);
            await PushAsync(steady, hour: 1, hs: 5.9);
            await PagedAsync(2);
            await PushAsync(steady, hour: 2, hs: 8.5);
            await PagedAsync(3);
        }

        await PushAsync(returning, hour: 1, hs: 5.9);
        await LogsAsync(returning, "Alertmanager holds a later firing");
        Assert.Single(await alertmanager.FiringAsync());

        await PushAsync(returning, hour: 2, hs: 8.5);
        await PushAsync(returning, hour: 3, hs: 5.8);
        await PagedAsync(4);
        Assert.Equal(["firing", "resolved", "firing", "resolved"], Pages());
    }

    [Fact]
    public async Task An_all_clear_that_waited_until_its_data_was_stale_is_sent_once_fresh_data_bears_it_out()
    {
        using var alertmanager = new Alertmanager();
        await alertmanager.StartAsync();
        var site = SiteFor(alertmanager, every: "1s").Replace("stale_after: 1d", "stale_after: 90min");
        Clock.AdjustTime(start.AddHours(1));
        await using (var before = await RunAsync(site))
        {
            await PushAsync(before, hour: 0, hs: 9);
            await LogsAsync(before, "was delivered");
            alertmanager.Kill();
            await PushAsync(before, hour: 1, hs: 5.9);
            await before.UntilAsync("sites/bering", view => view.At("alerts") == "[]");
        }

        // The other half never saw the calm.
        await alertmanager.StartAsync();
        await using (var other = await RunAsync(site, data: "other"))
        {
            await PushAsync(other, hour: 0, hs: 9);
            await LogsAsync(other, "was delivered");
        }

        Clock.AdjustTime(start.AddHours(3));
        await using (var restarted = await RunAsync(site))
        {
            await LogsAsync(restarted, "no data later than");
        }

        Assert.Single(await alertmanager.FiringAsync());
        await using var again = await RunAsync(site);
        await LogsAsync(again, "no data later than");
        await PushAsync(again, hour: 3, hs: 5);
        await Check.EventuallyAsync(async () => (await alertmanager.FiringAsync()).Count == 0, () => again.Log);
    }

    [Fact]
    public async Task A_half_that_is_behind_does_not_clear_what_the_other_still_fires_on_newer_data()
    {
        using var alertmanager = new Alertmanager();
        await alertmanager.StartAsync();
        var site = SiteFor(alertmanager, every: "1s");
        Clock.AdjustTime(start.AddHours(2));
        await using (var ahead = await RunAsync(site, data: "ahead"))
        {
            await PushAsync(ahead, hour: 0, hs: 9);
            await PushAsync(ahead, hour: 2, hs: 9.2);
            await Check.EventuallyAsync(
                async () =>
                    (await alertmanager.FiringAsync()).Exists(held =>
                        held.At("annotations.data_until") == $"{start.AddHours(2):s}Z"
                    ),
                () => "a repeat"
            );
        }

        await using var behind = await RunAsync(site, data: "behind");
        await PushAsync(behind, hour: 0, hs: 9);
        await PushAsync(behind, hour: 1, hs: 5.9);

        await LogsAsync(behind, "still fires it on newer data");
        Assert.Single(await alertmanager.FiringAsync());
    }

    private static Task LogsAsync(Service service, string words) =>
        Check.EventuallyAsync(() => Task.FromResult(service.Log.Contains(words)), () => $"{words}\n{service.Log}");

    private string SiteFor(Alertmanager alertmanager, string every)
    {
        Variables["PUSH_TOKEN"] = Token;
        return SampleSites.Jacket.Replace("ndbc: 46035", "push: {token_env: PUSH_TOKEN}")
            + "stale_after: 1d\nalerts: [{name: storm, when: hs, above: 8, clear_below: 6}]\n"
            + $"hooks: [{{alertmanager: '{alertmanager.Url}', every: {every}}}]\n";
    }

    private async Task PushAsync(Service service, int hour, double hs)
    {
        var time = $"{start.AddHours(hour):s}Z";
        using var request = new HttpRequestMessage(HttpMethod.Post, "/api/v1/sites/bering/feeds/push");
        request.Content = new StringContent($"time,hs\n{time},{hs}\n");
        request.Headers.Authorization = new("Bearer", Token);
        using var answer = await service.Http.SendAsync(request, Check.Cancellation);
        answer.EnsureSuccessStatusCode();
        await service.UntilAsync("sites/bering", view => view.At("last_observation") == time);
    }
}

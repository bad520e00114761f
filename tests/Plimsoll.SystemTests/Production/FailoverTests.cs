using System.Text.Json;
using Plimsoll.TestHarness;
using Plimsoll.TestHarness.Servers;

namespace Plimsoll.SystemTests.Production;

public class FailoverTests : LiveFixture
{
    private const string Rule = "alerts: [{name: storm, when: hs, above: 8, clear_below: 6, severity: critical}]\n";

    [Fact]
    public async Task A_cluster_of_three_loses_its_leader_and_no_row()
    {
        var result = await ClusterFailover.RunAsync(node => node.Kill());

        Assert.Equal(result.Pushed, result.Stored);
        Assert.True(result.NewLeaders >= 4, $"The lost node led only {result.NewLeaders} of the chain's queues.");
        TestContext.Current.TestOutputHelper.WriteLine(
            $"The longest delay was {result.LongestDelay.TotalSeconds:F1} s."
        );
    }

    [Fact]
    public async Task A_redundant_pair_pages_once_and_either_half_carries_on_alone()
    {
        await using var pager = await MockServer.StartAsync();
        pager.Answer = _ => Task.FromResult<int?>(200);
        using var alertmanager = new Alertmanager { Pager = pager.Url };
        await alertmanager.StartAsync();
        var site =
            $"{SampleSites.Jacket}{Rule}stale_after: 1d\n"
            + $"hooks: [{{alertmanager: '{alertmanager.Url}', every: 1s}}, {{webhook: HOOK_URL}}]\n";
        List<string> Pages() =>
            [.. pager.Requests.Select(page => JsonSerializer.Deserialize<JsonElement>(page.Body).At("status"))];
        Task PagedAsync(int times) =>
            Check.EventuallyAsync(() => AdvanceUnless(Pages().Count >= times), $"{times} pages");

        // Alertmanager judges an alert's end by its own clock, so these hours have just passed.
        var start = DateTime.UtcNow.Date.AddHours(DateTime.UtcNow.Hour - 4);
        List<Hour> hours = [new(start, 9, 10), new(start.AddHours(1), 5.5, 10), new(start.AddHours(2), 8.5, 10)];
        Publish(hours[..1]);
        await using var survivor = await RunAsync(site, data: "one");
        await using (var lost = await RunAsync(site, data: "two"))
        {
            await HasToldAlertmanagerAsync(survivor);
            await HasToldAlertmanagerAsync(lost);
            await Check.EventuallyAsync(() => Hook.Requests.Count == 2, "a webhook from each");
            await PagedAsync(1);
            Assert.Single(await alertmanager.FiringAsync());
            Assert.Single(Hook.Requests.DistinctBy(request => request.Headers["webhook-id"]));
        }

        Publish(hours[..2]);
        await PagedAsync(2);
        Publish(hours);
        await PagedAsync(3);

        Assert.Equal(["firing", "resolved", "firing"], Pages());
    }

    private static Task HasToldAlertmanagerAsync(Service service) =>
        Check.EventuallyAsync(
            () =>
                Task.FromResult(
                    service.Log.Contains("was delivered to Alertmanager", StringComparison.OrdinalIgnoreCase)
                ),
            () => service.Log
        );
}

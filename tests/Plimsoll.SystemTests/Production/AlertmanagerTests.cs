using Plimsoll.TestHarness;
using Plimsoll.TestHarness.Servers;

namespace Plimsoll.SystemTests.Production;

public class AlertmanagerTests : LiveFixture
{
    private const string Rule = "alerts: [{name: storm, when: hs, above: 8, clear_below: 6, severity: critical}]\n";

    [Fact]
    public async Task A_real_Alertmanager_receives_an_alert_holds_it_across_its_own_restart_and_resolves_it()
    {
        using var alertmanager = new Alertmanager();
        await alertmanager.StartAsync();
        async Task UntilItHoldsAsync(int count) =>
            await Check.EventuallyAsync(
                async () => (await alertmanager.FiringAsync()).Count == count,
                () => $"{count} alerts"
            );

        // It judges an alert's end by its own clock, so these hours end now.
        var start = DateTime.UtcNow.Date.AddHours(DateTime.UtcNow.Hour - 1);
        var storm = new Hour(start, 9, 10);

        // A steeper fall would be suspect, and clear nothing.
        var calm = new Hour(start.AddHours(1), 5.5, 10);
        Clock.SetUtcNow(DateTimeOffset.UtcNow.AddMinutes(-30));
        Ndbc.Serve(Realtime, Weather.Ndbc([storm], realtime: true));
        await using var service = await RunAsync(
            $"{SampleSites.Jacket}{Rule}hooks: [{{alertmanager: '{alertmanager.Url}', every: 1s}}]\n"
        );
        await UntilItHoldsAsync(1);
        var held = (await alertmanager.FiringAsync())[0];

        alertmanager.Kill();
        await alertmanager.StartAsync();
        await UntilItHoldsAsync(1);

        Ndbc.Serve(Realtime, Weather.Ndbc([storm, calm], realtime: true));
        await ReachAsync(service, calm);

        await UntilItHoldsAsync(0);
        Assert.Equal("storm", held.At("labels.alertname"));
        Assert.Equal("jacket", held.At("labels.asset"));
        Assert.Equal("critical", held.At("labels.severity"));
        Assert.Equal("active", held.At("status.state"));
        Assert.Equal(
            "Storm alert for jacket at bering: the significant wave height is 9 m (alert level 8 m). Hs 9.0 m, wind 10 m/s.",
            held.At("annotations.summary")
        );
    }
}

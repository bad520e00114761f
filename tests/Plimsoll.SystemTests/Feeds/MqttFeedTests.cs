using Plimsoll.TestHarness;
using Plimsoll.TestHarness.Servers;

namespace Plimsoll.SystemTests.Feeds;

public class MqttFeedTests : LiveFixture
{
    private static readonly List<Hour> Hours = Weather.Days(2);

    [Fact]
    public async Task MQTT_loses_nothing_that_is_published_during_a_restart_and_outlives_the_broker()
    {
        using var broker = new Mosquitto();
        await broker.StartAsync();
        Variables["USER"] = Mosquitto.User;
        Variables["PASSWORD"] = "wrong";
        Clock.SetUtcNow(Hours[5].Time);
        var site = Site(
            $"{{mqtt: 'mqtt://127.0.0.1:{broker.Port}', topic: sea/+, username_env: USER, password_env: PASSWORD}}"
        );
        async Task PublishUntilSeenAsync(Service service, Hour hour) =>
            await Check.EventuallyAsync(
                async () =>
                {
                    await broker.PublishAsync("sea/a", Json(hour));
                    return (await service.GetAsync("sites/bering")).At("last_observation") == $"{hour.Time:s}Z";
                },
                () => service.Log
            );
        await using (var refused = await RunAsync(site))
        {
            await refused.UntilAsync("sites/bering", state => state.At("notices").Contains("NotAuthorized"));
        }

        Variables["PASSWORD"] = Mosquitto.Password;
        await using (var first = await RunAsync(site))
        {
            await PublishUntilSeenAsync(first, Hours[0]);
        }

        await broker.PublishAsync("sea/a", "not a reading");
        await broker.PublishAsync("sea/b", Csv(Hours[1..5]));
        await using var second = await RunAsync(site);
        await ReachAsync(second, Hours[4]);
        broker.Kill();
        await broker.StartAsync();

        await PublishUntilSeenAsync(second, Hours[5]);
        Assert.Equal(Hours[..6].Select(hour => hour.Hs), await HeightsAsync(second));
        Assert.Contains("not a reading", second.Log);
    }

    private static string Site(string feed) => SampleSites.Jacket.Replace("ndbc: 46035", feed);

    private static string Csv(IEnumerable<Hour> hours) =>
        $"time,hs\n{string.Concat(hours.Select(hour => $"{hour.Time:s}Z,{hour.Hs}\n"))}";

    private static string Json(Hour hour) => $$"""{"time": "{{hour.Time:s}}Z", "hs": {{hour.Hs}}}""";

    private static async Task<IEnumerable<double>> HeightsAsync(Service service) =>
        (await service.RowsAsync("jacket")).Where(row => row.At("hs") != "").Select(row => row.Number("hs"));
}

using System.Globalization;
using System.IO.Compression;
using System.Text.Json;
using Plimsoll.TestHarness;
using Plimsoll.TestHarness.Servers;

namespace Plimsoll.SystemTests.Production;

/// <summary>
/// Five processes on RabbitMQ follow a real buoy-year while they, the broker, InfluxDB and a hook are broken in turn.
/// Every kind of fault comes once; PLIMSOLL_TEST_FAULTS asks for more, and PLIMSOLL_TEST_SEED for another order.
/// </summary>
public class FaultTests
{
    private const string Secret = "whsec_AAECAwQFBgcICQoLDA0ODxAREhMUFRYXGBkaGxwdHh8=";

    private static readonly string[] Kinds =
    [
        .. RoleProcesses.Roles.SelectMany(role => new[] { $"SIGKILL {role}", $"SIGTERM {role}" }),
        "broker",
        "influx",
        "hook 500",
        "hook 429",
        "hook hangs",
    ];

    [Fact]
    public async Task No_row_is_lost_or_changed_and_every_alert_transition_is_delivered_in_order_under_one_id()
    {
        static int Setting(string name, int fallback) =>
            Environment.GetEnvironmentVariable(name) is { } text
                ? int.Parse(text, CultureInfo.InvariantCulture)
                : fallback;
        var random = new Random(Setting("PLIMSOLL_TEST_SEED", 1));
        var faults = Enumerable
            .Range(0, Setting("PLIMSOLL_TEST_FAULTS", Kinds.Length))
            .Select(i => Kinds[i % Kinds.Length])
            .ToArray();
        random.Shuffle(faults);
        var file = TestData.Bering(1990)[0];
        using var reader = new StreamReader(new GZipStream(File.OpenRead(file), CompressionMode.Decompress));
        var lines = reader.ReadToEnd().TrimEnd().Split('\n');

        using var scratch = new Scratch();
        using var broker = new RabbitMq();
        using var influx = new InfluxDb();
        await using var ndbc = await MockServer.StartAsync();
        await using var hook = await MockServer.StartAsync();
        var misbehaviour = new System.Collections.Concurrent.ConcurrentQueue<int>();
        hook.Answer = async context =>
        {
            var status = misbehaviour.TryDequeue(out var next) ? next : 204;
            context.Response.Headers.RetryAfter = "1";
            await Task.Delay(status == 504 ? Timeout.Infinite : 0, context.RequestAborted)
                .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            return status;
        };

        // Old rows page nobody, so this site takes any age for the present.
        var site = scratch.Write(
            "site.yaml",
            SampleSites.Everything.Replace(
                "- ndbc: 46035",
                $"- {{ndbc: 46035, base_url: '{ndbc.Url}', poll: 1s, history: 0}}"
            )
                + $$"""
                stale_after: 100y
                alerts:
                  - {name: storm, when: pf_now_high, above: 1e-9, clear_below: 1e-12, severity: critical}
                  - {name: swell, when: hs, above: 4, clear_below: 2.5, for: 2h, assets: [jacket]}
                hooks:
                  - {webhook: '{{hook.Url}}/hook', secret_env: HOOK_SECRET, timeout: 2s}
                """
        );
        using var roles = new RoleProcesses(
            [site, "--data", scratch["data"], "--influx", influx.Url],
            new() { ["PLIMSOLL_BROKER"] = broker.Address, ["HOOK_SECRET"] = Secret }
        );

        // The roles start before the servers, and each before the one that it sends to.
        Array.ForEach(RoleProcesses.Roles, roles.Start);
        await Task.WhenAll(broker.StartAsync(), influx.StartAsync());
        await Task.WhenAll(RoleProcesses.Roles.Select(roles.ListeningAsync));
        foreach (var (index, fault) in faults.Index())
        {
            // Each fault strikes while a new stretch of the year is on its way, and more is published before it is
            // mended.
            void Publish(double share) =>
                ndbc.Serve(
                    "/data/realtime2/46035.txt",
                    string.Join('\n', lines[..(int)(lines.Length * ((index + share) / faults.Length))])
                );
            Publish(0.7);
            await Task.Delay(random.Next(200, 1800), Check.Cancellation);
            var mend = await StrikeAsync(fault);
            Publish(1);
            await Task.Delay(random.Next(1500), Check.Cancellation);
            await mend();
        }

        var (expected, _) = await Cli.ReplayAsync(File.ReadAllText(site), file, "--influx", influx.Url);
        var transitions = expected.Alerts.Select(cells => cells[^1]).ToList();
        List<Seen> Accepted() => [.. hook.Requests.Where(request => request.Status == 204)];
        await Check.EventuallyAsync(
            async () =>
                await influx.CountAsync("risk", "status", "source = 'live'") >= expected.Rows.Count
                && Accepted().Exists(request => request.Headers["webhook-id"] == transitions[^1]),
            () => $"all rows and notices\n{roles.Log}"
        );

        foreach (var measurement in new[] { "risk", "sea", "fit", "alert" })
        {
            async Task<List<string>> PointsAsync(string source) =>
                [
                    .. (
                        await influx.QueryAsync($"SELECT * FROM {measurement} WHERE source = '{source}' GROUP BY *")
                    ).Select(point => string.Join(' ', point.Where(field => field.Key != "source"))),
                ];
            var replayed = await PointsAsync("replay");
            Assert.NotEmpty(replayed);
            Assert.Equal(replayed, await PointsAsync("live"));
        }

        using var http = new HttpClient();
        Assert.Equal(
            expected.Text,
            await http.GetStringAsync($"{roles.UrlOf("publish")}/api/v1/sites/bering/risk.csv", Check.Cancellation)
        );

        // A notice may come again at once if its answer was lost, but never after a later one, and never with other
        // content.
        var delivered = Accepted().Select(request => request.Headers["webhook-id"]).ToList();
        Assert.Equal(transitions, delivered.Where((id, i) => i == 0 || delivered[i - 1] != id));
        Assert.All(hook.Requests.GroupBy(request => request.Headers["webhook-id"]), attempts =>
            Assert.Single(attempts.DistinctBy(request => request.Body))
        );
        Assert.Equal([204, 429, 500, 504], hook.Requests.Select(request => request.Status).Distinct().Order());
        Assert.All(new[] { Secret[6..], "guest:" }, secret => Assert.DoesNotContain(secret, roles.Log));
        Assert.All(roles.Log.Split('\n', StringSplitOptions.RemoveEmptyEntries), line =>
            Assert.NotEqual("error", JsonSerializer.Deserialize<JsonElement>(line).At("level"))
        );
        TestContext.Current.TestOutputHelper.WriteLine(
            $"{faults.Length} faults, {expected.Rows.Count} rows, {transitions.Count} transitions in {hook.Requests.Count} attempts"
        );

        async Task<Func<Task>> StrikeAsync(string fault)
        {
            switch (fault.Split(' '))
            {
                case ["hook", var how]:
                    Array.ForEach([1, 2], _ =>
                        misbehaviour.Enqueue(how == "hangs" ? 504 : int.Parse(how, CultureInfo.InvariantCulture))
                    );
                    return () => Task.CompletedTask;
                case [var signal, var role]:
                    await roles.StopAsync(role, kill: signal == "SIGKILL");
                    return () =>
                    {
                        roles.Start(role);
                        return roles.ListeningAsync(role);
                    };
                default:
                    var server = fault == "broker" ? (PrivateServer)broker : influx;
                    server.Kill();
                    return server.StartAsync;
            }
        }
    }
}

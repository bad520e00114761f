using System.Collections.Concurrent;
using System.Globalization;
using System.IO.Compression;
using System.Text.Json;
using Microsoft.AspNetCore.Http;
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

    // The hook never answers with this status: it waits until the sender gives up.
    private const int Hangs = 504;

    private static readonly string[] Kinds =
    [
        .. RoleProcesses.Roles.SelectMany(role => new[] { $"SIGKILL {role}", $"SIGTERM {role}" }),
        "broker",
        "influx",
        "hook 500",
        "hook 429",
        "hook hangs",
    ];

    private readonly ConcurrentQueue<int> nextHookStatuses = new();

    [Fact]
    public async Task No_row_is_lost_or_changed_and_every_alert_transition_is_delivered_in_order_under_one_id()
    {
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
        hook.Answer = AnswerAsHookAsync;
        var site = scratch.Write("site.yaml", SiteFile(ndbc.Url, hook.Url));
        using var roles = new RoleProcesses(
            [site, "--data", scratch["data"], "--influx", influx.Url],
            new() { ["PLIMSOLL_BROKER"] = broker.Address, ["HOOK_SECRET"] = Secret }
        );

        // The roles start before the servers, and each before the one that it sends to.
        roles.StartAll();
        await Task.WhenAll(broker.StartAsync(), influx.StartAsync());
        await roles.AllListeningAsync();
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
            var mend = await StrikeAsync(fault, roles, broker, influx);
            Publish(1);
            await Task.Delay(random.Next(1500), Check.Cancellation);
            await mend();
        }

        var (expected, _) = await Cli.ReplayAsync(File.ReadAllText(site), file, "--influx", influx.Url);
        var transitions = expected.Alerts.Select(cells => cells[^1]).ToList();
        await Check.EventuallyAsync(
            async () =>
                await influx.CountAsync("risk", "status", "source = 'live'") >= expected.Rows.Count
                && AcceptedIds(hook).Contains(transitions[^1]),
            () => $"all rows and notices\n{roles.Log}"
        );

        await AssertLivePointsAreThoseOfTheReplayAsync(influx);
        using var http = new HttpClient();
        var table = $"{roles.UrlOf("publish")}/api/v1/sites/bering/risk.csv";
        Assert.Equal(expected.Text, await http.GetStringAsync(table, Check.Cancellation));
        AssertDeliveredInOrder(transitions, hook);
        AssertNoSecretAndNoError(roles.Log);
        TestContext.Current.TestOutputHelper.WriteLine(
            $"{faults.Length} faults, {expected.Rows.Count} rows, "
                + $"{transitions.Count} transitions in {hook.Requests.Count} attempts"
        );
    }

    private static int Setting(string name, int fallback) =>
        Environment.GetEnvironmentVariable(name) is { } text ? int.Parse(text, CultureInfo.InvariantCulture) : fallback;

    // Old rows page nobody, so this site takes any age for the present.
    private static string SiteFile(string ndbcUrl, string hookUrl)
    {
        var feed = $"- {{ndbc: 46035, base_url: '{ndbcUrl}', poll: 1s, history: 0}}";
        var alerting = $$"""
            stale_after: 100y
            alerts:
              - {name: storm, when: pf_now_high, above: 1e-9, clear_below: 1e-12, severity: critical}
              - {name: swell, when: hs, above: 4, clear_below: 2.5, for: 2h, assets: [jacket]}
            hooks:
              - {webhook: '{{hookUrl}}/hook', secret_env: HOOK_SECRET, timeout: 2s}
            """;
        return SampleSites.Everything.Replace("- ndbc: 46035", feed) + alerting;
    }

    private static List<string> AcceptedIds(MockServer hook) =>
        [.. hook.Requests.Where(request => request.Status == 204).Select(request => request.Headers["webhook-id"])];

    private static async Task AssertLivePointsAreThoseOfTheReplayAsync(InfluxDb influx)
    {
        foreach (var measurement in new[] { "risk", "sea", "fit", "alert" })
        {
            var replayed = await PointsAsync(influx, measurement, "replay");
            Assert.NotEmpty(replayed);
            Assert.Equal(replayed, await PointsAsync(influx, measurement, "live"));
        }
    }

    private static async Task<List<string>> PointsAsync(InfluxDb influx, string measurement, string source)
    {
        var points = await influx.QueryAsync($"SELECT * FROM {measurement} WHERE source = '{source}' GROUP BY *");
        return points.ConvertAll(point => string.Join(' ', point.Where(field => field.Key != "source")));
    }

    // A notice may come again at once if its answer was lost, but never after a later one.
    private static void AssertDeliveredInOrder(List<string> transitions, MockServer hook)
    {
        var delivered = AcceptedIds(hook);
        var attemptsById = hook.Requests.GroupBy(request => request.Headers["webhook-id"]);
        Assert.Equal(transitions, delivered.Where((id, i) => i == 0 || delivered[i - 1] != id));
        Assert.All(attemptsById, attempts => AssertSameContent([.. attempts.Select(request => request.Body)]));
        Assert.Equal([204, 429, 500, Hangs], hook.Requests.Select(request => request.Status).Distinct().Order());
    }

    // Only one change is allowed between attempts: an all-clear says that it is outdated once its alert has fired
    // again.
    private static void AssertSameContent(List<string> bodies)
    {
        static bool IsOutdated(string body) => body.Contains("\"reason\":\"outdated\"");
        var bodiesOfKind = bodies.Distinct().CountBy(IsOutdated);
        Assert.All(bodiesOfKind, kind => Assert.Equal(1, kind.Value));
        Assert.Equal(bodies.OrderBy(IsOutdated), bodies);
    }

    private static void AssertNoSecretAndNoError(string log)
    {
        Assert.DoesNotContain(Secret["whsec_".Length..], log);
        Assert.DoesNotContain("guest:", log);
        foreach (var line in log.Split('\n', StringSplitOptions.RemoveEmptyEntries))
        {
            Assert.NotEqual("error", JsonSerializer.Deserialize<JsonElement>(line).At("level"));
        }
    }

    private async Task<int?> AnswerAsHookAsync(HttpContext context)
    {
        var status = nextHookStatuses.TryDequeue(out var next) ? next : 204;
        context.Response.Headers.RetryAfter = "1";
        var wait = Task.Delay(status == Hangs ? Timeout.Infinite : 0, context.RequestAborted);
        await wait.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return status;
    }

    /// <summary>Brings a fault about, and returns what mends it.</summary>
    private async Task<Func<Task>> StrikeAsync(string fault, RoleProcesses roles, RabbitMq broker, InfluxDb influx)
    {
        switch (fault.Split(' '))
        {
            case ["hook", var how]:
                var status = how == "hangs" ? Hangs : int.Parse(how, CultureInfo.InvariantCulture);
                nextHookStatuses.Enqueue(status);
                nextHookStatuses.Enqueue(status);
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

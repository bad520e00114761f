using System.Diagnostics;
using System.Net;
using System.Net.Http.Json;
using System.Text.RegularExpressions;
using Plimsoll.Streaming;
using Plimsoll.Streaming.Storage;
using Plimsoll.TestHarness;
using Plimsoll.TestHarness.Servers;
using RabbitMQ.Client;

namespace Plimsoll.SystemTests.Production;

public class OperationsTests : LiveFixture
{
    [Fact]
    public async Task A_backup_taken_in_the_middle_of_a_replay_resumes_to_the_same_bytes()
    {
        string[] replay =
        [
            "replay",
            WriteSite(SampleSites.Jacket),
            Folder.Write("a.txt", Weather.Ndbc(Weather.Days(200))),
            "--batch-size",
            "4",
        ];
        using var running = Cli.Start([.. replay, "--data", Folder["data"], "--out", Folder["whole"]]);
        await Check.EventuallyAsync(() => running.Error.Contains("[#"), "a tenth of the replay");

        (await Cli.RunAsync("backup", Folder["copy"], "--data", Folder["data"])).Succeeded();
        Assert.False(running.HasExited);
        (await running.ExitAsync()).Succeeded();
        (await Cli.RunAsync([.. replay, "--data", Folder["copy"], "--out", Folder["resumed"]])).Succeeded();

        Assert.Equal(File.ReadAllText(Folder["whole/risk.csv"]), File.ReadAllText(Folder["resumed/risk.csv"]));
        (await Cli.RunAsync("backup", Folder["copy"], "--data", Folder["data"])).Refused("not an empty folder");
    }

    [Fact]
    public async Task On_a_broker_a_role_is_moved_with_its_state_commands_cross_processes_and_a_backup_waits_for_batches_in_transit()
    {
        using var broker = new RabbitMq();
        var hours = Weather.Days(30);
        var partition = $"{Address.PartitionOf("bering")}";
        var site = WriteSite(SampleSites.Jacket);
        Task<Service> StartAsync(string roles, string data) =>
            Service.StartAsync(
                [
                    "run",
                    site,
                    "--role",
                    roles,
                    "--partitions",
                    partition,
                    "--broker",
                    broker.Address,
                    "--data",
                    Folder[data],
                ],
                Clock
            );
        async Task<HttpStatusCode> StatusAsync(Service service, string path) =>
            (await service.Http.GetAsync(path, Check.Cancellation)).StatusCode;

        Publish(hours[..400]);
        await using var front = await StartAsync("ingest,simulate,risk", "a");
        await using var publish = await StartAsync("publish", "a");
        Assert.Equal(
            (HttpStatusCode.OK, HttpStatusCode.ServiceUnavailable),
            (await StatusAsync(publish, "/healthz"), await StatusAsync(publish, "/readyz"))
        );
        await broker.StartAsync();
        await using (await StartAsync("fit", "a"))
        {
            await ReachAsync(publish, hours[399]);
            (await Cli.RunAsync("move", Folder["b"], "--data", Folder["a"], "--role", "fit")).Refused("still running");
        }

        // With ModelFit away, a command waits in its queue: in no database, so that no backup can be whole.
        (
            await publish.Http.PostAsJsonAsync(
                "/api/v1/sites/bering/silences",
                new { @for = "90d" },
                Check.Cancellation
            )
        ).EnsureSuccessStatusCode();
        await Check.EventuallyAsync(
            async () => Regex.IsMatch(await front.TextAsync("/metrics"), "outbox_depth.*ingest.* 0"),
            () => "an empty outbox"
        );
        await Task.Delay(1000, Check.Cancellation);
        var backup = Task.Run(() => Cli.RunAsync("backup", Folder["copy"], "--data", Folder["a"]));
        await Task.Delay(1000, Check.Cancellation);
        Assert.False(backup.IsCompleted);
        await using (await StartAsync("fit", "a"))
        {
            (await backup).Succeeded();
        }

        (
            await Cli.RunAsync("move", Folder["b"], "--data", Folder["a"], "--role", "fit", "--partitions", partition)
        ).Succeeded();
        (await Cli.RunAsync("run", site, "--role", "fit", "--broker", broker.Address, "--data", Folder["a"])).Refused(
            "was moved to"
        );
        Publish(hours);
        await using var moved = await StartAsync("fit", "b");

        Assert.Single((await ReachAsync(publish, hours[^1])).GetProperty("silences").EnumerateArray());
        Assert.Equal(
            (await Weather.ReplayAsync(SampleSites.Jacket, hours)).Table.Text,
            await publish.TextAsync("/api/v1/sites/bering/risk.csv")
        );
        Assert.Equal(HttpStatusCode.OK, await StatusAsync(publish, "/readyz"));
        Assert.Contains("plimsoll_fit_duration_seconds_count", await moved.TextAsync("/metrics"));
    }

    [Fact]
    public async Task A_foreign_message_goes_to_the_error_queue_and_a_wrong_password_is_reported_but_not_shown()
    {
        using var broker = new RabbitMq();
        await broker.StartAsync();
        var hours = Weather.Days(1);
        var queue = $"plimsoll.fit.{Address.PartitionOf("bering"):00}";
        Variables["PLIMSOLL_BROKER"] = broker.Address.Replace(":guest@", ":hidden@");
        await using (var refused = await RunAsync(SampleSites.Jacket))
        {
            await Check.EventuallyAsync(() => refused.Log.Contains("ACCESS_REFUSED"), "the broker's refusal");
            Assert.DoesNotContain("hidden", refused.Log);
        }

        Variables["PLIMSOLL_BROKER"] = broker.Address;
        await using var service = await StartOnAsync(hours[..10]);
        await using var connection = await new ConnectionFactory
        {
            Uri = new Uri(broker.Address),
        }.CreateConnectionAsync(Check.Cancellation);
        await using var channel = await connection.CreateChannelAsync(
            new CreateChannelOptions(true, true),
            Check.Cancellation
        );
        await channel.BasicPublishAsync("", queue, "not JSON"u8.ToArray(), Check.Cancellation);
        Publish(hours);

        await ReachAsync(service, hours[^1]);
        await Check.EventuallyAsync(
            async () => await channel.MessageCountAsync($"{queue}_error") == 1,
            () => "the message in the error queue"
        );

        // MassTransit's own entry says why the message was put there.
        Assert.True(Regex.IsMatch(service.Log, "\"error\",\"topic\":\"broker\".*SerializationException"), service.Log);
    }

    [Fact]
    public async Task A_full_disk_stops_it_with_a_clear_error_and_loses_nothing_that_was_acknowledged()
    {
        var unshare = TestData.Program("unshare");
        using (
            var probe = new ChildProcess(
                new ProcessStartInfo(unshare, ["-rm", "mount", "-t", "tmpfs", "none", Folder[""]])
            )
        )
        {
            Assert.SkipUnless(
                (await probe.ExitAsync()).Exit == 0,
                "Needs to mount a small file system in a namespace of its own."
            );
        }

        // The live run fills 3 MB. Its log is then replayed from a copy, and a second run goes on from that copy.
        var hours = Weather.Days(400);
        Ndbc.Serve(Realtime, Weather.Ndbc(hours, realtime: true));
        const string Script = """
            mkdir "$1/disk" && mount -t tmpfs -o size=3m none "$1/disk" || exit 9
            dotnet "$2" run "$3" --data "$1/disk" --urls http://127.0.0.1:0
            status=$?
            cp -r "$1/disk" "$1/data"
            exit $status
            """;
        using var full = new ChildProcess(
            new ProcessStartInfo(
                unshare,
                ["-rm", "sh", "-c", Script, "sh", Folder[""], Cli.Program, WriteSite(SampleSites.Jacket)]
            )
        );

        var outcome = await full.ExitAsync();
        var acknowledged = (await Cli.ReplayAsync(SampleSites.Jacket, "--log", Folder["data"])).Table;
        await using var again = await StartOnAsync(hours);

        var whole = (await Weather.ReplayAsync(SampleSites.Jacket, hours)).Table.Text;
        Assert.Equal(1, outcome.Exit);
        Assert.Matches("disk is full.*Nothing that was stored is lost", outcome.Error);
        Assert.DoesNotContain("   at ", outcome.Error);
        Assert.StartsWith(acknowledged.Text, whole);
        Assert.Equal(whole, await again.TextAsync("/api/v1/sites/bering/risk.csv"));
    }

    [Fact]
    public async Task Retention_drops_old_results_and_keeps_the_history_that_the_fits_need()
    {
        var hours = Weather.Days(60);
        Flags.AddRange(["--retention", "10d"]);

        await using var service = await StartOnAsync(hours);

        var kept = (await service.TextAsync("/api/v1/sites/bering/risk.csv")).Split('\n', 2)[1];
        Assert.InRange(kept.Count(character => character == '\n'), 10 * 24, 12 * 24);
        Assert.EndsWith(kept, (await Weather.ReplayAsync(SampleSites.Jacket, hours)).Table.Text);
        using var store = Database.OpenToRead(Address.ForSite(Role.Publish, "bering").PathIn(Folder["data"]));
        Assert.InRange(store.StateOf("bering").Range("rows/jacket", 0, long.MaxValue).Count(), 10, 12);
        Assert.InRange(store.StateOf("bering").Range("lineage/fit/window", 0, long.MaxValue).Count(), 10, 13);

        // The oldest row that is kept can still be traced, to a definition and a forecast model from long before it.
        var trace = await service.GetAsync($"sites/bering/assets/jacket/trace?at={kept[..20]}");
        Assert.Contains("capacity - hs", trace.At("definition"));
        Assert.Contains("forecast of jacket", trace.At("numbers"));
    }

    [Fact]
    public async Task A_changed_site_file_takes_effect_at_the_next_step_with_all_the_history_behind_it()
    {
        var hours = Weather.Days(400);
        var changed = SampleSites.Everything.Replace("mean: 14", "mean: 11");
        await (await StartOnAsync(hours[..^1])).DisposeAsync();

        await using var service = await StartOnAsync(hours, changed);

        var site = await service.GetAsync("sites/bering");
        var fresh = (await Weather.ReplayAsync(changed, hours)).Table.Rows[^2..];
        Assert.Equal(
            hours.Count + 1,
            new RiskTable(await service.TextAsync("/api/v1/sites/bering/risk.csv")).Rows.Count
        );
        Assert.All(fresh.Index(), row =>
            Assert.Equal(row.Item["pf_now"].Value, site.Number($"assets.{row.Index}.current.pf_now"))
        );

        // The fresh replay's climate is up to a month older than the one that the change brought about.
        Assert.All(fresh.Index(), row =>
            Check.Near(row.Item["pf_year"].Value, site.Number($"assets.{row.Index}.current.pf_year"), 0.3)
        );
        Assert.True(site.Number("assets.0.current.gaidai_pf") > 0);
    }

    [Fact]
    public async Task The_Compose_file_is_valid_needs_its_secrets_and_publishes_only_on_loopback()
    {
        var compose = TestData.Program("docker-compose");
        Directory.CreateDirectory(Folder["deploy"]);
        Array.ForEach(["docker-compose.yml", "deploy/make-env.sh"], name =>
            File.Copy(Path.Combine(TestData.Repository, name), Folder[name])
        );
        async Task<Outcome> RunAsync(string program, string argument)
        {
            using var process = new ChildProcess(
                new ProcessStartInfo(program, [argument]) { WorkingDirectory = Folder[""] }
            );
            return await process.ExitAsync();
        }

        var without = await RunAsync(compose, "config");
        (await RunAsync("sh", "deploy/make-env.sh")).Succeeded();
        var config = (await RunAsync(compose, "config")).Succeeded().Out;

        Assert.Contains("make-env.sh", without.Error);
        Assert.Equal(
            Enumerable.Repeat("127.0.0.1", 4),
            Regex.Matches(config, @"- (?:(.*):)?\d+:\d+/tcp").Select(port => port.Groups[1].Value)
        );
        Assert.Equal(9, Regex.Count(config, "healthcheck:"));
    }

    [Fact]
    public async Task The_site_of_the_Compose_stack_gets_every_figure_from_the_demo_feed_and_its_probe_passes()
    {
        Variables["PLIMSOLL_TOKEN"] = "a-token-of-some-length";
        Clock.SetUtcNow(new DateTimeOffset(2027, 2, 1, 0, 30, 0, TimeSpan.Zero));
        await using var feed = await Service.StartAsync(["demo", "--feed"], Clock, Variables);
        Variables["PLIMSOLL_NDBC_URL"] = $"http://demo:{Variables["PLIMSOLL_TOKEN"]}@{feed.Http.BaseAddress.Authority}";

        await using var service = await Service.StartAsync(
            ["run", Path.Combine(TestData.Repository, "deploy", "sites"), "--data", Folder["data"]],
            Clock,
            Variables
        );
        service.Http.DefaultRequestHeaders.Authorization = new("Bearer", Variables["PLIMSOLL_TOKEN"]);
        var site = await service.UntilAsync("sites/synthetic-demo", site =>
            site.At("last_observation") == "2027-02-01T00:00:00Z"
        );

        Assert.Equal("ok", site.At("assets.0.current.status"));
        foreach (var (path, exit) in new[] { ("/readyz", 0), ("/api/v1/sites", 1) })
        {
            using var probe = new ChildProcess(
                new ProcessStartInfo(
                    TestData.Program("bash"),
                    [
                        Path.Combine(TestData.Repository, "deploy", "plimsoll-probe"),
                        path,
                        $"{service.Http.BaseAddress.Port}",
                    ]
                )
            );
            Assert.Equal(exit, (await probe.ExitAsync()).Exit);
        }
    }
}

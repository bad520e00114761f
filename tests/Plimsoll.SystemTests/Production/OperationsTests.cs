using System.Diagnostics;
using System.Net;
using System.Net.Http.Json;
using System.Text.RegularExpressions;
using Plimsoll.Streaming;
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
    public async Task On_a_broker_a_role_moves_with_its_state_commands_cross_processes_and_a_backup_waits_for_batches()
    {
        using var broker = new RabbitMq();
        var hours = Weather.Days(30);
        var partition = $"{Address.PartitionOf("bering")}";
        var site = WriteSite(SampleSites.Jacket);
        string[] run = ["run", site, "--partitions", partition, "--broker", broker.Address];
        Task<Service> StartAsync(string roles, string data) =>
            Service.StartAsync([.. run, "--role", roles, "--data", Folder[data]], Clock);
        async Task<HttpStatusCode> StatusAsync(Service service, string path) =>
            (await service.Http.GetAsync(path, Check.Cancellation)).StatusCode;

        Publish(hours[..400]);
        await using var front = await StartAsync("ingest,simulate,risk", "a");
        await using var publish = await StartAsync("publish", "a");
        Assert.Equal(HttpStatusCode.OK, await StatusAsync(publish, "/healthz"));
        Assert.Equal(HttpStatusCode.ServiceUnavailable, await StatusAsync(publish, "/readyz"));
        await broker.StartAsync();
        await using (await StartAsync("fit", "a"))
        {
            await ReachAsync(publish, hours[399]);
            (await Cli.RunAsync("move", Folder["b"], "--data", Folder["a"], "--role", "fit")).Refused("still running");
        }

        // With ModelFit away, a command waits in its queue: in no database, so that no backup can be whole.
        const string Silences = "/api/v1/sites/bering/silences";
        using var silenced = await publish.Http.PostAsJsonAsync(Silences, new { @for = "90d" }, Check.Cancellation);
        silenced.EnsureSuccessStatusCode();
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

        string[] move = ["move", Folder["b"], "--data", Folder["a"], "--role", "fit", "--partitions", partition];
        (await Cli.RunAsync(move)).Succeeded();
        string[] runWhereItWas = ["run", site, "--role", "fit", "--broker", broker.Address, "--data", Folder["a"]];
        (await Cli.RunAsync(runWhereItWas)).Refused("was moved to");
        JumpTo(hours[^1]);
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
        var factory = new ConnectionFactory { Uri = new Uri(broker.Address) };
        await using var connection = await factory.CreateConnectionAsync(Check.Cancellation);
        await using var channel = await connection.CreateChannelAsync(
            new CreateChannelOptions(true, true),
            Check.Cancellation
        );
        await channel.BasicPublishAsync("", queue, "not JSON"u8.ToArray(), Check.Cancellation);
        JumpTo(hours[^1]);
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
        string[] mount = ["-rm", "mount", "-t", "tmpfs", "none", Folder[""]];
        using var probe = new ChildProcess(new ProcessStartInfo(unshare, mount));
        var canMount = (await probe.ExitAsync()).Exit == 0;
        Assert.SkipUnless(canMount, "Needs to mount a small file system in a namespace of its own.");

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
}

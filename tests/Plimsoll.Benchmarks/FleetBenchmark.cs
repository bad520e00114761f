using System.Diagnostics;
using Plimsoll.Commands;
using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Hosting;
using Plimsoll.Publish;
using Plimsoll.Publish.Influx;
using Plimsoll.Streaming;
using Plimsoll.Streaming.Transport;
using Plimsoll.Streaming.Transport.RabbitMq;
using Plimsoll.TestHarness;
using Plimsoll.TestHarness.Servers;

namespace Plimsoll.Benchmarks;

/// <summary>
/// The time from an observation's arrival to its row's being readable in InfluxDB, and the memory, for a fleet of live
/// sites.
/// </summary>
public class FleetBenchmark : Benchmark
{
    private const int SiteCount = 1000;
    private const int Rounds = 6;
    private const int SingleArrivals = 1000;

    private delegate Task Submit(string site, Message input, CancellationToken cancellation);

    [Fact]
    public async Task Latency_and_memory()
    {
        await using var ndbc = await MockServer.StartAsync();
        using var fleet = await Fleet.CreateAsync(SiteCount, ndbc.Url);
        using var influx = new InfluxDb();
        await influx.StartAsync();
        var hours = new Queue<Observation>(Fleet.Hours(2000));
        var bench = new Bench(fleet, influx, hours);

        await MeasureEmbeddedAsync(bench, new Uri(ndbc.Url));
        await MeasureOnRabbitMqAsync(bench);
    }

    private static Terminal SilentTerminal() => new(TextWriter.Null, TextWriter.Null, _ => null);

    /// <summary>Submits one hour to some sites, and gives the seconds until InfluxDB has all of their rows.</summary>
    private static async Task<double> TimeAsync(
        InfluxDb influx,
        Submit submit,
        List<Site> sites,
        Observation hour,
        Action whileWaiting = null
    )
    {
        var isSingle = sites.Count == 1;
        var where = isSingle ? $"time = {hour.Time}s AND site = '{sites[0].Name}'" : $"time = {hour.Time}s";
        Task SubmitAsync(Site site) => submit(site.Name, new Observed([hour], hour.Time), Check.Cancellation);

        var watch = Stopwatch.StartNew();
        await Task.WhenAll(sites.Select(site => Task.Run(() => SubmitAsync(site))));
        while (await influx.CountAsync("risk", "observed_at", where) < sites.Count)
        {
            await Task.Delay(isSingle ? 5 : 250, Check.Cancellation);
            whileWaiting?.Invoke();
        }

        return watch.Elapsed.TotalSeconds;
    }

    // The embedded service runs in this process, so its memory includes the benchmark's own.
    private async Task MeasureEmbeddedAsync(Bench bench, Uri ndbc)
    {
        var fleet = bench.Fleet;
        var terminal = SilentTerminal();
        using var log = new ServiceLog(terminal, json: false);
        var inlet = new TaskCompletionSource<IInlet>();
        var url = $"http://127.0.0.1:{PrivateServer.FreePort()}";
        var publishing = new PublishOptions(PublishOptions.Live, Influx: true, Notify: true);
        var settings = new PipelineSettings(fleet.Folder["data"], publishing);
        var embedded = new LiveService(fleet.Sites, settings, new InfluxAddress(bench.Influx.Url, null), ndbc, url)
        {
            Started = inlet.SetResult,
        };

        async Task DriveAsync(CancellationToken cancellation)
        {
            var into = await inlet.Task;
            await MeasureAsync(bench, "embedded", into.SubmitAsync, () => Environment.WorkingSet, () => 0);

            using var http = new HttpClient();
            var watch = Stopwatch.StartNew();
            await http.GetStringAsync($"{url}/api/v1/fleet", cancellation);
            Say($"{fleet.Sites.Count} sites: the first ranking takes {watch.Elapsed.TotalSeconds:F2} s");
        }

        await Together.RunAsync([token => embedded.RunAsync(terminal, log, token), DriveAsync], Check.Cancellation);
    }

    // On the broker an arrival takes one hop more than a poller's would: from here to Ingest.
    private async Task MeasureOnRabbitMqAsync(Bench bench)
    {
        var (fleet, influx, _) = bench;
        using var broker = new RabbitMq { MayUseDocker = false };
        await broker.StartAsync();
        using var roles = new RoleProcesses(
            [fleet.Folder["sites"], "--data", fleet.Folder["data"], "--influx", influx.Url, "--broker", broker.Address],
            []
        );
        roles.StartAll();
        await roles.AllListeningAsync();
        using var log = new ServiceLog(SilentTerminal(), json: false);
        var inlets = fleet.Sites.Select(site => Address.ForSite(Role.Ingest, site.Name));
        using var transport = new RabbitMqTransport(new BrokerAddress(broker.Address), [], inlets, log);

        long MemoryOfRoles() => roles.Running.Sum(process => process.Memory);
        Task SendAsync(string site, Message input, CancellationToken cancellation)
        {
            var packed = Envelope.Create(site, Envelope.Unnumbered, [input]).Packed(MessageTypes.Json);
            return transport.SendAsync(Address.ForSite(Role.Ingest, site), packed, cancellation);
        }

        await Together.RunAsync(
            [transport.RunAsync, _ => MeasureAsync(bench, "RabbitMQ", SendAsync, MemoryOfRoles, () => broker.Memory)],
            Check.Cancellation
        );
        Say($"RabbitMQ itself {broker.Memory >> 20} MB, InfluxDB {influx.Memory >> 20} MB");
    }

    private async Task MeasureAsync(Bench bench, string name, Submit submit, Func<long> memory, Func<long> brokerMemory)
    {
        var (fleet, influx, hours) = bench;
        var peak = 0L;
        void NoteMemory() => peak = Math.Max(peak, memory());

        var rounds = new List<double>();
        while (rounds.Count <= Rounds)
        {
            rounds.Add(await TimeAsync(influx, submit, fleet.Sites, hours.Dequeue(), NoteMemory));
        }

        var singles = new List<double>();
        while (singles.Count < SingleArrivals)
        {
            var hour = hours.Dequeue();
            foreach (var site in fleet.Sites)
            {
                singles.Add(await TimeAsync(influx, submit, [site], hour));
            }
        }

        NoteMemory();
        singles.Sort();
        var p99 = singles[(int)(0.99 * singles.Count)];
        var later = rounds[1..];
        var what = $"{fleet.Sites.Count} sites, {name}";
        Say(
            $"{what}: one arrival {singles[singles.Count / 2]:F3} s median, {p99:F3} s p99, {singles[^1]:F3} s worst; "
                + $"all at once {rounds[0]:F1} s at start, then {later.Min():F1} to {later.Max():F1} s; {peak >> 20} MB"
        );
        AtMost($"{what}, p99 of one arrival in s", p99, 1);
        AtMost($"{what}, all at once in s", rounds.Max(), 30);
        AtMost($"{what}, MB with the servers", (peak + influx.Memory + brokerMemory()) >> 20, 2048);
    }

    /// <summary>What the two measurements share. Each takes its hours from the queue.</summary>
    private sealed record Bench(Fleet Fleet, InfluxDb Influx, Queue<Observation> Hours);
}

using System.Diagnostics;
using Plimsoll.Commands;
using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Feeds;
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
    private const int Rounds = 6;
    private const int SingleArrivals = 1000;

    private delegate Task Submit(string site, Message input, CancellationToken cancellation);

    [Theory]
    [InlineData(100)]
    [InlineData(1000)]
    public async Task Latency_and_memory(int count)
    {
        await using var ndbc = await MockServer.StartAsync();
        using var fleet = await Fleet.CreateAsync(count, ndbc.Url);
        using var influx = new InfluxDb();
        await influx.StartAsync();
        var hours = new Queue<Observation>(
            FeedFile.Read(TestData.Bering(2000)[0]).Observations.Where(hour => hour.Values.Any(double.IsFinite))
        );
        var terminal = new Terminal(TextWriter.Null, TextWriter.Null, _ => null);
        var log = new ServiceLog(terminal, json: false);

        // The embedded service runs in this process, so its memory includes the benchmark's own.
        var inlet = new TaskCompletionSource<IInlet>();
        var port = PrivateServer.FreePort();
        var settings = new PipelineSettings(
            fleet.Folder["data"],
            new PublishOptions(PublishOptions.Live, Influx: true, Notify: true)
        );
        var embedded = new LiveService(
            fleet.Sites,
            settings,
            new InfluxAddress(influx.Url, null),
            new Uri(ndbc.Url),
            $"http://127.0.0.1:{port}"
        )
        {
            Started = inlet.SetResult,
        };
        await Together.RunAsync(
            [
                token => embedded.RunAsync(terminal, log, token),
                async token =>
                {
                    await MeasureAsync(
                        "embedded",
                        (await inlet.Task).SubmitAsync,
                        () => Environment.WorkingSet,
                        () => 0
                    );
                    using var http = new HttpClient();
                    var watch = Stopwatch.StartNew();
                    await http.GetStringAsync($"http://127.0.0.1:{port}/api/v1/fleet", token);
                    Say($"{count} sites: the first ranking takes {watch.Elapsed.TotalSeconds:F2} s");
                },
            ],
            Check.Cancellation
        );

        // On the broker an arrival takes one hop more than a poller's would: from here to Ingest.
        using var broker = new RabbitMq { MayUseDocker = false };
        await broker.StartAsync();
        using var roles = new RoleProcesses(
            [fleet.Folder["sites"], "--data", fleet.Folder["data"], "--influx", influx.Url, "--broker", broker.Address],
            []
        );
        Array.ForEach(RoleProcesses.Roles, roles.Start);
        await Task.WhenAll(RoleProcesses.Roles.Select(roles.ListeningAsync));
        using var transport = new RabbitMqTransport(
            new BrokerAddress(broker.Address),
            [],
            fleet.Sites.Select(site => Address.ForSite(Role.Ingest, site.Name)),
            log
        );
        await Together.RunAsync(
            [
                transport.RunAsync,
                _ =>
                    MeasureAsync(
                        "RabbitMQ",
                        (site, input, token) =>
                            transport.SendAsync(
                                Address.ForSite(Role.Ingest, site),
                                Envelope.Create(site, Envelope.Unnumbered, [input]).Packed(MessageTypes.Json),
                                token
                            ),
                        () => roles.Running.Sum(process => process.Memory),
                        () => broker.Memory
                    ),
            ],
            Check.Cancellation
        );
        Say($"RabbitMQ itself {broker.Memory >> 20} MB, InfluxDB {influx.Memory >> 20} MB");

        async Task MeasureAsync(string name, Submit submit, Func<long> memory, Func<long> others)
        {
            var peak = 0L;
            async Task<double> TimeAsync(IReadOnlyList<Site> sites, Observation hour)
            {
                var watch = Stopwatch.StartNew();
                await Task.WhenAll(
                    sites.Select(site =>
                        Task.Run(() => submit(site.Name, new Observed([hour], hour.Time), Check.Cancellation))
                    )
                );
                while (
                    await influx.CountAsync(
                        "risk",
                        "observed_at",
                        $"time = {hour.Time}s{(sites.Count == 1 ? $" AND site = '{sites[0].Name}'" : "")}"
                    ) < sites.Count
                )
                {
                    await Task.Delay(sites.Count == 1 ? 5 : 250, Check.Cancellation);
                    peak = sites.Count == 1 ? peak : Math.Max(peak, memory());
                }

                return watch.Elapsed.TotalSeconds;
            }

            var rounds = new List<double>();
            var singles = new List<double>();
            while (rounds.Count <= Rounds)
            {
                rounds.Add(await TimeAsync(fleet.Sites, hours.Dequeue()));
            }

            while (singles.Count < SingleArrivals)
            {
                var hour = hours.Dequeue();
                foreach (var site in fleet.Sites)
                {
                    singles.Add(await TimeAsync([site], hour));
                }
            }

            singles.Sort();
            Say(
                $"{count} sites, {name}: one arrival {singles[singles.Count / 2]:F3} s median, {singles[(int)(0.99 * singles.Count)]:F3} s p99, {singles[^1]:F3} s worst; "
                    + $"all at once {rounds[0]:F1} s at start, then {rounds.Skip(1).Min():F1} to {rounds.Skip(1).Max():F1} s; {Math.Max(peak, memory()) >> 20} MB"
            );
            AtMost($"{count} sites, {name}, p99 of one arrival in s", singles[(int)(0.99 * singles.Count)], 1);
            AtMost($"{count} sites, {name}, all at once in s", rounds.Max(), 30);
            AtMost(
                $"{count} sites, {name}, MB with the servers",
                (Math.Max(peak, memory()) + influx.Memory + others()) >> 20,
                2048
            );
        }
    }
}

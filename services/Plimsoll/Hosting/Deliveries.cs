using Microsoft.Extensions.Logging;
using Plimsoll.Commands;
using Plimsoll.Common;
using Plimsoll.Domain.Sites;
using Plimsoll.Publish;
using Plimsoll.Publish.Delivery;
using Plimsoll.Publish.Hooks;
using Plimsoll.Publish.Influx;
using Plimsoll.Streaming;
using Plimsoll.Streaming.Logging;
using Plimsoll.Streaming.Storage;

namespace Plimsoll.Hosting;

/// <summary>The receivers outside of the sites that a process publishes, and a courier to each.</summary>
internal sealed class Deliveries : IDisposable
{
    private readonly PublishOptions options;
    private readonly InfluxSink? influx;
    private readonly List<(Site Site, string Lane, HookSink Sink)> hooks;
    private readonly List<(int Partition, Site? Site, Outbox Outbox, Courier Courier)> couriers = [];

    /// <exception cref="BadInputException">A hook lacks its secret. This is known before any data is touched.</exception>
    public Deliveries(
        IReadOnlyList<Site> sites,
        PublishOptions options,
        InfluxAddress? influxAddress,
        Terminal terminal
    )
    {
        this.options = options;
        hooks = Terminal.ReadAll(
            sites.SelectMany(site => (options.Notify ? site.Hooks : []).Select(hook => (Site: site, Hook: hook))),
            each =>
                (
                    each.Site,
                    OutboxLanes.Hook(each.Site, each.Hook),
                    new HookSink(each.Hook, options.Source, terminal.Variable, terminal.Clock)
                )
        );
        influx = influxAddress is null ? null : new InfluxSink(influxAddress, options.Source, sites);
    }

    /// <summary>The couriers of a pipeline's outboxes, to be run beside it.</summary>
    public IEnumerable<Func<CancellationToken, Task>> Start(Pipeline pipeline, ILogger log)
    {
        foreach (var runner in pipeline.Runners.Where(runner => runner.Address.Role == Role.Publish))
        {
            var partition = runner.Address.Partition;
            var outbox = runner.Store.Outbox;
            if (influx is not null)
            {
                couriers.Add(
                    (partition, null, outbox, new Courier(outbox, OutboxLanes.Influx(options.Source), influx, log))
                );
            }

            foreach (var (site, lane, sink) in hooks.Where(hook => Address.PartitionOf(hook.Site.Name) == partition))
            {
                var results = pipeline.Results.Find(site.Name)!;
                couriers.Add(
                    (
                        partition,
                        site,
                        outbox,
                        new Courier(outbox, lane, sink, log, () =>
                            [
                                .. results
                                    .Summary()
                                    .Firing.Where(fired => fired.Notify)
                                    .Select(fired => (site.Name, (Message)fired)),
                            ]
                        )
                    )
                );
            }

            foreach (
                var (lane, depth) in outbox
                    .Lanes()
                    .Where(lane => !couriers.Exists(known => known.Courier.Lane == lane.Lane))
            )
            {
                log.Write(
                    LogLevel.Warning,
                    "delivery",
                    $"{depth} deliveries wait in {lane}, which {(Outbox.IsSetAside(lane) ? "its receiver refused" : "this start has no receiver for")}. They are kept."
                );
            }
        }

        return couriers.Select(known => (Func<CancellationToken, Task>)known.Courier.RunAsync);
    }

    /// <summary>Why a site's receivers are not taking its results, if they are not.</summary>
    public IEnumerable<string> ProblemsOf(Site site)
    {
        var partition = Address.PartitionOf(site.Name);
        return couriers
            .Where(known => known.Partition == partition && (known.Site?.Name ?? site.Name) == site.Name)
            .Select(known => known.Courier.Problem)
            .OfType<string>();
    }

    /// <summary>Waits until every receiver has everything.</summary>
    /// <exception cref="PipelineException">One refused something, or none took anything for <paramref name="patience"/>.</exception>
    public async Task FinishAsync(TimeSpan patience, CancellationToken cancellation)
    {
        var least = int.MaxValue;
        var deadline = DateTime.MaxValue;
        while (couriers.Sum(known => known.Outbox.Depth(known.Courier.Lane)) is > 0 and var left)
        {
            (least, deadline) = left < least ? (left, DateTime.UtcNow + patience) : (least, deadline);
            if (DateTime.UtcNow > deadline)
            {
                var problems = string.Join(' ', couriers.Select(known => known.Courier.Problem).OfType<string>());
                throw new PipelineException(
                    $"{left} deliveries were not taken within {patience.TotalSeconds} s. {problems} With --data, the same command sends them later."
                );
            }

            await Task.Delay(50, cancellation);
        }

        if (couriers.Exists(known => known.Outbox.Lanes().Exists(lane => Outbox.IsSetAside(lane.Lane))))
        {
            throw new PipelineException("a receiver refused some deliveries, as the messages above say.");
        }
    }

    public void Dispose() => influx?.Dispose();
}

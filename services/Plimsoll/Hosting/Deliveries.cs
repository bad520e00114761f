using Microsoft.Extensions.Logging;
using Plimsoll.Commands;
using Plimsoll.Common;
using Plimsoll.Domain.Hooks;
using Plimsoll.Domain.Sites;
using Plimsoll.Publish;
using Plimsoll.Publish.Delivery;
using Plimsoll.Publish.Hooks;
using Plimsoll.Publish.Influx;
using Plimsoll.Publish.Results;
using Plimsoll.Streaming;
using Plimsoll.Streaming.Logging;
using Plimsoll.Streaming.Storage;

namespace Plimsoll.Hosting;

/// <summary>InfluxDB and the hooks of the sites that a process publishes, and a courier to each.</summary>
internal sealed class Deliveries : IDisposable
{
    private static readonly TimeSpan BacklogCheckPeriod = TimeSpan.FromMilliseconds(50);

    private readonly PublishOptions options;
    private readonly InfluxSink? influx;
    private readonly List<SiteHook> hooks = [];
    private readonly List<Route> routes = [];

    /// <exception cref="BadInputException">
    /// A hook lacks its secret. This is known before any data is touched.
    /// </exception>
    public Deliveries(
        IReadOnlyList<Site> sites,
        PublishOptions options,
        InfluxAddress? influxAddress,
        Terminal terminal
    )
    {
        this.options = options;
        if (options.Notify)
        {
            var declared = sites.SelectMany(site => site.Hooks.Select(hook => (Site: site, Hook: hook)));
            hooks = Terminal.ReadAll(declared, each => OpenHook(each.Site, each.Hook, terminal));
        }

        if (influxAddress is not null)
        {
            influx = new InfluxSink(
                influxAddress,
                options.SourceTag,
                sites.ToDictionary(site => site.Name).GetValueOrDefault
            );
        }
    }

    /// <summary>Makes the couriers of a pipeline's outboxes, and returns their jobs, to be run beside it.</summary>
    public IEnumerable<Func<CancellationToken, Task>> CreateCouriers(Pipeline pipeline, ILogger log)
    {
        foreach (var runner in pipeline.RunnersOf(Role.Publish))
        {
            AddRoutes(runner, pipeline.Results, log);
            WarnOfUnservedLanes(runner.Store.Outbox, log);
        }

        return routes.Select<Route, Func<CancellationToken, Task>>(route => route.Courier.RunAsync);
    }

    /// <summary>Why a site's receivers are not taking its results, if they are not.</summary>
    public IEnumerable<string> ProblemsOf(Site site) => Problems(routes.Where(route => route.Serves(site)));

    /// <summary>Waits until every receiver has everything.</summary>
    /// <exception cref="PipelineException">
    /// A receiver refused something, or none took anything for <paramref name="patience"/>.
    /// </exception>
    public async Task FinishAsync(TimeSpan patience, CancellationToken cancellation)
    {
        var leastBacklog = int.MaxValue;
        var deadline = DateTime.MaxValue;
        for (var backlog = Backlog(); backlog > 0; backlog = Backlog())
        {
            if (backlog < leastBacklog)
            {
                leastBacklog = backlog;
                deadline = DateTime.UtcNow + patience;
            }

            if (DateTime.UtcNow > deadline)
            {
                throw new PipelineException(
                    $"{backlog} deliveries were not taken within {patience.TotalSeconds} s. "
                        + $"{string.Join(' ', Problems(routes))} With --data, the same command sends them later."
                );
            }

            await Task.Delay(BacklogCheckPeriod, cancellation);
        }

        if (routes.SelectMany(route => route.Outbox.Lanes()).Any(lane => lane.IsSetAside))
        {
            throw new PipelineException("a receiver refused some deliveries, as the messages above say.");
        }
    }

    public void Dispose() => influx?.Dispose();

    private static IEnumerable<string> Problems(IEnumerable<Route> chosen) =>
        chosen.Select(route => route.Courier.Problem).OfType<string>();

    private static List<(string Site, Message Message)> NotifiedAndFiring(SiteResults results)
    {
        var notified = results.Summary().Firing.Where(fired => fired.Notify);
        return [.. notified.Select(fired => (results.Site.Name, (Message)fired))];
    }

    private SiteHook OpenHook(Site site, Hook hook, Terminal terminal) =>
        new(
            site,
            OutboxLanes.Hook(site, hook),
            new HookSink(hook, options.SourceTag, terminal.Variable, terminal.Clock)
        );

    private int Backlog() => routes.Sum(route => route.Courier.Backlog);

    private void AddRoutes(StageRunner publisher, ResultStore store, ILogger log)
    {
        var partition = publisher.Address.Partition;
        var outbox = publisher.Store.Outbox;
        if (influx is not null)
        {
            var courier = new Courier(outbox, OutboxLanes.Influx(options.SourceTag), influx, log);
            routes.Add(new Route(partition, Site: null, outbox, courier));
        }

        foreach (var hook in hooks.Where(hook => Address.PartitionOf(hook.Site.Name) == partition))
        {
            var results = store.Find(hook.Site.Name)!;
            var courier = new Courier(outbox, hook.Lane, hook.Sink, log, () => NotifiedAndFiring(results));
            routes.Add(new Route(partition, hook.Site, outbox, courier));
        }
    }

    private void WarnOfUnservedLanes(Outbox outbox, ILogger log)
    {
        foreach (var waiting in outbox.Lanes())
        {
            if (routes.Exists(route => route.Courier.Lane == waiting.Lane))
            {
                continue;
            }

            var reason = waiting.IsSetAside ? "its receiver refused" : "this start has no receiver for";
            var message = $"{waiting.Depth} deliveries wait in {waiting.Lane}, which {reason}. They are kept.";
            log.Write(LogLevel.Warning, Courier.Topic, message);
        }
    }

    private sealed record SiteHook(Site Site, string Lane, HookSink Sink);

    /// <summary>
    /// A courier, and whose results it carries: one site's, or with no site those of a whole partition.
    /// </summary>
    private sealed record Route(int Partition, Site? Site, Outbox Outbox, Courier Courier)
    {
        public bool Serves(Site site) =>
            Site is null ? Partition == Address.PartitionOf(site.Name) : Site.Name == site.Name;
    }
}

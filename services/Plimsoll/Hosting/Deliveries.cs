using System.Collections.Concurrent;
using System.Text.Json;
using Microsoft.Extensions.Logging;
using Plimsoll.Commands;
using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Hooks;
using Plimsoll.Domain.Sites;
using Plimsoll.Publish;
using Plimsoll.Publish.Delivery;
using Plimsoll.Publish.Hooks;
using Plimsoll.Publish.Influx;
using Plimsoll.Publish.Results;
using Plimsoll.Streaming;
using Plimsoll.Streaming.Logging;
using Plimsoll.Streaming.State;
using Plimsoll.Streaming.Storage;
using Job = System.Func<System.Threading.CancellationToken, System.Threading.Tasks.Task>;

namespace Plimsoll.Hosting;

/// <summary>InfluxDB and the hooks of the sites that a process publishes, and a courier to each.</summary>
internal sealed class Deliveries : IDisposable
{
    private static readonly TimeSpan BacklogCheckPeriod = TimeSpan.FromMilliseconds(50);

    private readonly PublishOptions options;
    private readonly Terminal terminal;
    private readonly InfluxSink? influx;
    private readonly ConcurrentDictionary<string, Site> sitesByName = new();
    private readonly ConcurrentDictionary<string, Route[]> hookRoutesBySite = new();
    private readonly ConcurrentDictionary<int, Route> influxRoutesByPartition = new();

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
        this.terminal = terminal;
        Dashboard = PublicAddress.Read(terminal);
        foreach (var site in sites)
        {
            CheckHooks(site);
        }

        if (influxAddress is not null)
        {
            influx = new InfluxSink(influxAddress, options.SourceTag, sitesByName.GetValueOrDefault);
        }
    }

    /// <summary>Keeps which hook was told what; null in a replay.</summary>
    public DeliveryHistory? History { get; init; }

    /// <summary>Where people reach the dashboard, which notices link to; null if that is not known.</summary>
    public Uri? Dashboard { get; set; }

    private IEnumerable<Route> Routes =>
        influxRoutesByPartition.Values.Concat(hookRoutesBySite.Values.SelectMany(routes => routes));

    /// <exception cref="BadInputException">A hook lacks its secret.</exception>
    public void CheckHooks(Site site) => Terminal.ReadAll(HooksOf(site), OpenHook);

    /// <summary>The hooks of a site whose secrets this process has, and a sink for each.</summary>
    public List<(Hook Hook, HookSink Sink)> OpenUsableHooks(Site site)
    {
        var usable = new List<(Hook, HookSink)>();
        foreach (var hook in HooksOf(site))
        {
            try
            {
                usable.Add((hook, OpenHook(hook)));
            }
            catch (BadInputException)
            {
                // Where the secret is needed, its lack has parked the site, and the other hooks are told of that.
            }
        }

        return usable;
    }

    /// <summary>Makes the couriers of a pipeline whose sites never change, and returns their jobs.</summary>
    public List<Job> CreateCouriers(Pipeline pipeline, ILogger log)
    {
        var jobs = new List<Job>();
        foreach (var publisher in pipeline.RunnersOf(Role.Publish))
        {
            var sites = pipeline.Results.Sites.Select(results => results.Site).ToList();
            jobs.AddRange(CreateInfluxCourier(publisher, log));
            foreach (var site in sites.Where(site => Address.PartitionOf(site.Name) == publisher.Address.Partition))
            {
                jobs.AddRange(CreateHookCouriers(site, publisher, log));
            }

            WarnOfUnservedLanes(publisher.Store.Outbox, log);
        }

        return jobs;
    }

    /// <summary>The job of a partition's courier to InfluxDB, if there is an InfluxDB.</summary>
    public IEnumerable<Job> CreateInfluxCourier(StageRunner publisher, ILogger log)
    {
        if (influx is null)
        {
            return [];
        }

        var outbox = publisher.Store.Outbox;
        var courier = new Courier(outbox, OutboxLanes.Influx(options.SourceTag), influx, log);
        influxRoutesByPartition[publisher.Address.Partition] = new Route(outbox, courier);
        return [courier.RunAsync];
    }

    /// <summary>The jobs of the couriers to a site's hooks, which take the place of any earlier ones.</summary>
    public IEnumerable<Job> CreateHookCouriers(
        Site site,
        StageRunner publisher,
        ILogger log,
        Action<Hook, AlertEvent>? taken = null
    )
    {
        var outbox = publisher.Store.Outbox;
        var state = publisher.Store.StateOf(site.Name);
        var routes = new List<Route>();
        foreach (var (hook, sink) in OpenUsableHooks(site).DistinctBy(usable => usable.Hook.Id))
        {
            var courier = new Courier(outbox, OutboxLanes.Hook(site, hook), sink, log, Believed)
            {
                RetriesRefused = true,
                History = History,
            };
            courier.Taken += change => taken?.Invoke(hook, change);
            if (options.SourceTag == PublishOptions.Live)
            {
                sink.ReadPresent = () => ReadPresent(site, state);
            }

            routes.Add(new Route(outbox, courier));

            List<(string, Message)> Believed() =>
                HookLedger.ToldTo(hook, state).ConvertAll(fired => (site.Name, (Message)fired));
        }

        sitesByName[site.Name] = site;
        hookRoutesBySite[site.Name] = [.. routes];
        return routes.Select<Route, Job>(route => route.Courier.RunAsync);
    }

    public void WarnOfUnservedLanes(Outbox outbox, ILogger log)
    {
        var served = Routes.Where(route => route.Outbox == outbox).Select(route => route.Courier.Lane).ToHashSet();
        foreach (var waiting in outbox.Lanes().Where(waiting => !served.Contains(waiting.Lane)))
        {
            var reason = waiting.IsSetAside ? "its receiver refused" : "this start has no receiver for";
            var message = $"{waiting.Depth} deliveries wait in {waiting.Lane}, which {reason}. They are kept.";
            log.Write(LogLevel.Warning, Courier.Topic, message);
        }
    }

    /// <summary>Why a site's receivers are not taking its results, if they are not.</summary>
    public IEnumerable<string> ProblemsOf(Site site)
    {
        var ofInflux = influxRoutesByPartition.GetValueOrDefault(Address.PartitionOf(site.Name));
        return Problems(hookRoutesBySite.GetValueOrDefault(site.Name, []).Prepend(ofInflux).OfType<Route>());
    }

    /// <summary>How many notices a site's hooks do not yet have.</summary>
    public int BacklogOf(Site site) =>
        hookRoutesBySite.GetValueOrDefault(site.Name, []).Sum(route => route.Courier.Backlog);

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
                        + $"{string.Join(' ', Problems(Routes))} With --data, the same command sends them later."
                );
            }

            await Task.Delay(BacklogCheckPeriod, cancellation);
        }

        if (Routes.SelectMany(route => route.Outbox.Lanes()).Any(lane => lane.IsSetAside))
        {
            throw new PipelineException("a receiver refused some deliveries, as the messages above say.");
        }
    }

    public void Dispose() => influx?.Dispose();

    private static IEnumerable<string> Problems(IEnumerable<Route> chosen) =>
        chosen.Select(route => route.Courier.Problem).OfType<string>();

    private static SitePresent ReadPresent(Site site, IStateReader state)
    {
        try
        {
            return new SitePresent(site, state.Get(ResultKeys.Summary) ?? new SiteSummary());
        }
        catch (JsonException)
        {
            // This parks the site at Publish. Nothing is then known of its present, and no other site is to stop.
            return new SitePresent(site, new SiteSummary());
        }
    }

    private IReadOnlyList<Hook> HooksOf(Site site) => options.Notify ? site.Hooks : [];

    private HookSink OpenHook(Hook hook) =>
        new(hook, options.SourceTag, terminal.Variable, terminal.Clock) { Dashboard = () => Dashboard };

    private int Backlog() => Routes.Sum(route => route.Courier.Backlog);

    private sealed record Route(Outbox Outbox, Courier Courier);
}

using Microsoft.Extensions.Logging;
using Plimsoll.Commands;
using Plimsoll.Common;
using Plimsoll.Domain.Sites;
using Plimsoll.Hosting.Live;
using Plimsoll.Ingest.Sources;
using Plimsoll.Publish.Delivery;
using Plimsoll.Publish.Influx;
using Plimsoll.Streaming;
using Plimsoll.Streaming.Logging;
using Plimsoll.Streaming.Storage;
using Plimsoll.Streaming.Transport;

namespace Plimsoll.Hosting;

/// <summary>A process that monitors sites live, in all roles or in some.</summary>
/// <param name="Sites">Sites that have no file to follow.</param>
/// <param name="Settings">What the process runs.</param>
/// <param name="Influx">Where results go besides the embedded store.</param>
/// <param name="NdbcUrl">The NDBC server for feeds that name none.</param>
/// <param name="Urls">Where to listen.</param>
internal sealed record LiveService(
    IReadOnlyList<Site> Sites,
    PipelineSettings Settings,
    InfluxAddress? Influx,
    Uri NdbcUrl,
    string Urls
)
{
    /// <summary>Site files, or folders of them, which are followed while the process runs.</summary>
    public IReadOnlyList<string> SitePaths { get; init; } = [];

    /// <summary>The partitions whose site files this process takes up.</summary>
    public IReadOnlyCollection<int> Partitions { get; init; } = [.. Enumerable.Range(0, Address.Partitions)];

    /// <summary>Where people reach the dashboard; null to go by <see cref="Urls"/>.</summary>
    public Uri? PublicUrl { get; init; }

    /// <summary>Called with the way into the sites' streams, for a source other than their feeds.</summary>
    public Action<IInlet>? Started { get; init; }

    /// <summary>Runs until it is stopped, which is its normal end, or until its disk is full.</summary>
    public async Task RunAsync(Terminal terminal, ServiceLog log, CancellationToken cancellation)
    {
        using var deliveries = new Deliveries([], Settings.Publishing, Influx, terminal)
        {
            History = new DeliveryHistory(new Journal(Settings.DataFolder), terminal.Clock, log),
        };
        using var client = new PoliteClient(firstRetry: TimeSpan.FromSeconds(2));
        using var pipeline = new Pipeline([], Settings, terminal.Clock, log);
        pipeline.Stepped += new AlertLog(log).Take;
        var heap = new HeapTrimmer();
        pipeline.Stepped += (_, _) => heap.Trim();
        var context = new LiveContext(pipeline, deliveries, client, NdbcUrl, terminal, log);
        var sites = new LiveSites(context);
        var watcher = TakeUpSites(sites, context);
        List<Func<CancellationToken, Task>> jobs = watcher is null
            ? [sites.RunAsync]
            : [sites.RunAsync, watcher.RunAsync];
        var routes = new PipelineServer(pipeline, deliveries, terminal, live: true)
        {
            PushTargets = context.PushTargets.SelectMany(site => site.Value),
        };
        try
        {
            await using var server = await routes.StartAsync(Urls, log, cancellation);
            var ownAddress = Settings.Runs(Role.Publish) ? PublicAddress.OfServer(server.Urls) : null;
            deliveries.Dashboard = PublicUrl ?? ownAddress;
            LogStart([.. Sites, .. watcher?.Watched ?? []], server.Urls, log);
            Started?.Invoke(pipeline);
            await Together.RunAsync(jobs, cancellation);
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            // Whatever was in flight is in an outbox or in the broker, and goes on at the next start.
            log.Write(LogLevel.Information, "stop", "Stopped.");
        }
        catch (SecondCopyException error)
        {
            throw new BadInputException(error.Message);
        }
    }

    private SiteWatcher? TakeUpSites(LiveSites sites, LiveContext context)
    {
        foreach (var site in Sites)
        {
            sites.CheckNeeds(site);
            sites.OpenPartitionOf(site.Name);
            context.AllSites.Put(site);
            sites.Set(new SiteVersion(site));
        }

        var watcher =
            SitePaths.Count == 0 ? null : new SiteWatcher(new SiteFolders(SitePaths), Partitions, sites, context);
        watcher?.Start();
        sites.Prepare();
        return watcher;
    }

    private void LogStart(List<Site> watched, IEnumerable<string> addresses, ILogger log)
    {
        var roles = string.Join(", ", Settings.Roles.Select(Address.NameOf));
        var sites = watched.Count == 1 ? watched[0].Name : $"{watched.Count} sites";
        var served = string.Join(' ', addresses);
        log.Write(LogLevel.Information, "start", $"Running {roles} for {sites}, and serving {served}");
    }
}

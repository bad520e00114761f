using Microsoft.Extensions.Logging;
using Plimsoll.Commands;
using Plimsoll.Contracts;
using Plimsoll.Domain.Sites;
using Plimsoll.Ingest;
using Plimsoll.ModelFit.Responses;
using Plimsoll.Publish.Influx;
using Plimsoll.Streaming;
using Plimsoll.Streaming.Logging;

namespace Plimsoll.Hosting;

/// <summary>A process that monitors sites live, in all roles or in some.</summary>
internal sealed record LiveService(
    IReadOnlyList<Site> Sites,
    PipelineSettings Settings,
    InfluxAddress? Influx,
    Uri NdbcUrl,
    string Urls
)
{
    /// <summary>Called with the way into the sites' streams, for a source other than their feeds.</summary>
    public Action<IInlet>? Started { get; init; }

    /// <summary>Runs until it is stopped, which is its normal end, or until its store fails.</summary>
    public async Task RunAsync(Terminal terminal, ServiceLog log, CancellationToken cancellation)
    {
        CheckFilesAndSolvers();
        using var deliveries = new Deliveries(SitesAt(Role.Publish), Settings.Publishing, Influx, terminal);
        using var pipeline = new Pipeline(Sites, Settings, terminal.Clock, log);
        using var feeds = new LiveFeeds(pipeline, NdbcUrl, terminal, log);
        List<Func<CancellationToken, Task>> jobs =
        [
            .. deliveries.CreateCouriers(pipeline, log),
            .. UpkeepJobs(pipeline, terminal.Clock),
            .. SolverJobs(pipeline, log),
            .. Terminal.ReadAll(SitesAt(Role.Ingest), feeds.Follow).SelectMany(jobsOfSite => jobsOfSite),
        ];
        foreach (var runner in pipeline.RunnersOf(Role.Risk))
        {
            runner.Stepped += step => LogAlerts(step, log);
        }

        var routes = new PipelineServer(pipeline, deliveries, terminal, live: true) { PushTargets = feeds.PushTargets };
        try
        {
            await using var server = await routes.StartAsync(Urls, log, cancellation);
            LogStart(server.Urls, log);
            Started?.Invoke(pipeline);
            await pipeline.RunAsync(jobs, cancellation);
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            // Whatever was in flight is in an outbox or in the broker, and goes on at the next start.
            log.Write(LogLevel.Information, "stop", "Stopped.");
        }
    }

    private static void LogAlerts(StepReport step, ILogger log)
    {
        foreach (var change in step.Outputs.OfType<AlertEvent>().Where(change => change.Notify))
        {
            var level = change.Firing ? LogLevel.Warning : LogLevel.Information;
            log.Write(level, "alert", $"The alert {change.Alert.Name} is {change.State()}. {change.Summary}");
        }
    }

    /// <summary>The sites for which this process has a role: all of them, or none.</summary>
    private IReadOnlyList<Site> SitesAt(Role role) => Settings.Runs(role) ? Sites : [];

    // A bad table or solver stops the start, before any data is touched.
    private void CheckFilesAndSolvers()
    {
        var files = SitesAt(Role.Ingest).SelectMany(WatchedFile.AllFor);
        Terminal.ReadAll(files, file => file.Read(_ => { }));
        foreach (var site in SitesAt(Role.Fit))
        {
            SolverWorker.Prepare(site);
        }
    }

    private IEnumerable<Func<CancellationToken, Task>> UpkeepJobs(Pipeline pipeline, TimeProvider clock)
    {
        foreach (var runner in pipeline.Runners)
        {
            var carrier = Sites.First(site => Address.PartitionOf(site.Name) == runner.Address.Partition);
            yield return new Upkeep(runner, carrier.Name, clock).RunAsync;
        }
    }

    private IEnumerable<Func<CancellationToken, Task>> SolverJobs(Pipeline pipeline, ILogger log)
    {
        foreach (var runner in pipeline.RunnersOf(Role.Fit))
        {
            yield return token => new SolverWorker(log, Sites).RunAsync(runner.Store.Outbox, pipeline, token);
        }
    }

    private void LogStart(IEnumerable<string> addresses, ILogger log)
    {
        var roles = string.Join(", ", Settings.Roles.Select(Address.NameOf));
        var sites = Sites.Count == 1 ? Sites[0].Name : $"{Sites.Count} sites";
        var served = string.Join(' ', addresses);
        log.Write(LogLevel.Information, "start", $"Running {roles} for {sites}, and serving {served}");
    }
}

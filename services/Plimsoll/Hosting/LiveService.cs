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
    public async Task RunAsync(Terminal terminal, ILogger log, CancellationToken cancellation)
    {
        Terminal.ReadAll((Settings.Roles.Contains(Role.Ingest) ? Sites : []).SelectMany(WatchedFile.Of), table =>
            table.Read(_ => { })
        );
        (Settings.Roles.Contains(Role.Fit) ? Sites : []).ToList().ForEach(SolverWorker.Prepare);
        using var deliveries = new Deliveries(
            Settings.Roles.Contains(Role.Publish) ? Sites : [],
            Settings.Publishing,
            Influx,
            terminal
        );
        using var pipeline = new Pipeline(Sites, Settings, terminal.Clock, log);
        using var feeds = new LiveFeeds(pipeline, NdbcUrl, terminal, log);
        var jobs = deliveries.Start(pipeline, log).ToList();
        var carriers = Sites
            .DistinctBy(site => Address.PartitionOf(site.Name))
            .ToDictionary(site => Address.PartitionOf(site.Name), site => site.Name);
        jobs.AddRange(
            pipeline.Runners.Select(runner =>
                (Func<CancellationToken, Task>)
                    new Upkeep(runner, carriers[runner.Address.Partition], terminal.Clock).RunAsync
            )
        );
        jobs.AddRange(
            pipeline
                .Runners.Where(runner => runner.Address.Role == Role.Fit)
                .Select(runner =>
                    (Func<CancellationToken, Task>)(
                        token => new SolverWorker(log).RunAsync(runner.Store.Outbox, Sites, pipeline, token)
                    )
                )
        );
        jobs.AddRange(
            Terminal.ReadAll(Settings.Roles.Contains(Role.Ingest) ? Sites : [], feeds.Follow).SelectMany(own => own)
        );
        foreach (var runner in pipeline.Runners.Where(runner => runner.Address.Role == Role.Risk))
        {
            runner.Stepped += step =>
                step.Outputs.OfType<AlertEvent>()
                    .Where(change => change.Notify)
                    .ToList()
                    .ForEach(change =>
                        log.Write(
                            change.Firing ? LogLevel.Warning : LogLevel.Information,
                            "alert",
                            $"The alert {change.Alert.Name} is {change.State()}. {change.Summary}"
                        )
                    );
        }

        try
        {
            await using var server = await new PipelineServer(pipeline, deliveries, terminal, live: true)
            {
                Push = new PushEndpoints(feeds.Pushed),
            }.StartAsync(Urls, cancellation);
            var roles = string.Join(", ", Settings.Roles.Select(role => new Address(role, 0).RoleName));
            log.Write(
                LogLevel.Information,
                "start",
                $"Running {roles} for {(Sites.Count == 1 ? Sites[0].Name : $"{Sites.Count} sites")}, and serving {string.Join(' ', server.Urls)}"
            );
            Started?.Invoke(pipeline);
            await pipeline.RunAsync(jobs, cancellation);
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            // Whatever was in flight is in an outbox or in the broker, and goes on at the next start.
            log.Write(LogLevel.Information, "stop", "Stopped.");
        }
    }
}

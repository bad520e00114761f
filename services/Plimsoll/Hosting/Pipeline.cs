using System.Collections.Concurrent;
using Microsoft.Extensions.Logging;
using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Sites;
using Plimsoll.Ingest;
using Plimsoll.ModelFit;
using Plimsoll.Publish;
using Plimsoll.Publish.Results;
using Plimsoll.Risk;
using Plimsoll.Simulation;
using Plimsoll.Streaming;
using Plimsoll.Streaming.Logging;
using Plimsoll.Streaming.State;
using Plimsoll.Streaming.Storage;
using Plimsoll.Streaming.Transport;
using Plimsoll.Streaming.Transport.RabbitMq;

namespace Plimsoll.Hosting;

/// <summary>The stages that this process runs, and the sites that they serve. Both may change while it runs.</summary>
internal sealed class Pipeline : IInlet, IDisposable
{
    private readonly TimeProvider clock;
    private readonly ILogger log;
    private readonly ConcurrentDictionary<int, PartitionStages> partitions = new();
    private readonly Signal opened = new();

    // A site that is parked or removed is still known, so that Publish can say so.
    private readonly ConcurrentDictionary<string, Site> knownSites = new();
    private readonly ConcurrentDictionary<string, bool> isWatchedBySite = new();

    public Pipeline(IReadOnlyList<Site> sites, PipelineSettings settings, TimeProvider clock, ILogger log)
    {
        Settings = settings;
        this.clock = clock;
        this.log = log;
        Results = new ResultStore(settings.DataFolder, []);
        try
        {
            foreach (var partition in sites.Select(site => Address.PartitionOf(site.Name)).Distinct())
            {
                Open(partition);
            }

            foreach (var site in sites)
            {
                CheckContinues(site);
                Serve(site, isWatched: true);
            }
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    /// <summary>A runner of any partition has stored a step.</summary>
    public event Action<Address, StepReport>? Stepped;

    public PipelineSettings Settings { get; }

    /// <summary>The results of the sites that this process publishes.</summary>
    public ResultStore Results { get; }

    /// <summary>Why the broker cannot carry some partition's batches; null while it can carry all.</summary>
    public string? TransportProblem =>
        partitions.Values.Select(stages => stages.Transport.Problem).FirstOrDefault(problem => problem is not null);

    /// <summary>The runners, in the order of the chain.</summary>
    public IEnumerable<StageRunner> Runners =>
        partitions.Values.SelectMany(stages => stages.Runners).OrderBy(runner => runner.Address.Role);

    public IEnumerable<StageRunner> RunnersOf(Role role) => Runners.Where(runner => runner.Address.Role == role);

    /// <summary>Opens the stores of a partition. The caller runs what it returns.</summary>
    public PartitionStages Open(int partition)
    {
        var addresses = Settings.Roles.Order().Select(role => new Address(role, partition)).ToList();
        var stages = new PartitionStages(partition, CreateTransport(addresses));
        try
        {
            foreach (var address in addresses)
            {
                stages.Add(CreateRunner(address, stages.Transport));
            }
        }
        catch
        {
            stages.Dispose();
            throw;
        }

        partitions[partition] = stages;
        opened.Pulse();
        return stages;
    }

    /// <summary>Closes the stores of a partition that no longer runs.</summary>
    public void Close(int partition)
    {
        Results.Close(partition);
        if (partitions.TryRemove(partition, out var stages))
        {
            stages.Dispose();
        }
    }

    /// <exception cref="BadInputException">The stored history cannot go on under this site file.</exception>
    public void CheckContinues(Site site)
    {
        if (partitions.GetValueOrDefault(Address.PartitionOf(site.Name))?.RunnerOf(Role.Ingest) is { } ingest)
        {
            IngestStage.CheckContinues(site, ingest.Store.StateOf(site.Name));
        }
    }

    /// <summary>
    /// Puts a version of a site in force, from each stage's next step on. Its partition must be open.
    /// </summary>
    /// <param name="site">The site.</param>
    /// <param name="isWatched">
    /// Whether its inputs are handled. Otherwise they wait, and only its results are shown.
    /// </param>
    public void Serve(Site site, bool isWatched)
    {
        knownSites[site.Name] = site;
        isWatchedBySite[site.Name] = isWatched;
        if (Settings.Runs(Role.Publish))
        {
            Results.Put(site);
        }
    }

    public Site? Find(string site) => knownSites.GetValueOrDefault(site);

    public async Task SubmitAsync(string site, Message input, CancellationToken cancellation)
    {
        PartitionStages? stages = null;
        await opened.UntilAsync(() => partitions.TryGetValue(Address.PartitionOf(site), out stages), cancellation);
        await stages!.SubmitAsync(site, input, cancellation);
    }

    public IStateReader StateOf(string site) =>
        partitions[Address.PartitionOf(site)].RunnerOf(Role.Ingest)!.Store.StateOf(site);

    /// <summary>Runs the partitions that are open beside some jobs, until a job ends or anything fails.</summary>
    public Task RunAsync(IEnumerable<Func<CancellationToken, Task>> jobs, CancellationToken cancellation)
    {
        var stages = partitions.Values.Select<PartitionStages, Func<CancellationToken, Task>>(each => each.RunAsync);
        return Together.RunAsync([.. stages, .. jobs], cancellation);
    }

    /// <summary>
    /// Completes when everything submitted so far is in the result store, or parked. All roles must be in this process.
    /// </summary>
    public async Task DrainAsync(CancellationToken cancellation)
    {
        foreach (var runner in Runners)
        {
            await runner.DrainAsync(cancellation);
        }
    }

    /// <summary>Tries again all that is parked, and all that a receiver refused.</summary>
    public async Task RetryAsync(CancellationToken cancellation)
    {
        foreach (var runner in Runners)
        {
            runner.Store.Outbox.Restore();
            await runner.RetryAsync(cancellation);
        }
    }

    public void Dispose()
    {
        Results.Dispose();
        foreach (var stages in partitions.Values)
        {
            stages.Dispose();
        }
    }

    private ITransport CreateTransport(List<Address> own)
    {
        if (Settings.Broker is not { } broker)
        {
            return new EmbeddedTransport();
        }

        // Besides the batches for the next stage, receipts go back, commands to Ingest and each status to Publish.
        var targets = Enum.GetValues<Role>().Select(role => own[0] with { Role = role });
        return new RabbitMqTransport(broker, own, targets, log);
    }

    private StageRunner CreateRunner(Address address, ITransport transport)
    {
        var logic = PartitionLogic.Bind(CreateStage(address.Role), knownSites, MessageTypes.Json) with
        {
            Watches = site => isWatchedBySite.GetValueOrDefault(site),
            Replay = (site, stored, scratch) => LogReplay.NextPart(knownSites[site], stored, scratch),
        };
        var store = new StageStore(address.PathIn(Settings.DataFolder), Settings.Durable);
        var runner = new StageRunner(address, logic, store, transport, clock);
        runner.ParkingChanged += change => LogParking(address, change);
        runner.Stepped += step => Stepped?.Invoke(address, step);
        return runner;
    }

    private IStage<Site> CreateStage(Role role) =>
        role switch
        {
            Role.Ingest => new IngestStage(logs: Settings.Durable),
            Role.Fit => new ModelFitStage(Settings.Solve),
            Role.Simulate => new SimulationStage(),
            Role.Risk => new RiskStage(),
            Role.Publish => new PublishStage(Settings.Publishing),
            _ => throw new ArgumentOutOfRangeException(nameof(role)),
        };

    private void LogParking(Address address, ParkingChange change)
    {
        const string Topic = "parked";
        if (change.Fault is null)
        {
            log.Write(LogLevel.Information, Topic, $"The {address.RoleName} stage has gone on.", change.Stream);
            return;
        }

        var message = $"Parked at the {address.RoleName} stage: {change.Fault} {change.Error}";
        log.Write(LogLevel.Error, Topic, message, change.Stream);
    }
}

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

/// <summary>The stages that this process runs for some sites, and the transport between them.</summary>
internal sealed class Pipeline : IInlet, IDisposable
{
    private readonly Dictionary<Address, StageRunner> runners = [];

    public Pipeline(IReadOnlyList<Site> sites, PipelineSettings settings, TimeProvider clock, ILogger log)
    {
        var sitesByName = sites.ToDictionary(site => site.Name);
        var addresses = ListAddresses(sites, settings.Roles);
        Transport = CreateTransport(settings.Broker, addresses, log);
        try
        {
            foreach (var address in addresses)
            {
                var logic = PartitionLogic.Bind(CreateStage(address.Role, settings), sitesByName, MessageTypes.Json);
                var store = new StageStore(address.PathIn(settings.DataFolder), settings.Durable);
                var runner = new StageRunner(address, logic, store, Transport, clock);
                runner.ParkingChanged += change => LogParking(address, change, log);
                runners[address] = runner;
            }

            if (settings.Runs(Role.Ingest))
            {
                CheckStoredDataContinues(sites);
            }

            var publishedSites = settings.Runs(Role.Publish) ? sites : [];
            Results = new ResultStore(settings.DataFolder, publishedSites);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public ITransport Transport { get; }

    /// <summary>The results of the sites that this process publishes.</summary>
    public ResultStore Results { get; }

    /// <summary>The runners, in the order of the chain.</summary>
    public IEnumerable<StageRunner> Runners => runners.Values.OrderBy(runner => runner.Address.Role);

    public IEnumerable<StageRunner> RunnersOf(Role role) => Runners.Where(runner => runner.Address.Role == role);

    public Task SubmitAsync(string site, Message input, CancellationToken cancellation)
    {
        var ingest = Address.ForSite(Role.Ingest, site);
        if (runners.TryGetValue(ingest, out var runner))
        {
            return runner.AcceptAsync(runner.Wrap(site, [input]), cancellation);
        }

        var envelope = Envelope.Create(site, Envelope.Unnumbered, [input]).Packed(MessageTypes.Json);
        return Transport.SendAsync(ingest, envelope, cancellation);
    }

    public IStateReader StateOf(string site) => runners[Address.ForSite(Role.Ingest, site)].Store.StateOf(site);

    /// <summary>Runs the stages beside some jobs, until a job ends or anything fails.</summary>
    public Task RunAsync(IEnumerable<Func<CancellationToken, Task>> jobs, CancellationToken cancellation)
    {
        var stages = Runners.Select<StageRunner, Func<CancellationToken, Task>>(runner => runner.RunAsync);
        return Together.RunAsync([Transport.RunAsync, .. stages, .. jobs], cancellation);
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
        // The results are still null if the constructor has failed.
        Results?.Dispose();
        foreach (var runner in runners.Values)
        {
            runner.Dispose();
        }

        (Transport as IDisposable)?.Dispose();
    }

    private static List<Address> ListAddresses(IReadOnlyList<Site> sites, IReadOnlyList<Role> roles) =>
        [.. roles.SelectMany(role => sites.Select(site => Address.ForSite(role, site.Name))).Distinct()];

    private static ITransport CreateTransport(BrokerAddress? broker, List<Address> own, ILogger log)
    {
        if (broker is null)
        {
            return new EmbeddedTransport();
        }

        var nextStages = own.Select(address => address.Next).OfType<Address>();

        // Publish forwards operators' commands to Ingest, and ModelFit forwards the results of solvers.
        var inlets = own.Where(address => address.Role is Role.Publish or Role.Fit)
            .Select(address => address with { Role = Role.Ingest });
        return new RabbitMqTransport(broker, own, nextStages.Concat(inlets), log);
    }

    private static IStage<Site> CreateStage(Role role, PipelineSettings settings) =>
        role switch
        {
            Role.Ingest => new IngestStage(logs: settings.Durable),
            Role.Fit => new ModelFitStage(settings.Solve),
            Role.Simulate => new SimulationStage(),
            Role.Risk => new RiskStage(),
            Role.Publish => new PublishStage(settings.Publishing),
            _ => throw new ArgumentOutOfRangeException(nameof(role)),
        };

    private static void LogParking(Address address, ParkingChange change, ILogger log)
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

    private void CheckStoredDataContinues(IReadOnlyList<Site> sites)
    {
        foreach (var site in sites)
        {
            IngestStage.CheckContinues(site, StateOf(site.Name));
        }
    }
}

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

/// <summary>Work that cannot finish. The message is for the user.</summary>
internal sealed class PipelineException(string message) : Exception(message);

/// <summary>What a process runs.</summary>
/// <param name="DataFolder">Where the state lies.</param>
/// <param name="Publishing">Where results go.</param>
internal sealed record PipelineSettings(string DataFolder, PublishOptions Publishing)
{
    /// <summary>Whether the state must outlive the process, and survive a power cut.</summary>
    public bool Durable { get; init; } = true;

    public IReadOnlyList<Role> Roles { get; init; } = Enum.GetValues<Role>();

    /// <summary>The broker that joins it to the other roles; the embedded transport if null.</summary>
    public BrokerAddress? Broker { get; init; }

    /// <summary>Answers ModelFit's requests for solver runs while it waits; if null, they are queued.</summary>
    public Func<Site, RunRequest, SolverRuns>? Solve { get; init; }
}

/// <summary>The stages that this process runs for some sites, and the transport between them.</summary>
internal sealed class Pipeline : IInlet, IDisposable
{
    private readonly Dictionary<Address, StageRunner> runners = [];

    public Pipeline(IReadOnlyList<Site> sites, PipelineSettings settings, TimeProvider clock, ILogger log)
    {
        Sites = sites;
        var byName = sites.ToDictionary(site => site.Name);
        var own = settings
            .Roles.SelectMany(role => sites.Select(site => Address.Of(role, site.Name)))
            .Distinct()
            .ToList();

        // Publish forwards commands to Ingest, and ModelFit the results of solvers.
        var targets = own.Select(address => address.Next)
            .OfType<Address>()
            .Concat(
                own.Where(address => address.Role is Role.Publish or Role.Fit)
                    .Select(address => address with { Role = Role.Ingest })
            );
        Transport = settings.Broker is null
            ? new EmbeddedTransport()
            : new RabbitMqTransport(settings.Broker, own, targets, log);
        try
        {
            foreach (var address in own)
            {
                var store = new StageStore(address.PathIn(settings.DataFolder), settings.Durable);
                runners[address] = new StageRunner(
                    address,
                    PartitionLogic.Bind(StageOf(address.Role, settings), byName, MessageTypes.Json),
                    store,
                    Transport,
                    clock
                );
                runners[address].Parked += (site, fault, error) =>
                    log.Write(
                        fault is null ? LogLevel.Information : LogLevel.Error,
                        "parked",
                        fault is null
                            ? $"The {address.RoleName} stage has gone on."
                            : $"Parked at the {address.RoleName} stage: {fault} {error}",
                        site
                    );
            }

            foreach (var site in settings.Roles.Contains(Role.Ingest) ? sites : [])
            {
                IngestStage.CheckContinues(site, StateOf(site.Name));
            }

            Results = new ResultStore(settings.DataFolder, settings.Roles.Contains(Role.Publish) ? sites : []);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public IReadOnlyList<Site> Sites { get; }

    public ITransport Transport { get; }

    /// <summary>The results of the sites that this process publishes.</summary>
    public ResultStore Results { get; }

    /// <summary>In the order of the chain.</summary>
    public IEnumerable<StageRunner> Runners => runners.Values.OrderBy(runner => runner.Address.Role);

    public Task SubmitAsync(string site, Message input, CancellationToken cancellation)
    {
        var ingest = Address.Of(Role.Ingest, site);
        return runners.TryGetValue(ingest, out var runner)
            ? runner.AcceptAsync(runner.Wrap(site, [input]), cancellation)
            : Transport.SendAsync(
                ingest,
                Envelope.Of(site, Envelope.Unnumbered, [input]).Packed(MessageTypes.Json),
                cancellation
            );
    }

    public IStateReader StateOf(string site) => runners[Address.Of(Role.Ingest, site)].Store.StateOf(site);

    /// <summary>Runs the stages beside some jobs, until a job ends or anything fails.</summary>
    public Task RunAsync(IEnumerable<Func<CancellationToken, Task>> jobs, CancellationToken cancellation) =>
        Together.RunAsync(
            [Transport.RunAsync, .. Runners.Select(runner => (Func<CancellationToken, Task>)runner.RunAsync), .. jobs],
            cancellation
        );

    /// <summary>Completes when everything submitted so far is in the result store, or parked. All roles must be in this process.</summary>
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
        Results?.Dispose();
        foreach (var runner in runners.Values)
        {
            runner.Dispose();
        }

        (Transport as IDisposable)?.Dispose();
    }

    private static IStage<Site> StageOf(Role role, PipelineSettings settings) =>
        role switch
        {
            Role.Ingest => new IngestStage(logs: settings.Durable),
            Role.Fit => new ModelFitStage(settings.Solve),
            Role.Simulate => new SimulationStage(),
            Role.Risk => new RiskStage(),
            _ => new PublishStage(settings.Publishing),
        };
}

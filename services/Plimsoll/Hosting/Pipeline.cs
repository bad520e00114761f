using Plimsoll.Contracts.Messages;
using Plimsoll.Contracts.Sites;
using Plimsoll.Ingest;
using Plimsoll.ModelFit;
using Plimsoll.Publish;
using Plimsoll.Publish.Results;
using Plimsoll.Risk;
using Plimsoll.Simulation;
using Plimsoll.Streaming;
using Plimsoll.Streaming.State;
using Plimsoll.Streaming.Storage;
using Plimsoll.Streaming.Transport;

namespace Plimsoll.Hosting;

/// <summary>A replay that cannot finish. The message is for the user.</summary>
internal sealed class PipelineException(string message) : Exception(message);

/// <summary>The five stages of some sites, in one process on the embedded transport.</summary>
internal sealed class Pipeline : IInlet, IDisposable
{
    private readonly Dictionary<Address, StageRunner> runners = [];

    /// <param name="sites">The sites.</param>
    /// <param name="dataFolder">Where their state lies.</param>
    /// <param name="durable">Whether the state must survive a power cut.</param>
    public Pipeline(IReadOnlyList<Site> sites, string dataFolder, bool durable)
    {
        var (transport, byName) = (new EmbeddedTransport(), sites.ToDictionary(site => site.Name));
        try
        {
            foreach (var address in Enum.GetValues<Role>().SelectMany(role => sites.Select(site => Address.Of(role, site.Name))).Distinct())
            {
                var runner = runners[address] = new StageRunner(address, StageOf(address.Role), byName, new StageStore(address.PathIn(dataFolder), durable), transport);
                runner.Parked += (site, error) => Parked?.Invoke(site, address.RoleName, error);
            }

            foreach (var site in sites)
            {
                IngestStage.CheckContinues(site, StateOf(site.Name));
            }

            Results = new ResultStore(dataFolder, sites);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    /// <summary>Raised with the site, the stage and the cause.</summary>
    public event Action<string, string, Exception>? Parked;

    public ResultStore Results { get; }

    /// <summary>In the order of the chain.</summary>
    public IEnumerable<StageRunner> Runners => runners.Values.OrderBy(runner => runner.Address.Role);

    public Task SubmitAsync(string site, Message input, CancellationToken cancellation) => runners[Address.Of(Role.Ingest, site)].SubmitAsync(site, [input], cancellation);

    public IStateReader StateOf(string site) => runners[Address.Of(Role.Ingest, site)].Store.StateOf(site);

    /// <summary>Why a site's messages wait, in words; nothing if they do not.</summary>
    public IReadOnlyList<string> HoldsOf(string site) =>
    [
        .. Enum.GetValues<Role>().Select(role => runners[Address.Of(role, site)]).SelectMany(runner => runner.Store.Holds()
            .Where(hold => hold.Site == site)
            .Select(hold => $"{site} is parked at the {runner.Address.RoleName} stage with {hold.Waiting} batches waiting: {hold.Reason}")),
    ];

    /// <summary>Runs the stages beside some jobs, until a job ends or anything fails.</summary>
    public Task RunAsync(IEnumerable<Func<CancellationToken, Task>> jobs, CancellationToken cancellation) =>
        Together.RunAsync([.. Runners.Select(runner => (Func<CancellationToken, Task>)runner.RunAsync), .. jobs], cancellation);

    /// <summary>The same for a service, for which being stopped is the normal end.</summary>
    public async Task RunUntilStoppedAsync(IEnumerable<Func<CancellationToken, Task>> jobs, CancellationToken cancellation)
    {
        try
        {
            await RunAsync(jobs, cancellation);
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            // Whatever was in flight is in an outbox, and goes on at the next start.
        }
    }

    /// <summary>Completes when everything submitted so far is published, or parked.</summary>
    public async Task DrainAsync(CancellationToken cancellation)
    {
        foreach (var runner in Runners)
        {
            await runner.DrainAsync(cancellation);
        }
    }

    public void Dispose()
    {
        Results?.Dispose();
        foreach (var runner in runners.Values)
        {
            runner.Dispose();
        }
    }

    private static IStage StageOf(Role role) => role switch
    {
        Role.Ingest => new IngestStage(),
        Role.Fit => new ModelFitStage(),
        Role.Simulate => new SimulationStage(),
        Role.Risk => new RiskStage(),
        _ => new PublishStage(),
    };
}

using MassTransit;
using Microsoft.Extensions.Logging;
using Plimsoll.Streaming.Logging;

namespace Plimsoll.Streaming.Transport.RabbitMq;

/// <summary>
/// MassTransit on RabbitMQ quorum queues, one for each stage and partition. It waits for a broker that is down, for as long as it takes.
/// The bus is made without AddMassTransit, which is what would bring MassTransit's usage telemetry.
/// </summary>
internal sealed class RabbitMqTransport : ITransport, IDisposable
{
    private static readonly TimeSpan Pause = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan LongestAttempt = TimeSpan.FromSeconds(30);

    private readonly BrokerAddress broker;
    private readonly Address[] targets;
    private readonly ILogger log;
    private readonly CancellationTokenSource closing = new();
    private readonly Dictionary<Address, Mailbox> mailboxes;
    private readonly Signal started = new();
    private IBusControl? bus;
    private string? failure = "not yet connected";
    private volatile bool queueMissing;

    /// <param name="broker">The broker.</param>
    /// <param name="own">The addresses that this process receives for.</param>
    /// <param name="targets">Those that it sends to.</param>
    /// <param name="log">The log.</param>
    public RabbitMqTransport(BrokerAddress broker, IEnumerable<Address> own, IEnumerable<Address> targets, ILogger log)
    {
        this.broker = broker;
        this.targets = [.. targets.Distinct()];
        this.log = log;
        mailboxes = own.ToDictionary(address => address, address => new Mailbox(address, closing.Token));
    }

    public string? Problem => failure is null ? null : $"The broker at {broker} cannot be used: {failure}";

    /// <summary>Keeps the connection until cancelled.</summary>
    public async Task RunAsync(CancellationToken cancellation)
    {
        try
        {
            await PersistAsync(DeclareTargetsAsync, cancellation);
            await PersistAsync(StartAsync, cancellation);
            while (true)
            {
                if (queueMissing)
                {
                    queueMissing = false;
                    await PersistAsync(DeclareTargetsAsync, cancellation);
                }

                Note(bus!.CheckHealth().Status == BusHealthStatus.Healthy ? null : "the connection is lost.");
                await Task.Delay(Pause, cancellation);
            }
        }
        finally
        {
            await closing.CancelAsync();
            await StopAsync(bus);
        }
    }

    public async Task SendAsync(Address to, Envelope envelope, CancellationToken cancellation)
    {
        await started.UntilAsync(() => bus is not null, cancellation);
        while (await TryAsync(SendOnceAsync, cancellation) is { } error)
        {
            queueMissing |= error is MessageReturnedException;
            await Task.Delay(Pause, cancellation);
        }

        async Task SendOnceAsync(CancellationToken token)
        {
            // "queue:" would declare a classic queue. Without Mandatory, a message for a missing queue would vanish with a confirmation.
            var endpoint = await bus!.GetSendEndpoint(new Uri($"exchange:{Mailbox.QueueOf(to)}"));
            await endpoint.Send(envelope, context => context.GetPayload<RabbitMqSendContext>().Mandatory = true, token);
        }
    }

    public Task ReceiveAsync(
        Address at,
        Func<Envelope, CancellationToken, Task> handle,
        CancellationToken cancellation
    ) => mailboxes[at].ReceiveAsync(handle, cancellation);

    public void Dispose() => closing.Dispose();

    private static async Task<Exception?> TryAsync(
        Func<CancellationToken, Task> attempt,
        CancellationToken cancellation
    )
    {
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        limit.CancelAfter(LongestAttempt);
        try
        {
            await attempt(limit.Token).WaitAsync(limit.Token);
            return null;
        }
        catch (Exception error)
        {
            cancellation.ThrowIfCancellationRequested();
            return error;
        }
    }

    // A stop that the broker does not answer must not hold up the end of the process: whatever is unacknowledged comes again.
    private static async Task StopAsync(IBusControl? stopping) =>
        await Task.WhenAny(stopping?.StopAsync(CancellationToken.None) ?? Task.CompletedTask, Task.Delay(5 * Pause));

    private async Task PersistAsync(Func<CancellationToken, Task> attempt, CancellationToken cancellation)
    {
        while (await TryAsync(attempt, cancellation) is { } error)
        {
            Note(error is OperationCanceledException ? "it does not answer." : error.GetBaseException().Message);
            await Task.Delay(Pause, cancellation);
        }
    }

    private void Note(string? now)
    {
        if (now != failure)
        {
            failure = now;
            log.Write(
                now is null ? LogLevel.Information : LogLevel.Warning,
                "broker",
                Problem ?? $"Connected to the broker at {broker}."
            );
        }
    }

    // A sender makes its receivers' queues, so that the roles may start in any order.
    private async Task DeclareTargetsAsync(CancellationToken cancellation)
    {
        var declarer = Create(configurator =>
        {
            configurator.DeployTopologyOnly = true;
            Array.ForEach(targets, target => configurator.ReceiveEndpoint(Mailbox.QueueOf(target), Mailbox.Declare));
        });
        await StartOrStopAsync(declarer, cancellation);
        await StopAsync(declarer);
    }

    private async Task StartAsync(CancellationToken cancellation)
    {
        var candidate = Create(configurator =>
        {
            foreach (var (address, mailbox) in mailboxes)
            {
                configurator.ReceiveEndpoint(Mailbox.QueueOf(address), mailbox.Attach);
            }
        });
        await StartOrStopAsync(candidate, cancellation);
        bus = candidate;
        started.Pulse();
    }

    private static async Task StartOrStopAsync(IBusControl candidate, CancellationToken cancellation)
    {
        try
        {
            await candidate.StartAsync(cancellation);
        }
        catch
        {
            await StopAsync(candidate);
            throw;
        }
    }

    private IBusControl Create(Action<IRabbitMqBusFactoryConfigurator> configure) =>
        Bus.Factory.CreateUsingRabbitMq(configurator =>
        {
            broker.Configure(configurator);
            configure(configurator);
        });
}

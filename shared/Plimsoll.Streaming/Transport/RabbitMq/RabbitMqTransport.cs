using MassTransit;
using Microsoft.Extensions.Logging;
using Plimsoll.Streaming.Logging;

namespace Plimsoll.Streaming.Transport.RabbitMq;

/// <summary>
/// MassTransit on RabbitMQ quorum queues, one for each stage and partition. It waits for a broker that is down, for as
/// long as it takes.
/// </summary>
internal sealed class RabbitMqTransport : ITransport, IDisposable
{
    /// <summary>The log's topic for the broker.</summary>
    public const string Topic = "broker";

    private static readonly TimeSpan HealthCheckPeriod = TimeSpan.FromSeconds(1);

    // A send that a dying node has swallowed is soon made again. A large one is given the time that a slow link needs.
    private const double LeastSecondsForASend = 10;
    private const double SlowestBytesPerSecond = 200_000;

    private readonly BrokerAddress broker;
    private readonly Address[] targets;
    private readonly ILogger log;
    private readonly Buses buses;
    private readonly Sender sender;
    private readonly FailingSends failingSends;
    private readonly StageClaims claims;
    private readonly CancellationTokenSource closing = new();
    private readonly Dictionary<Address, Mailbox> mailboxes;
    private readonly Signal started = new();
    private IBusControl? bus;
    private string? failure = "not yet connected";
    private volatile bool isQueueMissing;

    /// <param name="broker">Where the broker is.</param>
    /// <param name="own">The addresses that this process receives for.</param>
    /// <param name="targets">The addresses that this process sends to.</param>
    /// <param name="log">Takes the changes of the connection, and MassTransit's warnings and errors.</param>
    public RabbitMqTransport(BrokerAddress broker, IEnumerable<Address> own, IEnumerable<Address> targets, ILogger log)
    {
        this.broker = broker;
        this.targets = [.. targets.Distinct()];
        this.log = log;
        var busLog = new BusLog(new LibraryLog(log, Topic, TimeProvider.System), closing.Token);
        buses = new Buses(broker, busLog);
        sender = new Sender(new Buses(broker, busLog));
        failingSends = new FailingSends(log);
        mailboxes = own.ToDictionary(address => address, address => new Mailbox(address, closing.Token));
        claims = new StageClaims(broker, mailboxes.Keys, log);
    }

    public string? Problem => claims.Problem ?? Describe(failure ?? failingSends.Problem);

    /// <summary>Keeps the connection until cancelled.</summary>
    /// <exception cref="SecondCopyException">Another process runs one of this one's stages.</exception>
    public async Task RunAsync(CancellationToken cancellation)
    {
        try
        {
            await claims.TakeAsync(OnConnectFailed, cancellation);
            await Together.RunAsync([claims.KeepAsync, ConnectAsync], cancellation);
        }
        finally
        {
            await closing.CancelAsync();
            await Task.WhenAll(sender.StopAsync(), bus is null ? Task.CompletedTask : Buses.StopAsync(bus));
            await claims.ReleaseAsync();
        }
    }

    public async Task SendAsync(Address to, Envelope envelope, CancellationToken cancellation)
    {
        await started.UntilAsync(() => bus is not null, cancellation);
        var outgoing = LargeBodies.Compress(envelope);
        var limit = TimeSpan.FromSeconds(LeastSecondsForASend + (outgoing.Body.Length / SlowestBytesPerSecond));
        try
        {
            await BrokerRetry.UntilDoneAsync(
                token => sender.SendOnceAsync(to, outgoing, token),
                error => OnSendFailed(to, outgoing, error),
                cancellation,
                limit
            );
        }
        finally
        {
            failingSends.Remove(outgoing, wasSent: !cancellation.IsCancellationRequested);
        }
    }

    public Task ReceiveAsync(
        Address at,
        Func<Envelope, CancellationToken, Task> handle,
        CancellationToken cancellation
    ) => mailboxes[at].ReceiveAsync(handle, cancellation);

    public void Dispose() => closing.Dispose();

    private async Task ConnectAsync(CancellationToken cancellation)
    {
        await BrokerRetry.UntilDoneAsync(DeclareTargetsAsync, OnConnectFailed, cancellation);
        await BrokerRetry.UntilDoneAsync(StartReceivingAsync, OnConnectFailed, cancellation);
        await WatchConnectionAsync(cancellation);
    }

    // MassTransit reconnects by itself. This reports how that stands, and makes again any queue that was deleted.
    private async Task WatchConnectionAsync(CancellationToken cancellation)
    {
        while (true)
        {
            if (isQueueMissing)
            {
                isQueueMissing = false;
                await BrokerRetry.UntilDoneAsync(DeclareTargetsAsync, OnConnectFailed, cancellation);
            }

            var isHealthy = bus!.CheckHealth().Status == BusHealthStatus.Healthy;
            SetFailure(isHealthy ? null : "the connection is lost.");
            await Task.Delay(HealthCheckPeriod, cancellation);
        }
    }

    private void OnConnectFailed(Exception error)
    {
        buses.PreferNextNode();
        SetFailure(error is OperationCanceledException ? "it does not answer." : error.GetBaseException().Message);
    }

    private void OnSendFailed(Address to, Envelope envelope, Exception error)
    {
        failingSends.Add(to, envelope, error);
        if (error is MessageReturnedException)
        {
            isQueueMissing = true;
        }
    }

    private string? Describe(string? cause) => cause is null ? null : $"The broker at {broker} cannot be used: {cause}";

    // Only a change is logged, so an outage takes a few lines however long it lasts.
    private void SetFailure(string? newFailure)
    {
        if (newFailure == failure)
        {
            return;
        }

        failure = newFailure;
        if (Describe(failure) is { } problem)
        {
            log.Write(LogLevel.Warning, Topic, problem);
        }
        else
        {
            log.Write(LogLevel.Information, Topic, $"Connected to the broker at {broker}.");
        }
    }

    // A sender makes its receivers' queues, so that the roles may start in any order.
    private async Task DeclareTargetsAsync(CancellationToken cancellation)
    {
        await Buses.StopAsync(await buses.StartAsync(DeclareTargets, cancellation));

        void DeclareTargets(IRabbitMqBusFactoryConfigurator configurator)
        {
            configurator.DeployTopologyOnly = true;
            foreach (var target in targets)
            {
                configurator.ReceiveEndpoint(Mailbox.QueueOf(target), Mailbox.Declare);
            }
        }
    }

    private async Task StartReceivingAsync(CancellationToken cancellation)
    {
        bus = await buses.StartAsync(AttachMailboxes, cancellation);
        started.Pulse();

        void AttachMailboxes(IRabbitMqBusFactoryConfigurator configurator)
        {
            foreach (var (address, mailbox) in mailboxes)
            {
                configurator.ReceiveEndpoint(Mailbox.QueueOf(address), mailbox.Attach);
            }
        }
    }
}

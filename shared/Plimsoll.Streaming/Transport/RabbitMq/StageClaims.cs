using System.Diagnostics;
using Microsoft.Extensions.Logging;
using Plimsoll.Streaming.Logging;
using RabbitMQ.Client;
using RabbitMQ.Client.Exceptions;

namespace Plimsoll.Streaming.Transport.RabbitMq;

/// <summary>
/// Keeps a second process from running a stage of a partition. The claim is an exclusive queue, which the broker gives
/// to one connection and takes back when that ends.
/// </summary>
internal sealed class StageClaims(BrokerAddress broker, IReadOnlyCollection<Address> own, ILogger log)
{
    private static readonly TimeSpan Pause = TimeSpan.FromSeconds(1);

    // By then the broker has missed the heartbeats of a host that died with the claim.
    private static readonly TimeSpan PatienceAtStart = TimeSpan.FromSeconds(15);

    // This process's own claim may linger on a lost node, which a cluster gives up after 75 s by default.
    private static readonly TimeSpan PatienceAfterOutage = TimeSpan.FromSeconds(90);

    private IConnection? holder;

    /// <summary>Says so while another connection has a claim.</summary>
    public string? Problem { get; private set; }

    /// <summary>Completes once every stage is this process's.</summary>
    /// <exception cref="SecondCopyException">Another process has one.</exception>
    public Task TakeAsync(Action<Exception> onConnectFailed, CancellationToken cancellation) =>
        own.Count == 0 ? Task.CompletedTask : TakeAsync(PatienceAtStart, onConnectFailed, cancellation);

    /// <summary>Claims the stages again after each lost connection, until cancelled.</summary>
    /// <exception cref="SecondCopyException">Another process has taken one meanwhile.</exception>
    public async Task KeepAsync(CancellationToken cancellation)
    {
        while (true)
        {
            await Task.Delay(Pause, cancellation);
            if (holder is { IsOpen: false })
            {
                await ReleaseAsync();

                // The bus reports an outage.
                await TakeAsync(PatienceAfterOutage, onConnectFailed: _ => { }, cancellation);
            }
        }
    }

    public async Task ReleaseAsync()
    {
        if (Interlocked.Exchange(ref holder, null) is { } connection)
        {
            await CloseAsync(connection);
        }
    }

    // A broker that does not answer must not hold up a stop.
    private static async Task CloseAsync(IConnection connection)
    {
        await Task.WhenAny(AbortAsync(), Task.Delay(Pause));

        async Task AbortAsync()
        {
            await connection.AbortAsync();
            await connection.DisposeAsync();
        }
    }

    private static async Task<bool> TryDeclareAsync(IChannel channel, Address stage, CancellationToken cancellation)
    {
        try
        {
            var name = $"{Mailbox.QueueOf(stage)}.owner";
            await channel.QueueDeclareAsync(
                name,
                durable: false,
                exclusive: true,
                autoDelete: false,
                cancellationToken: cancellation
            );
            return true;
        }
        catch (OperationInterruptedException error) when (error.ShutdownReason?.ReplyCode == Constants.ResourceLocked)
        {
            return false;
        }
    }

    private async Task TakeAsync(TimeSpan patience, Action<Exception> onConnectFailed, CancellationToken cancellation)
    {
        var contested = new Stopwatch();
        while (true)
        {
            Address? taken = null;
            await BrokerRetry.UntilDoneAsync(
                async token => taken = await ClaimAllAsync(token),
                OnFailure,
                cancellation
            );
            if (taken is not { } stage)
            {
                Problem = null;
                return;
            }

            var problem =
                $"Another process runs the {stage.RoleName} role of partition {stage.Partition} "
                + $"on the broker at {broker}.";
            if (contested.Elapsed > patience)
            {
                throw new SecondCopyException(
                    $"{problem} Stop one of the two. A second installation needs a virtual host of its own."
                );
            }

            if (!contested.IsRunning)
            {
                log.Write(
                    LogLevel.Warning,
                    RabbitMqTransport.Topic,
                    $"{problem} This one waits {patience.TotalSeconds} s for it to end."
                );
            }

            Problem = problem;
            contested.Start();
            await Task.Delay(Pause, cancellation);
        }

        void OnFailure(Exception error)
        {
            contested.Reset();
            Problem = null;
            onConnectFailed(error);
        }
    }

    /// <summary>Claims every stage or none, so that two processes cannot each wait for the other.</summary>
    /// <returns>A stage that another process has; null if there is none.</returns>
    private async Task<Address?> ClaimAllAsync(CancellationToken cancellation)
    {
        var connection = await broker.ConnectAsync(cancellation);
        try
        {
            var channel = await connection.CreateChannelAsync(cancellationToken: cancellation);
            foreach (var stage in own)
            {
                if (!await TryDeclareAsync(channel, stage, cancellation))
                {
                    return stage;
                }
            }

            cancellation.ThrowIfCancellationRequested();
            holder = connection;
            return null;
        }
        finally
        {
            if (holder != connection)
            {
                await CloseAsync(connection);
            }
        }
    }
}

using MassTransit;
using PublishException = RabbitMQ.Client.Exceptions.PublishException;

namespace Plimsoll.Streaming.Transport.RabbitMq;

/// <summary>
/// Makes single attempts to send, on a bus of its own that is thrown away when one fails. MassTransit would retry on
/// the same channel without a word, and a channel that first met a queue while its leader was lost can refuse it for
/// good.
/// </summary>
internal sealed class Sender(Buses buses) : ISendObserver
{
    private readonly Lock gate = new();
    private Task<IBusControl>? current;
    private bool isStopped;

    /// <summary>Whether the broker took the message and answered no, as it does for a full queue.</summary>
    public static bool IsRejection(Exception error) => error.GetBaseException() is PublishException;

    public async Task SendOnceAsync(Address to, Envelope envelope, CancellationToken cancellation)
    {
        var bus = CurrentBus();
        var firstFault = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        using var attempt = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        try
        {
            var sending = SendAsync(bus, to, envelope, firstFault, attempt.Token);
            var ended = await Task.WhenAny(sending, firstFault.Task).WaitAsync(cancellation);
            await ended;
        }
        catch (Exception error)
        {
            await attempt.CancelAsync();
            Discard(bus, isNodeSuspect: !IsRejection(error));
            throw;
        }
    }

    public Task StopAsync()
    {
        lock (gate)
        {
            isStopped = true;
            return current is null ? Task.CompletedTask : StopAsync(current);
        }
    }

    public Task PreSend<T>(SendContext<T> context)
        where T : class => Task.CompletedTask;

    public Task PostSend<T>(SendContext<T> context)
        where T : class => Task.CompletedTask;

    public Task SendFault<T>(SendContext<T> context, Exception exception)
        where T : class
    {
        if (context.TryGetPayload<TaskCompletionSource>(out var firstFault))
        {
            firstFault.TrySetException(exception);
        }

        return Task.CompletedTask;
    }

    private static async Task SendAsync(
        Task<IBusControl> bus,
        Address to,
        Envelope envelope,
        TaskCompletionSource firstFault,
        CancellationToken cancellation
    )
    {
        // An address that began with "queue:" would declare a classic queue.
        var endpoint = await (await bus).GetSendEndpoint(new Uri($"exchange:{Mailbox.QueueOf(to)}"));
        await endpoint.Send(envelope, Prepare, cancellation);

        void Prepare(SendContext<Envelope> context)
        {
            // Without Mandatory, the broker would confirm a message for a missing queue, and drop it.
            context.GetPayload<RabbitMqSendContext>().Mandatory = true;
            context.GetOrAddPayload(() => firstFault);
        }
    }

    private static async Task StopAsync(Task<IBusControl> bus)
    {
        await Task.WhenAny(bus);
        if (bus.IsCompletedSuccessfully)
        {
            await Buses.StopAsync(await bus);
        }
    }

    // A bus without queues starts at once, and connects for its first message.
    private Task<IBusControl> CurrentBus()
    {
        lock (gate)
        {
            ObjectDisposedException.ThrowIf(isStopped, this);
            return current ??= Task.Run(() =>
                buses.StartAsync(bus => bus.ConnectSendObserver(this), CancellationToken.None)
            );
        }
    }

    private void Discard(Task<IBusControl> bus, bool isNodeSuspect)
    {
        lock (gate)
        {
            if (current != bus || isStopped)
            {
                return;
            }

            current = null;
            if (isNodeSuspect)
            {
                buses.PreferNextNode();
            }
        }

        // The next attempt does not wait for a node that may never answer.
        _ = StopAsync(bus);
    }
}

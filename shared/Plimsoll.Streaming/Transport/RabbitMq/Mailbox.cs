using System.Runtime.ExceptionServices;
using MassTransit;
using MassTransit.Middleware;

namespace Plimsoll.Streaming.Transport.RabbitMq;

/// <summary>
/// One queue's link between MassTransit, which pushes, and a runner, which takes envelopes only while it runs.
/// </summary>
internal sealed class Mailbox(Address address, CancellationToken closing) : IFilter<ExceptionReceiveContext>
{
    // Batches that may wait in one queue. A sender beyond that waits too, and so slows its own source.
    private const int Capacity = 2000;

    private readonly EmbeddedTransport handover = new();

    public static string QueueOf(Address address) => $"plimsoll.{address.RoleName}.{address.Partition:00}";

    /// <summary>The queue as every process declares it, whether it sends or receives.</summary>
    public static void Declare(IRabbitMqReceiveEndpointConfigurator queue)
    {
        queue.SetQuorumQueue();
        queue.ConfigureConsumeTopology = false;
        queue.SingleActiveConsumer = true;
        queue.SetQueueArgument("x-max-length", Capacity);
        queue.SetQueueArgument("x-overflow", "reject-publish");

        // RabbitMQ 4 would drop a message that was delivered 20 times, as to a process that keeps stopping.
        queue.SetQueueArgument("x-delivery-limit", int.MaxValue);
    }

    public void Attach(IRabbitMqReceiveEndpointConfigurator queue)
    {
        Declare(queue);

        // With more than one in flight, a stop puts the rest back out of order.
        queue.PrefetchCount = 1;
        queue.ConcurrentMessageLimit = 1;

        queue.PublishFaults = false;
        queue.ConfigureError(errors =>
        {
            errors.UseFilter(this);
            errors.UseFilter(new ErrorTransportFilter());
        });
        queue.Handler<Envelope>(HandOverAsync);
    }

    public Task ReceiveAsync(Func<Envelope, CancellationToken, Task> handle, CancellationToken cancellation) =>
        handover.ReceiveAsync(address, handle, cancellation);

    /// <summary>
    /// Filters failed messages. An envelope that a stop cut off goes back to its queue. Only what is no envelope at all
    /// goes on to the error queue.
    /// </summary>
    public async Task Send(ExceptionReceiveContext context, IPipe<ExceptionReceiveContext> next)
    {
        if (closing.IsCancellationRequested)
        {
            ExceptionDispatchInfo.Throw(context.Exception);
        }

        // MassTransit has logged a handler's failure already, but logs a message that it cannot read only when told to.
        if (!context.IsFaulted)
        {
            await context.NotifyFaulted(context.Exception);
        }

        await next.Send(context);
    }

    public void Probe(ProbeContext context) => context.CreateFilterScope("requeue");

    private async Task HandOverAsync(ConsumeContext<Envelope> context)
    {
        if (context.Message is not { Stream.Length: > 0, Body: not null })
        {
            throw new InvalidDataException("The message is not an envelope.");
        }

        await handover.SendAsync(address, LargeBodies.Expand(context.Message), closing);
    }
}

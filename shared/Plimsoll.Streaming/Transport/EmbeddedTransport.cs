using System.Collections.Concurrent;
using System.Threading.Channels;

namespace Plimsoll.Streaming.Transport;

/// <summary>Bounded channels in one process. Memory is not safe, so a send completes only when the receiver has stored its result.</summary>
internal sealed class EmbeddedTransport : ITransport
{
    private readonly ConcurrentDictionary<Address, Channel<(Envelope Envelope, TaskCompletionSource Stored)>> channels =
        new();

    public string? Problem => null;

    public Task RunAsync(CancellationToken cancellation) => Task.Delay(Timeout.Infinite, cancellation);

    public async Task SendAsync(Address to, Envelope envelope, CancellationToken cancellation)
    {
        var stored = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        await ChannelOf(to).Writer.WriteAsync((envelope, stored), cancellation);
        await stored.Task.WaitAsync(cancellation);
    }

    public async Task ReceiveAsync(
        Address at,
        Func<Envelope, CancellationToken, Task> handle,
        CancellationToken cancellation
    )
    {
        await foreach (var (envelope, stored) in ChannelOf(at).Reader.ReadAllAsync(cancellation))
        {
            await handle(envelope, cancellation);
            stored.SetResult();
        }
    }

    private Channel<(Envelope Envelope, TaskCompletionSource Stored)> ChannelOf(Address address) =>
        channels.GetOrAdd(address, _ => Channel.CreateBounded<(Envelope, TaskCompletionSource)>(1));
}

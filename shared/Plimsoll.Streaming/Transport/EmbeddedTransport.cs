using System.Collections.Concurrent;
using System.Threading.Channels;

namespace Plimsoll.Streaming.Transport;

/// <summary>
/// Bounded channels in one process. A crash loses whatever is in memory, so a send completes only when the receiver has
/// stored its result.
/// </summary>
internal sealed class EmbeddedTransport : ITransport
{
    private readonly ConcurrentDictionary<Address, Channel<Handover>> channels = new();

    public string? Problem => null;

    public bool MayLose => false;

    public Task RunAsync(CancellationToken cancellation) => Task.Delay(Timeout.Infinite, cancellation);

    public async Task SendAsync(Address to, Envelope envelope, CancellationToken cancellation)
    {
        var stored = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        await ChannelOf(to).Writer.WriteAsync(new Handover(envelope, stored), cancellation);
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

    private Channel<Handover> ChannelOf(Address address) =>
        channels.GetOrAdd(address, _ => Channel.CreateBounded<Handover>(capacity: 1));

    /// <summary>An envelope, and the way to tell its sender that the receiver has stored the result.</summary>
    private readonly record struct Handover(Envelope Envelope, TaskCompletionSource Stored);
}

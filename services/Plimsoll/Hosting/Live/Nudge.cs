using System.Threading.Channels;

namespace Plimsoll.Hosting.Live;

/// <summary>Wakes a loop. Nudges that come while it is busy count as one, and none is missed.</summary>
internal sealed class Nudge
{
    private readonly Channel<bool> pending = Channel.CreateBounded<bool>(capacity: 1);

    public void Give() => pending.Writer.TryWrite(true);

    public async Task TakeAsync(CancellationToken cancellation) => await pending.Reader.ReadAsync(cancellation);
}

using System.Data.Common;
using Plimsoll.Contracts.Messages;
using Plimsoll.Contracts.Sites;
using Plimsoll.Streaming.State;
using Plimsoll.Streaming.Storage;
using Plimsoll.Streaming.Transport;

namespace Plimsoll.Streaming;

/// <summary>
/// Runs a stage for the sites of one partition, so that every input takes effect exactly once and in order. It drops duplicates,
/// waits out a gap, parks a site whose input cannot be handled, and takes no input while its outbox is full.
/// </summary>
internal sealed class StageRunner(Address address, IStage stage, IReadOnlyDictionary<string, Site> sites, StageStore store, ITransport transport) : IDisposable
{
    public const int OutboxLimit = 8;

    private readonly SemaphoreSlim turn = new(1);
    private readonly Signal outbox = new();

    /// <summary>Raised when a site is parked, with the error that parked it.</summary>
    public event Action<string, Exception>? Parked;

    public Address Address => address;

    public StageStore Store => store;

    /// <summary>Receives, steps and relays until cancelled. It ends with an exception only if the store fails.</summary>
    public Task RunAsync(CancellationToken cancellation) => Together.RunAsync(
        [
            async token =>
            {
                // What parked a site may have been mended since the last run.
                await RetryAsync(token);
                await transport.ReceiveAsync(address, (envelope, delivery) => InTurnAsync(() => AcceptAsync(envelope, delivery), delivery), token);
            },
            RelayAsync,
        ],
        cancellation);

    /// <summary>Gives a batch from outside the next number in its site's stream. It completes once the batch is stored.</summary>
    public Task SubmitAsync(string site, IReadOnlyList<Message> batch, CancellationToken cancellation) =>
        InTurnAsync(() => AcceptAsync(Envelope.Of(site, store.LastAccepted(site) + 1, batch), cancellation), cancellation);

    /// <summary>Tries the waiting inputs of every parked site again.</summary>
    public Task RetryAsync(CancellationToken cancellation) => InTurnAsync(
        async () =>
        {
            foreach (var hold in store.Holds())
            {
                await HandleInOrderAsync(store.Waiting(hold.Site, store.CursorOf(hold.Site).Consumed + 1), cancellation);
            }
        },
        cancellation);

    /// <summary>Completes when nothing is left to do: no input is in hand or can be retried, and the next stage has every output.</summary>
    public async Task DrainAsync(CancellationToken cancellation)
    {
        await RetryAsync(cancellation);
        await outbox.UntilAsync(() => store.OutboxDepth == 0, cancellation);
    }

    public void Dispose()
    {
        turn.Dispose();
        store.Dispose();
    }

    private async Task InTurnAsync(Func<Task> work, CancellationToken cancellation)
    {
        await turn.WaitAsync(cancellation);
        try
        {
            await work();
        }
        finally
        {
            turn.Release();
        }
    }

    private async Task AcceptAsync(Envelope input, CancellationToken cancellation)
    {
        var cursor = store.CursorOf(input.Site);
        if (input.Sequence == cursor.Consumed + 1 && cursor.Fault is null)
        {
            await HandleInOrderAsync(input, cancellation);
        }
        else if (input.Sequence > cursor.Consumed)
        {
            store.Hold(input, cursor.Fault);
        }
    }

    // Handles an input, and then those that were waiting behind it.
    private async Task HandleInOrderAsync(Envelope? input, CancellationToken cancellation)
    {
        while (input is not null)
        {
            await outbox.UntilAsync(() => store.OutboxDepth < OutboxLimit, cancellation);
            input = Handle(input) ? store.Waiting(input.Site, input.Sequence + 1) : null;
        }
    }

    private bool Handle(Envelope input)
    {
        var changes = new StateChanges(store.StateOf(input.Site));
        Envelope? output;
        try
        {
            var site = sites.GetValueOrDefault(input.Site) ?? throw new InvalidOperationException("This process was not given the site's file.");
            var messages = stage.Step(site, changes, input.Open());
            output = messages.Count > 0 && address.Next is not null ? Envelope.Of(input.Site, store.CursorOf(input.Site).Produced + 1, messages) : null;
        }
        catch (Exception error) when (error is not (DbException or OutOfMemoryException))
        {
            store.Hold(input, $"batch {input.Sequence} failed: {error.Message}");
            Parked?.Invoke(input.Site, error);
            return false;
        }

        store.Commit(input, changes, output);
        outbox.Pulse();
        return true;
    }

    private async Task RelayAsync(CancellationToken cancellation)
    {
        while (true)
        {
            await outbox.UntilAsync(() => store.OutboxDepth > 0, cancellation);
            var (id, envelope) = store.OldestOutput();
            await transport.SendAsync(address.Next!.Value, envelope!, cancellation);
            store.ForgetOutput(id);
            outbox.Pulse();
        }
    }
}

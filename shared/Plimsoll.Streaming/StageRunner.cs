using System.Data.Common;
using System.Diagnostics;
using Plimsoll.Common;
using Plimsoll.Streaming.State;
using Plimsoll.Streaming.Storage;
using Plimsoll.Streaming.Transport;

namespace Plimsoll.Streaming;

/// <summary>A step that was stored.</summary>
/// <param name="Work">How long the stage took.</param>
/// <param name="Lag">How long since its input entered Ingest.</param>
/// <param name="Outputs">What it made.</param>
internal sealed record StepReport(TimeSpan Work, TimeSpan Lag, IReadOnlyList<Message> Outputs);

/// <summary>
/// Runs a stage for the sites of one partition, so that every input takes effect exactly once and in order. It drops duplicates,
/// waits out a gap, parks a site whose input cannot be handled, and takes no input while its outbox is full.
/// </summary>
internal sealed class StageRunner(
    Address address,
    PartitionLogic logic,
    StageStore store,
    ITransport transport,
    TimeProvider clock
) : IDisposable
{
    public const int OutboxLimit = 8;

    // A few megabytes at most, well within a broker's limit on one message.
    private const int MostMessagesInABatch = 2048;

    private readonly SemaphoreSlim turn = new(1);
    private HashSet<(string Stream, long Next)> gaps = [];

    /// <summary>Raised with a site and the reason when it is parked, and with null when it goes on.</summary>
    public event Action<string, string?, Exception?>? Parked;

    public event Action<StepReport>? Stepped;

    public Address Address => address;

    public StageStore Store => store;

    /// <summary>Receives, steps and relays until cancelled. It ends with an exception only if the store fails.</summary>
    public Task RunAsync(CancellationToken cancellation) =>
        Together.RunAsync(
            [
                async token =>
                {
                    // What parked a site may have been mended since the last run.
                    await RetryAsync(token);
                    await transport.ReceiveAsync(address, AcceptAsync, token);
                },
                RelayAsync,
            ],
            cancellation
        );

    /// <summary>Takes an envelope, and completes once it or its result is stored. An unnumbered one comes next in its stream.</summary>
    public Task AcceptAsync(Envelope input, CancellationToken cancellation) =>
        InTurnAsync(
            async () =>
            {
                var cursor = store.CursorOf(input.Stream);
                input =
                    input.Sequence == Envelope.Unnumbered
                        ? input with
                        {
                            Sequence = store.LastAccepted(input.Stream) + 1,
                            Origin = cursor.Origin,
                        }
                        : input;
                if (cursor.Consumed > 0 && input.Origin != cursor.Origin)
                {
                    // Its numbers would start again from 1, and be dropped as duplicates without a word.
                    store.Hold(input.Packed(logic.Json));
                    Park(
                        input.Stream,
                        "the stage before has lost or replaced its data. Restore the partition from a backup.",
                        null
                    );
                }
                else if (input.Sequence == cursor.Consumed + 1)
                {
                    await HandleInOrderAsync(input, cancellation);
                }
                else if (input.Sequence > cursor.Consumed)
                {
                    store.Hold(input.Packed(logic.Json));
                }
            },
            cancellation
        );

    /// <summary>Sends Publish a word about this stage, on a stream that no parked site holds up.</summary>
    public Task ReportAsync(string site, Message report, CancellationToken cancellation) =>
        InTurnAsync(
            () =>
            {
                Report(site, report);
                return Task.CompletedTask;
            },
            cancellation
        );

    /// <summary>Tries the waiting inputs of every parked site again.</summary>
    public Task RetryAsync(CancellationToken cancellation) =>
        InTurnAsync(
            async () =>
            {
                foreach (var hold in store.Holds())
                {
                    if (
                        store.Waiting(hold.Stream, hold.Next) is { } next
                        && (hold.Next == 1 || next.Origin == store.CursorOf(hold.Stream).Origin)
                    )
                    {
                        await HandleInOrderAsync(next, cancellation);
                    }
                }
            },
            cancellation
        );

    /// <summary>Parks the sites that still wait for the batch that they waited for at the last call: it is lost, and not just overtaken.</summary>
    public Task ParkLastingGapsAsync(CancellationToken cancellation) =>
        InTurnAsync(
            () =>
            {
                var before = gaps;
                gaps = [.. store.Holds().Where(hold => hold.Fault is null).Select(hold => (hold.Stream, hold.Next))];
                foreach (var (stream, next) in gaps.Intersect(before))
                {
                    Park(stream, $"batch {next} has not arrived.", null);
                }

                return Task.CompletedTask;
            },
            cancellation
        );

    /// <summary>Completes when nothing is left to do: no input is in hand or can be retried, and the next stage has every output.</summary>
    public async Task DrainAsync(CancellationToken cancellation)
    {
        await RetryAsync(cancellation);
        await store.Outbox.UntilBelowAsync(Outbox.Chain, 1, cancellation);
    }

    /// <summary>An unnumbered envelope. It is packed only if the store must outlive the process.</summary>
    public Envelope Wrap(string stream, IReadOnlyList<Message> batch)
    {
        var envelope = Envelope.Of(stream, Envelope.Unnumbered, batch);
        return store.Durable ? envelope.Packed(logic.Json) : envelope;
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

    // Handles an input, and then those that were waiting behind it.
    private async Task HandleInOrderAsync(Envelope? input, CancellationToken cancellation)
    {
        while (input is not null)
        {
            await store.Outbox.UntilBelowAsync(Outbox.Chain, OutboxLimit, cancellation);
            input = Handle(input) ? store.Waiting(input.Stream, input.Sequence + 1) : null;
        }
    }

    private bool Handle(Envelope input)
    {
        var name = Envelope.SiteOf(input.Stream);
        var started = Stopwatch.GetTimestamp();
        var changes = new StateChanges(store.StateOf(name));
        var isReport = name != input.Stream;
        IReadOnlyList<Message> messages;
        List<(string, Envelope)> outputs;
        try
        {
            messages =
                isReport && address.Next is not null
                    ? input.Open(logic.Json)
                    : logic.Step(name, changes, input.Open(logic.Json));
            changes.WriteBack();
            outputs =
            [
                .. messages
                    .OfType<Dispatch>()
                    .Select(dispatch =>
                        (
                            dispatch.Lane,
                            Envelope.Of(input.Stream, Envelope.Unnumbered, dispatch.Messages).Packed(logic.Json)
                        )
                    ),
                .. messages
                    .Where(message => message is not Dispatch)
                    .Chunk(MostMessagesInABatch)
                    .Select(batch => (Outbox.Chain, Wrap(input.Stream, batch))),
            ];
        }
        catch (Exception error) when (error is not (DbException or OutOfMemoryException or OperationCanceledException))
        {
            store.Hold(input.Packed(logic.Json));
            Park(input.Stream, $"batch {input.Sequence} failed: {error.Message}", error);
            return false;
        }

        var work = Stopwatch.GetElapsedTime(started);
        if (store.CursorOf(input.Stream).Fault is not null)
        {
            Announce(input.Stream, null, null);

            // At Publish the word has changed the site's state under this step, which must start again from that.
            store.Park(input.Stream, null);
            return Handle(input);
        }

        store.Commit(input, changes, outputs);
        if (!isReport)
        {
            Stepped?.Invoke(
                new StepReport(
                    work,
                    DateTimeOffset.UtcNow - DateTimeOffset.FromUnixTimeMilliseconds(input.Entered),
                    messages
                )
            );
        }

        return true;
    }

    private void Park(string stream, string fault, Exception? error)
    {
        if (store.CursorOf(stream).Fault != fault)
        {
            Announce(stream, fault, error);
            store.Park(stream, fault);
        }
    }

    // The word goes out before the change is stored. A crash between the two repeats it, where the other order would lose it.
    private void Announce(string stream, string? fault, Exception? error)
    {
        if (stream == Envelope.SiteOf(stream))
        {
            Report(stream, new ParkedNotice(address.RoleName, fault, clock.GetUtcNow().ToUnixTimeSeconds()));
        }

        Parked?.Invoke(stream, fault, error);
    }

    private void Report(string site, Message report)
    {
        var stream = $"{site}/{address.RoleName}";
        var input = Envelope.Of(stream, store.LastAccepted(stream) + 1, [report]);
        if (input.Sequence == store.CursorOf(stream).Consumed + 1)
        {
            Handle(input);
        }
        else
        {
            store.Hold(input.Packed(logic.Json));
        }
    }

    private async Task RelayAsync(CancellationToken cancellation)
    {
        while (true)
        {
            await store.Outbox.UntilFilledAsync(Outbox.Chain, cancellation);
            var (id, envelope) = store.Outbox.Oldest(Outbox.Chain, 1)[0];
            await transport.SendAsync(address.Next!.Value, envelope, cancellation);
            store.Outbox.Forget(Outbox.Chain, id);
        }
    }
}

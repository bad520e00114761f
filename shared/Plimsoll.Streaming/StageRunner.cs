using System.Data.Common;
using System.Diagnostics;
using Plimsoll.Common;
using Plimsoll.Streaming.State;
using Plimsoll.Streaming.Storage;
using Plimsoll.Streaming.Transport;

namespace Plimsoll.Streaming;

/// <summary>
/// Runs a stage for the sites of one partition, so that every input takes effect exactly once and in order. It drops
/// duplicates, waits out a gap, parks a site whose input cannot be handled, and takes no input while its outbox is
/// full.
/// </summary>
internal sealed class StageRunner(
    Address address,
    PartitionLogic logic,
    StageStore store,
    ITransport transport,
    TimeProvider clock
) : IDisposable
{
    /// <summary>How many batches may wait for the next stage before this one stops taking input.</summary>
    public const int OutboxLimit = 8;

    // A batch travels as one message of the broker, which limits its size.
    private const int MostMessagesInABatch = 2048;

    private readonly SemaphoreSlim turn = new(1);
    private HashSet<(string Stream, long Missing)> knownGaps = [];

    public event Action<ParkingChange>? ParkingChanged;

    public event Action<StepReport>? Stepped;

    public Address Address => address;

    public StageStore Store => store;

    /// <summary>
    /// Receives, steps and relays until cancelled. It ends with an exception only if the store fails.
    /// </summary>
    public Task RunAsync(CancellationToken cancellation) => Together.RunAsync([ReceiveAsync, RelayAsync], cancellation);

    /// <summary>
    /// Takes an envelope, and completes once it or its result is stored. An unnumbered one comes next in its stream.
    /// </summary>
    public async Task AcceptAsync(Envelope input, CancellationToken cancellation)
    {
        using var held = await TakeTurnAsync(cancellation);
        var cursor = store.CursorOf(input.Stream);
        if (input.Sequence == Envelope.Unnumbered)
        {
            input = input with { Sequence = store.LastAccepted(input.Stream) + 1, Origin = cursor.Origin };
        }

        // A replaced sender numbers its batches from 1 again, and they would silently be dropped as duplicates.
        var isSenderReplaced = cursor.Consumed > 0 && input.Origin != cursor.Origin;
        if (isSenderReplaced)
        {
            Hold(input);
            Park(input.Stream, "the stage before has lost or replaced its data. Restore the partition from a backup.");
        }
        else if (input.Sequence == cursor.Next)
        {
            await HandleInOrderAsync(input, cancellation);
        }
        else if (input.Sequence > cursor.Next)
        {
            Hold(input);
        }
    }

    /// <summary>Sends Publish a report on this stage, in a stream that no parked site holds up.</summary>
    public async Task ReportAsync(string site, Message report, CancellationToken cancellation)
    {
        using var held = await TakeTurnAsync(cancellation);
        Report(site, report);
    }

    /// <summary>Tries the waiting inputs of every parked site again.</summary>
    public async Task RetryAsync(CancellationToken cancellation)
    {
        using var held = await TakeTurnAsync(cancellation);
        foreach (var hold in store.Holds())
        {
            if (store.Waiting(hold.Stream, hold.Next) is not { } input)
            {
                continue;
            }

            var isFirstOfStream = hold.Next == 1;
            if (isFirstOfStream || input.Origin == store.CursorOf(hold.Stream).Origin)
            {
                await HandleInOrderAsync(input, cancellation);
            }
        }
    }

    /// <summary>
    /// Parks the sites that still wait for the same batch as at the last call: it is lost, and not just overtaken.
    /// </summary>
    public async Task ParkLastingGapsAsync(CancellationToken cancellation)
    {
        using var held = await TakeTurnAsync(cancellation);
        var earlierGaps = knownGaps;
        knownGaps = [.. store.Holds().Where(hold => !hold.IsParked).Select(hold => (hold.Stream, hold.Next))];
        foreach (var (stream, missing) in knownGaps.Intersect(earlierGaps))
        {
            Park(stream, $"batch {missing} has not arrived.");
        }
    }

    /// <summary>Completes when no input is in hand or can be retried, and the next stage has every output.</summary>
    public async Task DrainAsync(CancellationToken cancellation)
    {
        await RetryAsync(cancellation);
        await store.Outbox.UntilBelowAsync(Outbox.Chain, depth: 1, cancellation);
    }

    /// <summary>An unnumbered envelope. It is packed only if the store must outlive the process.</summary>
    public Envelope Wrap(string stream, IReadOnlyList<Message> batch)
    {
        var envelope = Envelope.Create(stream, Envelope.Unnumbered, batch);
        return store.Durable ? envelope.Packed(logic.Json) : envelope;
    }

    public void Dispose()
    {
        turn.Dispose();
        store.Dispose();
    }

    private async Task ReceiveAsync(CancellationToken cancellation)
    {
        // What parked a site may have been mended since the last run.
        await RetryAsync(cancellation);
        await transport.ReceiveAsync(address, AcceptAsync, cancellation);
    }

    private async Task RelayAsync(CancellationToken cancellation)
    {
        while (true)
        {
            await store.Outbox.UntilFilledAsync(Outbox.Chain, cancellation);
            var (id, envelope) = store.Outbox.Oldest(Outbox.Chain, most: 1)[0];
            await transport.SendAsync(address.Next!.Value, envelope, cancellation);
            store.Outbox.RemoveThrough(Outbox.Chain, id);
        }
    }

    // Handles an input, and then those that were waiting behind it.
    private async Task HandleInOrderAsync(Envelope? input, CancellationToken cancellation)
    {
        while (input is not null)
        {
            await store.Outbox.UntilBelowAsync(Outbox.Chain, OutboxLimit, cancellation);
            if (!TryHandle(input))
            {
                return;
            }

            input = store.Waiting(input.Stream, input.Sequence + 1);
        }
    }

    /// <summary>Steps the stage and stores the result. If the stage throws, it parks the stream instead.</summary>
    private bool TryHandle(Envelope input)
    {
        var started = Stopwatch.GetTimestamp();
        var changes = new StateChanges(store.StateOf(Envelope.SiteOf(input.Stream)));
        IReadOnlyList<Message> messages;
        List<StageOutput> outputs;
        try
        {
            messages = Step(input, changes);
            outputs = SortIntoLanes(input.Stream, messages);
        }
        catch (Exception error) when (IsFaultOfSite(error))
        {
            Hold(input);
            Park(input.Stream, $"batch {input.Sequence} failed: {error.Message}", error);
            return false;
        }

        var work = Stopwatch.GetElapsedTime(started);
        var wasParked = store.CursorOf(input.Stream).Fault is not null;
        if (wasParked)
        {
            // At Publish, the notice that the site has gone on is itself a step of the site. That leaves the changes
            // above out of date, so they are thrown away and made again.
            SetParking(new ParkingChange(input.Stream, Fault: null));
            return TryHandle(input);
        }

        store.Commit(input, changes, outputs);
        if (!Envelope.IsReportStream(input.Stream))
        {
            var lag = DateTimeOffset.UtcNow - DateTimeOffset.FromUnixTimeMilliseconds(input.Entered);
            Stepped?.Invoke(new StepReport(work, lag, messages));
        }

        return true;
    }

    // Any other exception is a fault of the whole process, or its stop.
    private static bool IsFaultOfSite(Exception error) =>
        error is not (DbException or OutOfMemoryException or OperationCanceledException);

    private IReadOnlyList<Message> Step(Envelope input, StateChanges changes)
    {
        var batch = input.Open(logic.Json);
        var isOnlyPassingThrough = Envelope.IsReportStream(input.Stream) && address.Next is not null;
        if (isOnlyPassingThrough)
        {
            return batch;
        }

        var messages = logic.Step(Envelope.SiteOf(input.Stream), changes, batch);
        changes.WriteBack();
        return messages;
    }

    private List<StageOutput> SortIntoLanes(string stream, IReadOnlyList<Message> messages)
    {
        var outputs = new List<StageOutput>();
        foreach (var dispatch in messages.OfType<Dispatch>())
        {
            var envelope = Envelope.Create(stream, Envelope.Unnumbered, dispatch.Messages);
            outputs.Add(new StageOutput(dispatch.Lane, envelope.Packed(logic.Json)));
        }

        foreach (var batch in messages.Where(message => message is not Dispatch).Chunk(MostMessagesInABatch))
        {
            outputs.Add(new StageOutput(Outbox.Chain, Wrap(stream, batch)));
        }

        return outputs;
    }

    private void Hold(Envelope input) => store.Hold(input.Packed(logic.Json));

    private void Park(string stream, string fault, Exception? error = null)
    {
        if (store.CursorOf(stream).Fault != fault)
        {
            SetParking(new ParkingChange(stream, fault, error));
        }
    }

    // The notice goes out before the change is stored. A crash between the two repeats the notice, where the other
    // order would lose it.
    private void SetParking(ParkingChange change)
    {
        if (!Envelope.IsReportStream(change.Stream))
        {
            var now = clock.GetUtcNow().ToUnixTimeSeconds();
            Report(change.Stream, new ParkedNotice(address.RoleName, change.Fault, now));
        }

        ParkingChanged?.Invoke(change);
        store.SetFault(change.Stream, change.Fault);
    }

    private void Report(string site, Message report)
    {
        var stream = Envelope.ReportStream(site, address);
        var input = Envelope.Create(stream, store.LastAccepted(stream) + 1, [report]);
        if (input.Sequence == store.CursorOf(stream).Next)
        {
            TryHandle(input);
        }
        else
        {
            Hold(input);
        }
    }

    private async ValueTask<TurnLock> TakeTurnAsync(CancellationToken cancellation)
    {
        await turn.WaitAsync(cancellation);
        return new TurnLock(turn);
    }

    /// <summary>Keeps every other caller waiting until it is disposed.</summary>
    private readonly struct TurnLock(SemaphoreSlim turn) : IDisposable
    {
        public void Dispose() => turn.Release();
    }
}

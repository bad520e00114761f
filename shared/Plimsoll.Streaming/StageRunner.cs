using System.Data.Common;
using System.Diagnostics;
using Plimsoll.Common;
using Plimsoll.Streaming.Repair;
using Plimsoll.Streaming.State;
using Plimsoll.Streaming.Storage;
using Plimsoll.Streaming.Transport;

namespace Plimsoll.Streaming;

/// <summary>
/// Runs a stage for the sites of one partition, so that every input takes effect exactly once and in order. It drops
/// duplicates, asks for what is missing, parks a site whose input cannot be handled, and takes no input while its
/// outbox is full.
/// </summary>
internal sealed partial class StageRunner : IDisposable
{
    /// <summary>How many batches may wait for the next stage before this one stops taking input.</summary>
    public const int OutboxLimit = 8;

    // The next stage handles a batch in one step and one transaction.
    private const int MostMessagesInABatch = 2048;

    private readonly SemaphoreSlim turn = new(1);
    private readonly PartitionLogic logic;
    private readonly ITransport transport;
    private readonly TimeProvider clock;
    private readonly ControlLine line;
    private readonly InputCheck inputCheck;
    private readonly Relay relay;
    private readonly Rebuilder rebuilder;

    public StageRunner(
        Address address,
        PartitionLogic logic,
        StageStore store,
        ITransport transport,
        TimeProvider clock
    )
    {
        Address = address;
        Store = store;
        this.logic = logic;
        this.transport = transport;
        this.clock = clock;
        Troubles = new TroubleBoard(clock);
        sinceStart = new Wait(clock);
        line = new ControlLine(address, transport);
        inputCheck = new InputCheck(address, store, line, Troubles, clock);
        relay = new Relay(address, store, transport, line, Troubles, clock);
        rebuilder = new Rebuilder(this, logic, clock);
    }

    public event Action<ParkingChange>? ParkingChanged;

    public event Action<StepReport>? Stepped;

    public Address Address { get; }

    public StageStore Store { get; }

    /// <summary>
    /// Receives, steps and relays until cancelled. It ends with an exception only if the store fails.
    /// </summary>
    public Task RunAsync(CancellationToken cancellation) =>
        Together.RunAsync([ReceiveAsync, relay.RunAsync, line.RunAsync, rebuilder.RunAsync], cancellation);

    /// <summary>
    /// Takes an envelope, and completes once it or its result is stored. An unnumbered one comes next in its stream.
    /// </summary>
    public async Task AcceptAsync(Envelope input, CancellationToken cancellation)
    {
        if (input.Stream == ControlLine.Stream)
        {
            await TakeControlAsync(input, cancellation);
            return;
        }

        using var held = await TakeTurnAsync(cancellation);
        if (Envelope.IsReportStream(input.Stream))
        {
            await Store.Outbox.UntilBelowAsync(Outbox.Chain, OutboxLimit, cancellation);
            await TryHandleReportAsync(input, cancellation);
            return;
        }

        if (input.Sequence == Envelope.Unnumbered)
        {
            var origin = Store.CursorOf(input.Stream).Origin;
            input = input with { Sequence = Store.LastAccepted(input.Stream) + 1, Origin = origin };
        }
        else if (!inputCheck.Admits(input))
        {
            return;
        }

        var next = Store.CursorOf(input.Stream).Next;
        if (input.Sequence == next)
        {
            await HandleInOrderAsync(input, cancellation);
        }
        else if (input.Sequence > next)
        {
            Hold(input);
            inputCheck.AskForMissing(input.Stream);
        }
    }

    /// <summary>Sends Publish a report on this stage, in a stream that no parked site holds up.</summary>
    /// <returns>Whether this stage could handle it.</returns>
    public async Task<bool> ReportAsync(string site, Message report, CancellationToken cancellation)
    {
        using var held = await TakeTurnAsync(cancellation);
        var stream = Envelope.ReportStream(site, Address);
        var input = Envelope.Create(stream, Store.CursorOf(stream).Next, [report]);
        return await TryHandleReportAsync(input, cancellation);
    }

    /// <summary>Tries the waiting inputs of every site again.</summary>
    public async Task RetryAsync(CancellationToken cancellation)
    {
        using var held = await TakeTurnAsync(cancellation);
        foreach (var hold in Store.Holds())
        {
            if (Store.Waiting(hold.Stream, hold.Next) is not { } input)
            {
                continue;
            }

            var isFirstOfStream = hold.Next == 1;
            if (isFirstOfStream || input.Origin == Store.CursorOf(hold.Stream).Origin)
            {
                await HandleInOrderAsync(input, cancellation);
            }
        }

        rebuilder.Wake();
    }

    /// <summary>Completes when no input is in hand or can be retried, and the next stage has every output.</summary>
    public async Task DrainAsync(CancellationToken cancellation)
    {
        await RetryAsync(cancellation);
        await rebuilder.UntilDoneAsync(cancellation);
        await Store.Outbox.UntilBelowAsync(Outbox.Chain, depth: 1, cancellation);
    }

    /// <summary>An unnumbered envelope. It is packed only if the store must outlive the process.</summary>
    public Envelope Wrap(string stream, IReadOnlyList<Message> batch)
    {
        var envelope = Envelope.Create(stream, Envelope.Unnumbered, batch);
        return Store.Durable ? envelope.Packed(logic.Json) : envelope;
    }

    public List<StageOutput> SortIntoLanes(string stream, IReadOnlyList<Message> messages)
    {
        var outputs = new List<StageOutput>();
        foreach (var dispatch in messages.OfType<Dispatch>())
        {
            var envelope = Envelope.Create(stream, Envelope.Unnumbered, dispatch.Messages);
            outputs.Add(new StageOutput(dispatch.Lane, envelope.Packed(logic.Json)));
        }

        var forNextStage = messages.Where(message => message is not (Dispatch or RebuildWanted));
        foreach (var batch in forNextStage.Chunk(MostMessagesInABatch))
        {
            var envelopes = BatchSplitter.Split(batch, part => Wrap(stream, part));
            outputs.AddRange(envelopes.Select(envelope => new StageOutput(Outbox.Chain, envelope)));
        }

        return outputs;
    }

    /// <summary>Keeps every other caller waiting until the result is disposed.</summary>
    public async ValueTask<IDisposable> TakeTurnAsync(CancellationToken cancellation)
    {
        await turn.WaitAsync(cancellation);
        return new TurnLock(turn);
    }

    public void Dispose()
    {
        turn.Dispose();
        Store.Dispose();
    }

    /// <summary>Any other exception is a fault of the store, or the stop of the process.</summary>
    public static bool IsFaultOfSite(Exception error) => error is not (DbException or OperationCanceledException);

    private async Task ReceiveAsync(CancellationToken cancellation)
    {
        // What parked a site may have been mended since the last run.
        await RetryAsync(cancellation);
        await transport.ReceiveAsync(Address, AcceptAsync, cancellation);
    }

    // Handles an input, and then those that were waiting behind it.
    private async Task HandleInOrderAsync(Envelope first, CancellationToken cancellation)
    {
        var stream = first.Stream;
        for (var input = first; input is not null; input = Store.Waiting(stream, input.Sequence + 1))
        {
            await Store.Outbox.UntilBelowAsync(Outbox.Chain, OutboxLimit, cancellation);
            if (!logic.Watches(stream))
            {
                // Processes take up a new site file a moment apart, which is no reason to page anyone.
                Hold(input);
                inputCheck.Await(stream, "this process has not been given the site's file.");
                return;
            }

            try
            {
                await HandleAsync(input, cancellation);
            }
            catch (Exception error) when (IsFaultOfSite(error))
            {
                Hold(input);
                Park(stream, $"batch {Sequences.CountOf(input.Sequence)} failed: {error.Message}", error);
                return;
            }
        }
    }

    // Reports need no order and are made again, so one that cannot be handled is dropped.
    private async Task<bool> TryHandleReportAsync(Envelope report, CancellationToken cancellation)
    {
        try
        {
            await HandleAsync(report, cancellation);
            return true;
        }
        catch (Exception error) when (IsFaultOfSite(error))
        {
            return false;
        }
    }

    /// <summary>Steps the stage and stores the result.</summary>
    private async Task HandleAsync(Envelope input, CancellationToken cancellation)
    {
        var started = Stopwatch.GetTimestamp();
        var changes = new StateChanges(Store.StateOf(Envelope.SiteOf(input.Stream)));
        var messages = await LongStep.RunAsync(() => Step(input, changes), cancellation);
        var outputs = SortIntoLanes(input.Stream, messages);
        var work = Stopwatch.GetElapsedTime(started);
        var wasParked = Store.CursorOf(input.Stream).Fault is not null;
        if (Store.Durable && messages.OfType<RebuildWanted>().FirstOrDefault() is { } wanted)
        {
            rebuilder.CommitAndBegin(input, changes, wanted);
        }
        else
        {
            Store.Commit(input, changes, outputs);
        }

        if (Envelope.IsReportStream(input.Stream))
        {
            return;
        }

        if (wasParked)
        {
            ParkingChanged?.Invoke(new ParkingChange(input.Stream, Fault: null));
        }

        var lag = DateTimeOffset.UtcNow - DateTimeOffset.FromUnixTimeMilliseconds(input.Entered);
        Stepped?.Invoke(new StepReport(input.Stream, work, lag, messages));
    }

    private IReadOnlyList<Message> Step(Envelope input, StateChanges changes)
    {
        var batch = input.Open(logic.Json);
        var isLastStage = Address.Next is null;
        if (Envelope.IsReportStream(input.Stream) && !isLastStage)
        {
            return batch;
        }

        var messages = logic.Step(Envelope.SiteOf(input.Stream), changes, batch);
        changes.WriteBack();
        if (isLastStage && batch.OfType<RebuildMark>().FirstOrDefault() is { } mark)
        {
            line.Post(Role.Ingest, mark);
        }

        return messages;
    }

    private void Hold(Envelope input) => Store.Hold(input.Packed(logic.Json));

    private void Park(string stream, string fault, Exception error)
    {
        NoteIfStateIsUnreadable(stream, error);
        if (Store.CursorOf(stream).Fault != fault)
        {
            Store.SetFault(stream, fault);
            ParkingChanged?.Invoke(new ParkingChange(stream, fault, error));
        }
    }

    private sealed class TurnLock(SemaphoreSlim turn) : IDisposable
    {
        public void Dispose() => turn.Release();
    }
}

using Plimsoll.Streaming.Storage;
using Plimsoll.Streaming.Transport;

namespace Plimsoll.Streaming.Repair;

/// <summary>
/// The sending end of a link in the chain. It passes on the outbox in order, keeps what a broker could still lose
/// until the receiver has it, and sends that again if asked.
/// </summary>
internal sealed class Relay(
    Address address,
    StageStore store,
    ITransport transport,
    ControlLine line,
    TroubleBoard troubles,
    TimeProvider clock
)
{
    private const string LostBatch = "lost_batch";

    private bool isProgressDue;

    /// <summary>The time since the next stage last answered, or since the start.</summary>
    public Wait SinceReceipt { get; private set; } = new(clock);

    /// <summary>Whether batches were sent after the last progress report.</summary>
    public bool HasUnreportedBatches { get; private set; }

    private Address Receiver => address.Next!.Value;

    /// <summary>Has a progress report sent, before any further batch.</summary>
    public void ReportProgress()
    {
        Volatile.Write(ref isProgressDue, true);
        store.Outbox.Pulse(Outbox.Chain);
    }

    public async Task RunAsync(CancellationToken cancellation)
    {
        while (true)
        {
            await store.Outbox.UntilFilledOrAsync(Outbox.Chain, () => Volatile.Read(ref isProgressDue), cancellation);
            if (Interlocked.Exchange(ref isProgressDue, false))
            {
                HasUnreportedBatches = false;
                await transport.SendAsync(Receiver, ControlLine.Pack(store.ReadProgress()), cancellation);
            }

            if (store.Outbox.Oldest(Outbox.Chain, most: 1) is [var oldest])
            {
                await SendAsync(oldest, cancellation);
            }
        }
    }

    public void Take(Receipt receipt)
    {
        SinceReceipt = new Wait(clock);
        if (transport.MayLose)
        {
            store.Outbox.ForgetSent(receipt.Consumed);
        }

        foreach (var stream in receipt.Lacking)
        {
            SendAgain(stream, receipt.Consumed[stream] + 1);
        }
    }

    private async Task SendAsync(OutboxEntry entry, CancellationToken cancellation)
    {
        await transport.SendAsync(Receiver, entry.Envelope, cancellation);
        if (transport.MayLose && !Envelope.IsReportStream(entry.Envelope.Stream))
        {
            store.Outbox.KeepAsSent(entry.Id);
            HasUnreportedBatches = true;
        }
        else
        {
            store.Outbox.Remove(Outbox.Chain, [entry.Id]);
        }
    }

    private void SendAgain(string stream, long missing)
    {
        var generation = Sequences.GenerationOf(missing);
        var isOvertakenByRebuild = generation < Sequences.GenerationOf(store.CursorOf(stream).Produced);
        if (isOvertakenByRebuild)
        {
            return;
        }

        switch (store.Outbox.LaneHolding(stream, missing))
        {
            case Outbox.Sent:
                store.Outbox.SendAgain(stream);
                var text = $"the broker lost data on its way to the {Receiver.RoleName} stage. It was sent again.";
                troubles.Mention(new Trouble(stream, LostBatch, text));
                break;
            case null:
                var reason = $"the {Receiver.RoleName} stage has lost its data, or was restored from a backup.";
                line.Post(Role.Ingest, new RebuildRequest(stream, generation, reason));
                break;
        }
    }
}

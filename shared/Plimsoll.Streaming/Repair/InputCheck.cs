using System.Collections.Concurrent;
using Plimsoll.Streaming.Storage;
using Plimsoll.Streaming.Transport;

namespace Plimsoll.Streaming.Repair;

/// <summary>
/// The receiving end of a link in the chain. It notices a rebuild that begins, a batch that is missing, and a sender
/// that has lost or rolled back its data. Its caller holds the runner's turn.
/// </summary>
internal sealed class InputCheck(
    Address address,
    StageStore store,
    ControlLine line,
    TroubleBoard troubles,
    TimeProvider clock
)
{
    // No store has this identity, so a cursor with it takes nothing more until a rebuild.
    private const long DistrustedOrigin = long.MinValue;

    private readonly ConcurrentDictionary<string, Awaited> awaitedByStream = new();

    private Address Sender => address.Previous!.Value;

    /// <summary>
    /// Brings a stream's cursor in line with a numbered batch, and says whether the batch may be used.
    /// </summary>
    public bool Admits(Envelope input)
    {
        FollowGeneration(input.Stream, input.Sequence, input.Origin);
        var cursor = store.CursorOf(input.Stream);

        // A true duplicate was made before the newest batch that was handled. A sender that was rolled back uses the
        // same numbers for later inputs.
        var reusesNumber = input.Sequence <= cursor.Consumed && input.Entered > store.NewestEntered(input.Stream);
        if (reusesNumber || IsReplaced(cursor, input.Origin))
        {
            return CopeWithLossAtSender(input.Stream, lastGood: input.Sequence - 1, input.Origin);
        }

        return true;
    }

    /// <summary>Asks for the batch that a held one waits for, once. A receipt asks again.</summary>
    public void AskForMissing(string stream)
    {
        var cursor = store.CursorOf(stream);
        var isHeld = store.Waiting(stream, cursor.Next) is not null;
        if (!isHeld && Await(stream, MissingText(cursor)))
        {
            line.Post(Sender.Role, new Receipt(new() { [stream] = cursor.Consumed }, [stream]));
        }
    }

    /// <summary>Compares the sender's progress with what has come, and answers with a receipt.</summary>
    public void Compare(Progress progress)
    {
        var consumed = new Dictionary<string, long>();
        var lacking = new List<string>();
        foreach (var stream in progress.Streams.Keys.Union(store.SiteStreams()))
        {
            var (sent, produced) = progress.Streams.GetValueOrDefault(stream) ?? new StreamProgress(0, 0);
            FollowGeneration(stream, produced, progress.Origin);
            var isOfLostData =
                produced < store.LastAccepted(stream) || IsReplaced(store.CursorOf(stream), progress.Origin);
            if (isOfLostData && !CopeWithLossAtSender(stream, lastGood: sent, progress.Origin))
            {
                continue;
            }

            var cursor = store.CursorOf(stream);
            consumed[stream] = cursor.Consumed;
            if (cursor.Consumed < sent && store.Waiting(stream, cursor.Next) is null)
            {
                Await(stream, MissingText(cursor));
                lacking.Add(stream);
            }
        }

        line.Post(Sender.Role, new Receipt(consumed, [.. lacking]));
    }

    public void AskForRebuild(string stream, string reason)
    {
        var generation = Sequences.GenerationOf(store.CursorOf(stream).Consumed);
        line.Post(Role.Ingest, new RebuildRequest(stream, generation, reason));
    }

    /// <summary>Notes that a stream cannot go on from where it stands, and says whether that is news.</summary>
    public bool Await(string stream, string why)
    {
        var next = store.CursorOf(stream).Next;
        if (awaitedByStream.GetValueOrDefault(stream)?.Next == next)
        {
            return false;
        }

        awaitedByStream[stream] = new Awaited(next, why, new Wait(clock));
        return true;
    }

    /// <summary>The streams that have not moved for a time, though they should have.</summary>
    public IEnumerable<Trouble> Stalled(TimeSpan limit)
    {
        foreach (var (stream, awaited) in awaitedByStream)
        {
            if (store.CursorOf(stream).Next != awaited.Next)
            {
                awaitedByStream.TryRemove(stream, out _);
            }
            else if (awaited.Wait.IsLongerThan(limit))
            {
                yield return new Trouble(stream, address.RoleName, awaited.Why, Parks: true);
            }
        }
    }

    private static bool IsReplaced(Cursor cursor, long origin) => cursor.Consumed > 0 && cursor.Origin != origin;

    private static string MissingText(Cursor cursor) => $"batch {Sequences.CountOf(cursor.Next)} has not arrived.";

    private void FollowGeneration(string stream, long sequence, long origin)
    {
        var generation = Sequences.GenerationOf(sequence);
        if (generation > Sequences.GenerationOf(store.CursorOf(stream).Consumed))
        {
            // The last stage's state is the store of results, which is served meanwhile, and knows what hooks heard.
            store.FollowRebuild(stream, generation, origin, forgetsState: address.Next is not null);
        }
    }

    /// <returns>Whether the stream goes on under the sender's present numbers.</returns>
    private bool CopeWithLossAtSender(string stream, long lastGood, long origin)
    {
        var finding = $"the {Sender.RoleName} stage has lost its data, or was restored from a backup";
        if (Sender.Role != Role.Ingest)
        {
            store.Distrust(stream, DistrustedOrigin);
            Await(stream, $"{finding}.");
            AskForRebuild(stream, $"{finding}.");
            return false;
        }

        // A rebuild from the shorter log would throw away history that only the later stages still have.
        store.Renumber(stream, lastGood, origin);
        var text =
            $"{finding}. The site is still judged, and the later stages keep their history, but a rebuild would lack "
            + "what Ingest has lost. Send that data again, if the feed does not do so by itself.";
        troubles.Mention(new Trouble(stream, Sender.RoleName, text));
        return true;
    }

    private sealed record Awaited(long Next, string Why, Wait Wait);
}

using System.Collections.Concurrent;
using Plimsoll.Streaming.Transport;

namespace Plimsoll.Streaming.Storage;

/// <summary>What a stage has made and its receivers do not yet have. Each receiver has a lane, which keeps its order and holds up no other.</summary>
internal sealed class Outbox(Database database)
{
    /// <summary>The lane to the next stage.</summary>
    public const string Chain = "next";

    private const string Refused = "refused/";

    private readonly ConcurrentDictionary<string, Signal> signals = new();
    private readonly ConcurrentDictionary<long, Envelope> unpacked = new();

    public int Depth(string lane) =>
        database.Query("SELECT count(*) FROM outbox WHERE lane = ?1", row => row.GetInt32(0), lane)[0];

    /// <summary>Completes when a lane holds something.</summary>
    public Task UntilFilledAsync(string lane, CancellationToken cancellation) =>
        SignalOf(lane)
            .UntilAsync(
                () => database.Query("SELECT 1 FROM outbox WHERE lane = ?1 LIMIT 1", row => 1, lane).Count > 0,
                cancellation
            );

    /// <summary>Completes when a lane holds fewer than <paramref name="depth"/>.</summary>
    public Task UntilBelowAsync(string lane, int depth, CancellationToken cancellation) =>
        SignalOf(lane).UntilAsync(() => Depth(lane) < depth, cancellation);

    /// <summary>Wakes whoever waits on a lane, after a change to it was stored.</summary>
    public void Pulse(string lane) => SignalOf(lane).Pulse();

    /// <summary>The lanes that hold anything, those that were set aside included, and how much.</summary>
    public List<(string Lane, int Depth)> Lanes() =>
        database.Query("SELECT lane, count(*) FROM outbox GROUP BY lane", row => (row.GetString(0), row.GetInt32(1)));

    public static bool IsSetAside(string lane) => lane.StartsWith(Refused, StringComparison.Ordinal);

    /// <summary>Adds an envelope, as part of the caller's transaction.</summary>
    public void Add(string lane, Envelope envelope)
    {
        var id = database.Query(
            "INSERT INTO outbox (lane, stream, sequence, version, body, entered, origin) VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?7) RETURNING id",
            row => row.GetInt64(0),
            lane,
            envelope.Stream,
            envelope.Sequence,
            envelope.Version,
            envelope.Body,
            envelope.Entered,
            envelope.Origin
        )[0];
        if (envelope.Unpacked is not null)
        {
            unpacked[id] = envelope;
        }
    }

    public List<(long Id, Envelope Envelope)> Oldest(string lane, int most) =>
        database.Query(
            $"SELECT {StageStore.EnvelopeColumns}, id FROM outbox WHERE lane = ?1 ORDER BY id LIMIT ?2",
            row => (row.GetInt64(6), unpacked.GetValueOrDefault(row.GetInt64(6)) ?? StageStore.ReadEnvelope(row)),
            lane,
            most
        );

    /// <summary>Drops a lane's envelopes up to one that its receiver has. If a power cut undoes this, they are only sent again.</summary>
    public void Forget(string lane, long through)
    {
        database.ExecuteUnsynced("DELETE FROM outbox WHERE lane = ?1 AND id <= ?2", lane, through);
        unpacked.TryRemove(through, out _);
        Pulse(lane);
    }

    /// <summary>Moves those that the receiver will not take out of the way of the rest.</summary>
    public void SetAside(string lane, long through)
    {
        database.Execute("UPDATE outbox SET lane = ?3 WHERE lane = ?1 AND id <= ?2", lane, through, Refused + lane);
        Pulse(lane);
    }

    /// <summary>Puts all that was set aside back in its lanes.</summary>
    public void Restore()
    {
        foreach (var (aside, _) in Lanes().Where(lane => IsSetAside(lane.Lane)))
        {
            database.Execute("UPDATE outbox SET lane = ?2 WHERE lane = ?1", aside, aside[Refused.Length..]);
            Pulse(aside[Refused.Length..]);
        }
    }

    private Signal SignalOf(string lane) => signals.GetOrAdd(lane, _ => new Signal());
}

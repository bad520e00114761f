using System.Collections.Concurrent;
using System.Text.Json;
using Microsoft.Data.Sqlite;
using Plimsoll.Streaming.Transport;

namespace Plimsoll.Streaming.Storage;

/// <summary>An envelope in an outbox. Ids rise in the order in which envelopes were added.</summary>
internal readonly record struct OutboxEntry(long Id, Envelope Envelope);

/// <summary>How many envelopes a lane holds.</summary>
internal readonly record struct LaneDepth(string Lane, int Depth)
{
    /// <summary>Whether the lane holds what a receiver has refused.</summary>
    public bool IsSetAside => Lane.StartsWith(Outbox.SetAsidePrefix, StringComparison.Ordinal);
}

/// <summary>
/// What a stage has made and its receivers do not yet have. Each receiver has a lane, which keeps its order and holds
/// up no other.
/// </summary>
internal sealed class Outbox(Database database)
{
    /// <summary>The lane to the next stage.</summary>
    public const string Chain = "next";

    /// <summary>What has gone from that lane into a broker, and is kept until the next stage has handled it.</summary>
    public const string Sent = "sent";

    /// <summary>What a receiver refuses is moved to a lane with this in front of the name of its own.</summary>
    public const string SetAsidePrefix = "refused/";

    private const string ListedIds = "(SELECT value FROM json_each(?1))";

    private readonly ConcurrentDictionary<string, Signal> signalsByLane = new();

    // An unpacked envelope has a row without a body, and its messages stay here.
    private readonly ConcurrentDictionary<long, Envelope> unpackedById = new();

    public int Depth(string lane) => (int)database.QueryNumber("SELECT count(*) FROM outbox WHERE lane = ?1", lane);

    /// <summary>The lanes that hold anything still to be sent, those that were set aside included.</summary>
    public List<LaneDepth> Lanes() =>
        database.Query(
            "SELECT lane, count(*) FROM outbox WHERE lane != ?1 GROUP BY lane",
            row => new LaneDepth(row.GetString(0), row.GetInt32(1)),
            Sent
        );

    /// <summary>Completes when a lane holds something.</summary>
    public Task UntilFilledAsync(string lane, CancellationToken cancellation) =>
        SignalOf(lane).UntilAsync(() => HoldsAnything(lane), cancellation);

    /// <summary>The same, or when a condition holds after the lane was pulsed.</summary>
    public Task UntilFilledOrAsync(string lane, Func<bool> condition, CancellationToken cancellation) =>
        SignalOf(lane).UntilAsync(() => condition() || HoldsAnything(lane), cancellation);

    /// <summary>Completes when a lane holds fewer than <paramref name="depth"/> envelopes.</summary>
    public Task UntilBelowAsync(string lane, int depth, CancellationToken cancellation) =>
        SignalOf(lane).UntilAsync(() => Depth(lane) < depth, cancellation);

    /// <summary>Wakes whoever waits on a lane, after a change to it was stored.</summary>
    public void Pulse(string lane) => SignalOf(lane).Pulse();

    /// <summary>Adds an envelope, as part of the caller's transaction.</summary>
    public void Add(string lane, Envelope envelope)
    {
        var id = database.QueryNumber(
            $"INSERT INTO outbox ({EnvelopeRows.Columns}, lane) VALUES ({EnvelopeRows.Parameters}, ?7) RETURNING id",
            [.. EnvelopeRows.Values(envelope), lane]
        );
        if (envelope.Unpacked is not null)
        {
            unpackedById[id] = envelope;
        }
    }

    public List<OutboxEntry> Oldest(string lane, int most, long after = 0)
    {
        const string Sql =
            $"SELECT {EnvelopeRows.Columns}, id FROM outbox WHERE lane = ?1 AND id > ?3 ORDER BY id LIMIT ?2";
        return database.Query(Sql, ReadEntry, lane, most, after);
    }

    /// <summary>An envelope in whichever lane it is; null if it has gone.</summary>
    public Envelope? Find(long id) =>
        database
            .Query($"SELECT {EnvelopeRows.Columns} FROM outbox WHERE id = ?1", EnvelopeRows.Read, id)
            .FirstOrDefault();

    public void ReplaceBody(long id, byte[] body) =>
        database.Execute("UPDATE outbox SET body = ?2 WHERE id = ?1", id, body);

    /// <summary>
    /// Drops a lane's envelopes up to one that its receiver has. If a power cut undoes this, they are only sent again.
    /// </summary>
    public void RemoveThrough(string lane, long through)
    {
        database.ExecuteUnsynced("DELETE FROM outbox WHERE lane = ?1 AND id <= ?2", lane, through);
        unpackedById.TryRemove(through, out _);
        Pulse(lane);
    }

    /// <summary>
    /// Drops just these envelopes. Older ones may have come back into the lane while they were being sent.
    /// </summary>
    public void Remove(string lane, IReadOnlyList<long> ids)
    {
        database.ExecuteUnsynced($"DELETE FROM outbox WHERE id IN {ListedIds}", ToJson(ids));
        foreach (var id in ids)
        {
            unpackedById.TryRemove(id, out _);
        }

        Pulse(lane);
    }

    /// <summary>Moves the envelopes that the receiver will not take out of the way of the rest.</summary>
    public void SetAside(string lane, IReadOnlyList<long> ids)
    {
        database.Execute($"UPDATE outbox SET lane = ?2 WHERE id IN {ListedIds}", ToJson(ids), SetAsidePrefix + lane);
        Pulse(lane);
    }

    /// <summary>Puts all that was set aside back in its lanes.</summary>
    public void Restore()
    {
        foreach (var setAside in Lanes().Where(lane => lane.IsSetAside))
        {
            Restore(setAside.Lane[SetAsidePrefix.Length..]);
        }
    }

    /// <summary>Puts what one receiver has refused back in its lane.</summary>
    public void Restore(string lane)
    {
        database.Execute("UPDATE outbox SET lane = ?2 WHERE lane = ?1", SetAsidePrefix + lane, lane);
        Pulse(lane);
    }

    /// <summary>Moves an envelope from the lane to the next stage into that of the <see cref="Sent"/>.</summary>
    public void KeepAsSent(long id)
    {
        database.ExecuteUnsynced("UPDATE outbox SET lane = ?2 WHERE id = ?1", id, Sent);
        Pulse(Chain);
    }

    /// <summary>Drops the sent envelopes of each stream up to the last that the next stage has handled.</summary>
    public void ForgetSent(IReadOnlyDictionary<string, long> consumedByStream)
    {
        const string Sql = """
            DELETE FROM outbox WHERE lane = ?1 AND sequence <= (SELECT value FROM json_each(?2) WHERE key = stream)
            """;
        database.ExecuteUnsynced(Sql, Sent, ToJson(consumedByStream));
    }

    /// <summary><see cref="Chain"/> or <see cref="Sent"/>, whichever has a batch; null if neither has.</summary>
    public string? LaneHolding(string stream, long sequence)
    {
        const string Sql = "SELECT lane FROM outbox WHERE lane IN (?1, ?2) AND stream = ?3 AND sequence = ?4";
        return database.Query(Sql, row => row.GetString(0), Chain, Sent, stream, sequence).FirstOrDefault();
    }

    /// <summary>Puts a stream's sent envelopes back at the head of the lane to the next stage.</summary>
    public void SendAgain(string stream)
    {
        database.Execute("UPDATE outbox SET lane = ?1 WHERE lane = ?2 AND stream = ?3", Chain, Sent, stream);
        Pulse(Chain);
    }

    /// <summary>Drops all of a stream that is meant for the next stage, as part of the caller's transaction.</summary>
    public void DropFromChain(string stream) =>
        database.Execute("DELETE FROM outbox WHERE lane IN (?1, ?2) AND stream = ?3", Chain, Sent, stream);

    private static string ToJson<T>(T value) => JsonSerializer.Serialize(value);

    // Counting would read the whole of a long lane.
    private bool HoldsAnything(string lane) =>
        database.QueryNumber("SELECT EXISTS (SELECT 1 FROM outbox WHERE lane = ?1)", lane) == 1;

    private OutboxEntry ReadEntry(SqliteDataReader row)
    {
        var id = row.GetInt64(EnvelopeRows.ColumnCount);
        return new OutboxEntry(id, unpackedById.GetValueOrDefault(id) ?? EnvelopeRows.Read(row));
    }

    private Signal SignalOf(string lane) => signalsByLane.GetOrAdd(lane, _ => new Signal());
}

using System.Collections.Concurrent;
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

    /// <summary>What a receiver refuses is moved to a lane with this in front of the name of its own.</summary>
    public const string SetAsidePrefix = "refused/";

    private readonly ConcurrentDictionary<string, Signal> signalsByLane = new();

    // An unpacked envelope has a row without a body, and its messages stay here.
    private readonly ConcurrentDictionary<long, Envelope> unpackedById = new();

    public int Depth(string lane) => (int)database.QueryNumber("SELECT count(*) FROM outbox WHERE lane = ?1", lane);

    /// <summary>The lanes that hold anything, those that were set aside included.</summary>
    public List<LaneDepth> Lanes() =>
        database.Query("SELECT lane, count(*) FROM outbox GROUP BY lane", row => new LaneDepth(
            row.GetString(0),
            row.GetInt32(1)
        ));

    /// <summary>Completes when a lane holds something.</summary>
    public Task UntilFilledAsync(string lane, CancellationToken cancellation) =>
        SignalOf(lane).UntilAsync(() => HoldsAnything(lane), cancellation);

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

    public List<OutboxEntry> Oldest(string lane, int most)
    {
        const string Sql = $"SELECT {EnvelopeRows.Columns}, id FROM outbox WHERE lane = ?1 ORDER BY id LIMIT ?2";
        return database.Query(Sql, ReadEntry, lane, most);
    }

    /// <summary>
    /// Drops a lane's envelopes up to one that its receiver has. If a power cut undoes this, they are only sent again.
    /// </summary>
    public void RemoveThrough(string lane, long through)
    {
        database.ExecuteUnsynced("DELETE FROM outbox WHERE lane = ?1 AND id <= ?2", lane, through);
        unpackedById.TryRemove(through, out _);
        Pulse(lane);
    }

    /// <summary>Moves the envelopes that the receiver will not take out of the way of the rest.</summary>
    public void SetAside(string lane, long through)
    {
        database.Execute(
            "UPDATE outbox SET lane = ?3 WHERE lane = ?1 AND id <= ?2",
            lane,
            through,
            SetAsidePrefix + lane
        );
        Pulse(lane);
    }

    /// <summary>Puts all that was set aside back in its lanes.</summary>
    public void Restore()
    {
        foreach (var setAside in Lanes().Where(lane => lane.IsSetAside))
        {
            var lane = setAside.Lane[SetAsidePrefix.Length..];
            database.Execute("UPDATE outbox SET lane = ?2 WHERE lane = ?1", setAside.Lane, lane);
            Pulse(lane);
        }
    }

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

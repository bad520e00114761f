using Microsoft.Data.Sqlite;
using Plimsoll.Common;
using Plimsoll.Streaming.State;
using Plimsoll.Streaming.Transport;

namespace Plimsoll.Streaming.Storage;

/// <summary>How far a stage has got with a stream.</summary>
/// <param name="Consumed">The sequence number of the last input handled.</param>
/// <param name="Produced">That of the last output.</param>
/// <param name="Origin">The store that numbered the inputs.</param>
/// <param name="Fault">Why the next input cannot be handled, while the site is parked.</param>
internal readonly record struct Cursor(long Consumed, long Produced, long Origin, string? Fault);

/// <summary>A stream whose messages wait at a stage.</summary>
/// <param name="Stream">The stream.</param>
/// <param name="Next">The sequence number that must be handled first.</param>
/// <param name="Waiting">How many batches wait.</param>
/// <param name="Fault">Why it is parked; null while it only waits for a batch that was overtaken.</param>
internal sealed record Hold(string Stream, long Next, int Waiting, string? Fault);

/// <summary>The durable side of one runner: each site's state, each stream's cursor, the inputs that wait, and the outbox.</summary>
internal sealed class StageStore : IDisposable
{
    public const string EnvelopeColumns = "stream, sequence, version, body, entered, origin";

    private readonly IDisposable ownership;
    private readonly Database database;
    private readonly long identity;

    /// <exception cref="BadInputException">The folder cannot be written, or another process has it.</exception>
    public StageStore(string path, bool durable)
    {
        ownership = Ownership.Take(path);
        try
        {
            database = Database.Open(path, durable);
        }
        catch
        {
            ownership.Dispose();
            throw;
        }

        identity = database.Query("SELECT identity FROM store", row => row.GetInt64(0))[0];
        Outbox = new Outbox(database);
        Durable = durable;
    }

    public Outbox Outbox { get; }

    /// <summary>Whether it must outlive the process. If not, batches pass to the next stage as they are, which saves a seventh of a replay's work.</summary>
    public bool Durable { get; }

    public static Envelope ReadEnvelope(SqliteDataReader row) =>
        new(
            row.GetString(0),
            row.GetInt64(1),
            row.GetInt32(2),
            (byte[])row.GetValue(3),
            row.GetInt64(4),
            row.GetInt64(5)
        );

    public static List<Hold> HoldsIn(Database database) =>
        database.Query(
            "SELECT stream, consumed + 1, count(*), fault FROM waiting JOIN cursor USING (stream) GROUP BY stream ORDER BY stream",
            row => new Hold(row.GetString(0), row.GetInt64(1), row.GetInt32(2), row.GetValue(3) as string)
        );

    public List<Hold> Holds() => HoldsIn(database);

    public IStateReader StateOf(string site) => database.StateOf(site);

    public Cursor CursorOf(string stream) =>
        database
            .Query(
                "SELECT consumed, produced, origin, fault FROM cursor WHERE stream = ?1",
                row => new Cursor(row.GetInt64(0), row.GetInt64(1), row.GetInt64(2), row.GetValue(3) as string),
                stream
            )
            .FirstOrDefault();

    /// <summary>Stores a whole step in one transaction: the changes, the input's number and the outputs, which it numbers.</summary>
    public void Commit(Envelope input, StateChanges changes, IReadOnlyList<(string Lane, Envelope Envelope)> outputs)
    {
        database.InTransaction(() =>
        {
            database.Apply(Envelope.SiteOf(input.Stream), changes);
            var produced = CursorOf(input.Stream).Produced;
            foreach (var (lane, output) in outputs)
            {
                Outbox.Add(
                    lane,
                    output with
                    {
                        Sequence = lane == Outbox.Chain ? ++produced : Envelope.Unnumbered,
                        Entered = input.Entered,
                        Origin = identity,
                    }
                );
            }

            database.Execute("DELETE FROM waiting WHERE stream = ?1 AND sequence = ?2", input.Stream, input.Sequence);
            SetCursor(input.Stream, new Cursor(input.Sequence, produced, input.Origin, null));
        });
        foreach (var (lane, _) in outputs)
        {
            Outbox.Pulse(lane);
        }
    }

    /// <summary>Keeps a packed input for later.</summary>
    public void Hold(Envelope input) =>
        database.InTransaction(() =>
        {
            database.Execute(
                $"INSERT OR IGNORE INTO waiting ({EnvelopeColumns}) VALUES (?1, ?2, ?3, ?4, ?5, ?6)",
                input.Stream,
                input.Sequence,
                input.Version,
                input.Body,
                input.Entered,
                input.Origin
            );
            SetCursor(input.Stream, CursorOf(input.Stream));
        });

    /// <summary>Records why a stream is parked, or with null that it is not.</summary>
    public void Park(string stream, string? fault) => SetCursor(stream, CursorOf(stream) with { Fault = fault });

    public Envelope? Waiting(string stream, long sequence) =>
        database
            .Query(
                $"SELECT {EnvelopeColumns} FROM waiting WHERE stream = ?1 AND sequence = ?2",
                ReadEnvelope,
                stream,
                sequence
            )
            .FirstOrDefault();

    /// <summary>The highest sequence number of a stream that was handled or waits.</summary>
    public long LastAccepted(string stream) =>
        Math.Max(
            CursorOf(stream).Consumed,
            database.Query(
                "SELECT coalesce(max(sequence), 0) FROM waiting WHERE stream = ?1",
                row => row.GetInt64(0),
                stream
            )[0]
        );

    public void Dispose()
    {
        database.Dispose();
        ownership.Dispose();
    }

    private void SetCursor(string stream, Cursor cursor) =>
        database.Execute(
            "INSERT OR REPLACE INTO cursor VALUES (?1, ?2, ?3, ?4, ?5)",
            stream,
            cursor.Consumed,
            cursor.Produced,
            cursor.Origin,
            cursor.Fault
        );
}

using Plimsoll.Common;
using Plimsoll.Streaming.State;
using Plimsoll.Streaming.Transport;

namespace Plimsoll.Streaming.Storage;

/// <summary>An envelope that a step has made, and the lane of the outbox that it goes into.</summary>
internal readonly record struct StageOutput(string Lane, Envelope Envelope);

/// <summary>
/// The durable side of one runner: each site's state, each stream's cursor, the inputs that wait, and the outbox.
/// </summary>
internal sealed partial class StageStore : IDisposable
{
    private readonly IDisposable ownership;
    private readonly Database database;

    // A random number, drawn when the database was made. The next stage notices by it if the database is replaced.
    private readonly long identity;

    /// <exception cref="BadInputException">The folder cannot be written, or another process has it.</exception>
    public StageStore(string path, bool durable)
    {
        ownership = Ownership.Take(path);
        try
        {
            database = Database.Open(path, durable);
            identity = database.QueryNumber("SELECT identity FROM store");
        }
        catch
        {
            database?.Dispose();
            ownership.Dispose();
            throw;
        }

        Outbox = new Outbox(database);
        Durable = durable;
    }

    public Outbox Outbox { get; }

    /// <summary>
    /// Whether the store must outlive the process. If not, batches pass to the next stage unpacked, which saves a
    /// seventh of a replay's work.
    /// </summary>
    public bool Durable { get; }

    public IStateReader StateOf(string site) => database.StateOf(site);

    public List<Hold> Holds() =>
        database.Query(
            """
            SELECT stream, consumed + 1, count(*), fault FROM waiting JOIN cursor USING (stream)
            GROUP BY stream ORDER BY stream
            """,
            row => new Hold(row.GetString(0), row.GetInt64(1), row.GetInt32(2), row.GetValue(3) as string)
        );

    /// <summary>A stream that was never seen has a cursor of zeros.</summary>
    public Cursor CursorOf(string stream)
    {
        var cursors = database.Query(
            "SELECT consumed, produced, origin, fault FROM cursor WHERE stream = ?1",
            row => new Cursor(row.GetInt64(0), row.GetInt64(1), row.GetInt64(2), row.GetValue(3) as string),
            stream
        );
        return cursors.FirstOrDefault();
    }

    /// <summary>Stores a whole step in one transaction: the changes, the input's number and the outputs.</summary>
    public void Commit(Envelope input, StateChanges changes, IReadOnlyList<StageOutput> outputs)
    {
        database.InTransaction(() => StoreStep(input, changes, outputs));
        foreach (var output in outputs)
        {
            Outbox.Pulse(output.Lane);
        }
    }

    /// <summary>Keeps a packed input for later.</summary>
    public void Hold(Envelope input)
    {
        database.InTransaction(() =>
        {
            database.Execute(
                $"INSERT OR REPLACE INTO waiting ({EnvelopeRows.Columns}) VALUES ({EnvelopeRows.Parameters})",
                EnvelopeRows.Values(input)
            );

            // A new stream needs a cursor, or it would not be listed among the holds.
            SetCursor(input.Stream, CursorOf(input.Stream));
        });
    }

    /// <summary>Records why a stream is parked, or with null that it is not.</summary>
    public void SetFault(string stream, string? fault) => SetCursor(stream, CursorOf(stream) with { Fault = fault });

    /// <summary>The input that is held under a number, or null.</summary>
    public Envelope? Waiting(string stream, long sequence)
    {
        const string Sql = $"SELECT {EnvelopeRows.Columns} FROM waiting WHERE stream = ?1 AND sequence = ?2";
        return database.Query(Sql, EnvelopeRows.Read, stream, sequence).FirstOrDefault();
    }

    /// <summary>The highest sequence number of a stream that was handled or waits.</summary>
    public long LastAccepted(string stream)
    {
        const string Sql = "SELECT coalesce(max(sequence), 0) FROM waiting WHERE stream = ?1";
        return Math.Max(CursorOf(stream).Consumed, database.QueryNumber(Sql, stream));
    }

    public void Dispose()
    {
        database.Dispose();
        ownership.Dispose();
    }

    private void StoreStep(Envelope input, StateChanges changes, IReadOnlyList<StageOutput> outputs)
    {
        database.Apply(Envelope.SiteOf(input.Stream), changes);

        // While a site is being rebuilt, its new inputs reach the later stages by way of the log.
        var produced = AddToOutbox(input.Stream, input.Entered, IsRebuilding(input.Stream) ? [] : outputs);
        NoteEntered(input);
        database.Execute("DELETE FROM waiting WHERE stream = ?1 AND sequence = ?2", input.Stream, input.Sequence);
        SetCursor(input.Stream, new Cursor(input.Sequence, produced, input.Origin, Fault: null));
    }

    /// <summary>Numbers the outputs for the next stage, and returns the last number that the stream has used.</summary>
    private long AddToOutbox(string stream, long entered, IReadOnlyList<StageOutput> outputs)
    {
        var produced = CursorOf(stream).Produced;
        foreach (var (lane, envelope) in outputs)
        {
            var sequence = Envelope.Unnumbered;
            if (lane == Outbox.Chain)
            {
                produced++;
                sequence = produced;
            }

            Outbox.Add(lane, envelope with { Sequence = sequence, Entered = entered, Origin = identity });
        }

        return produced;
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

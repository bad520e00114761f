using Microsoft.Data.Sqlite;
using Plimsoll.Feeds;
using Plimsoll.Streaming.State;
using Plimsoll.Streaming.Transport;

namespace Plimsoll.Streaming.Storage;

/// <summary>How far a stage has got with a site.</summary>
/// <param name="Consumed">The sequence number of the last input handled.</param>
/// <param name="Produced">That of the last output.</param>
/// <param name="Fault">Why the next input could not be handled, while the site is parked.</param>
internal readonly record struct Cursor(long Consumed, long Produced, string? Fault);

/// <summary>A site whose messages wait at a stage.</summary>
/// <param name="Site">The site.</param>
/// <param name="Waiting">How many batches wait.</param>
/// <param name="Reason">Why.</param>
internal sealed record Hold(string Site, int Waiting, string Reason);

/// <summary>The durable side of one runner: each site's state and cursor, the inputs that wait, and the outbox.</summary>
internal sealed class StageStore : IDisposable
{
    private readonly FileStream ownership;
    private readonly Database database;

    /// <exception cref="BadInputException">The folder cannot be written, or another process has it.</exception>
    public StageStore(string path, bool durable)
    {
        try
        {
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            ownership = new FileStream(Path.ChangeExtension(path, "lock"), FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new BadInputException($"{path}: cannot be opened. Is another Plimsoll using this data folder, or is it read-only? {error.Message}");
        }

        try
        {
            database = Database.Open(path, durable);
        }
        catch
        {
            ownership.Dispose();
            throw;
        }
    }

    public int OutboxDepth => database.Query("SELECT count(*) FROM outbox", row => row.GetInt32(0))[0];

    public IStateReader StateOf(string site) => database.StateOf(site);

    public Cursor CursorOf(string site) => database
        .Query("SELECT consumed, produced, fault FROM cursor WHERE site = ?1", row => new Cursor(row.GetInt64(0), row.GetInt64(1), row.GetValue(2) as string), site)
        .FirstOrDefault();

    /// <summary>Stores a whole step in one transaction: the changes, the input's number and the output.</summary>
    public void Commit(Envelope input, StateChanges changes, Envelope? output) => database.InTransaction(() =>
    {
        foreach (var (collection, key, value) in changes.All)
        {
            database.Execute("INSERT INTO state VALUES (?1, ?2, ?3, ?4) ON CONFLICT DO UPDATE SET value = excluded.value", input.Site, collection, key, value);
        }

        if (output is not null)
        {
            database.Execute("INSERT INTO outbox (site, sequence, version, body) VALUES (?1, ?2, ?3, ?4)", output.Site, output.Sequence, output.Version, output.Body);
        }

        database.Execute("DELETE FROM waiting WHERE site = ?1 AND sequence = ?2", input.Site, input.Sequence);
        SetCursor(input.Site, new Cursor(input.Sequence, output?.Sequence ?? CursorOf(input.Site).Produced, null));
    });

    /// <summary>Keeps an input for later. With a fault, its site is parked.</summary>
    public void Hold(Envelope input, string? fault) => database.InTransaction(() =>
    {
        database.Execute("INSERT OR IGNORE INTO waiting VALUES (?1, ?2, ?3, ?4)", input.Site, input.Sequence, input.Version, input.Body);
        SetCursor(input.Site, CursorOf(input.Site) with { Fault = fault });
    });

    public Envelope? Waiting(string site, long sequence) => database
        .Query("SELECT site, sequence, version, body FROM waiting WHERE site = ?1 AND sequence = ?2", ReadEnvelope, site, sequence)
        .FirstOrDefault();

    /// <summary>The highest sequence number of a site that was handled or waits.</summary>
    public long LastAccepted(string site) => Math.Max(
        CursorOf(site).Consumed, database.Query("SELECT coalesce(max(sequence), 0) FROM waiting WHERE site = ?1", row => row.GetInt64(0), site)[0]);

    public List<Hold> Holds() => database.Query(
        """
        SELECT site, count(*), coalesce(fault, 'batch ' || (consumed + 1) || ' has not arrived')
        FROM waiting JOIN cursor USING (site) GROUP BY site ORDER BY site
        """,
        row => new Hold(row.GetString(0), row.GetInt32(1), row.GetString(2)));

    /// <summary>The oldest output that is not yet safe with its receiver.</summary>
    public (long Id, Envelope? Envelope) OldestOutput() => database
        .Query("SELECT site, sequence, version, body, id FROM outbox ORDER BY id LIMIT 1", row => (row.GetInt64(4), ReadEnvelope(row)))
        .FirstOrDefault();

    public void ForgetOutput(long id) => database.Execute("DELETE FROM outbox WHERE id = ?1", id);

    public void Dispose()
    {
        database.Dispose();
        ownership.Dispose();
    }

    private static Envelope ReadEnvelope(SqliteDataReader row) => new(row.GetString(0), row.GetInt64(1), row.GetInt32(2), (byte[])row.GetValue(3));

    private void SetCursor(string site, Cursor cursor) =>
        database.Execute("INSERT OR REPLACE INTO cursor VALUES (?1, ?2, ?3, ?4)", site, cursor.Consumed, cursor.Produced, cursor.Fault);
}

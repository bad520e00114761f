using Microsoft.Data.Sqlite;
using Plimsoll.Common;
using Plimsoll.Streaming.State;

namespace Plimsoll.Streaming.Storage;

/// <summary>A connection to one stage's SQLite file, which any thread may use.</summary>
internal sealed class Database : IDisposable
{
    /// <summary>The version of the tables and of everything in them.</summary>
    public const int Format = 1;

    private const string Schema = """
        CREATE TABLE store AS SELECT random() AS identity;
        CREATE TABLE cursor (stream TEXT PRIMARY KEY, consumed INTEGER NOT NULL, produced INTEGER NOT NULL, origin INTEGER NOT NULL, fault TEXT);
        CREATE TABLE state (site TEXT NOT NULL, collection TEXT NOT NULL, key INTEGER NOT NULL, value BLOB NOT NULL, PRIMARY KEY (site, collection, key));
        CREATE TABLE waiting (stream TEXT, sequence INTEGER, version INTEGER, entered INTEGER, origin INTEGER, body BLOB, PRIMARY KEY (stream, sequence));
        CREATE TABLE outbox (id INTEGER PRIMARY KEY AUTOINCREMENT, lane TEXT, stream TEXT, sequence INTEGER, version INTEGER, entered INTEGER, origin INTEGER, body BLOB);
        CREATE INDEX outbox_lane ON outbox (lane, id);
        """;

    private readonly SqliteConnection connection;
    private readonly Dictionary<string, SqliteCommand> commands = [];
    private readonly Lock gate = new();
    private bool durable;

    private Database(string path, SqliteOpenMode mode) =>
        connection = new SqliteConnection(
            new SqliteConnectionStringBuilder
            {
                DataSource = Path.GetFullPath(path),
                Mode = mode,
                Pooling = false,
            }.ToString()
        );

    /// <summary>Opens a file to write, and makes it if need be.</summary>
    /// <param name="path">The file.</param>
    /// <param name="durable">Whether a commit must survive a power cut. It survives the end of the process either way.</param>
    /// <exception cref="BadInputException">The file is not ours, or a later release wrote it.</exception>
    public static Database Open(string path, bool durable) => Open(path, SqliteOpenMode.ReadWriteCreate, database =>
        {
            database.durable = durable;
            database.Script(
                $"PRAGMA cache_size = -512; PRAGMA journal_mode = WAL; PRAGMA synchronous = {(durable ? "FULL" : "OFF")}; PRAGMA journal_size_limit = 4194304"
            );
            if (database.Version() == 0)
            {
                database.Script($"BEGIN IMMEDIATE; {Schema} PRAGMA user_version = {Format}; COMMIT");
            }
        });

    /// <summary>Opens a file that another connection may be writing.</summary>
    /// <exception cref="BadInputException">The file is not ours, or a later release wrote it.</exception>
    public static Database OpenToRead(string path) => Open(path, SqliteOpenMode.ReadOnly, _ => { });

    public IStateReader StateOf(string site) => new StoredState(this, site);

    /// <summary>Writes a site's changes, as part of the caller's transaction.</summary>
    public void Apply(string site, StateChanges changes)
    {
        foreach (var (collection, before) in changes.Trims)
        {
            Execute("DELETE FROM state WHERE site = ?1 AND collection = ?2 AND key < ?3", site, collection, before);
        }

        foreach (var (collection, key, value) in changes.All)
        {
            Execute(
                "INSERT INTO state VALUES (?1, ?2, ?3, ?4) ON CONFLICT DO UPDATE SET value = excluded.value WHERE value != excluded.value",
                site,
                collection,
                key,
                value
            );
        }
    }

    /// <summary>Fixes what this connection sees at the present instant, until it rolls back.</summary>
    public void BeginRead()
    {
        Execute("BEGIN");
        Version();
    }

    /// <summary>Copies what this connection sees into a new file.</summary>
    public void CopyTo(string path)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        File.Delete(path);
        using var copy = new Database(path, SqliteOpenMode.ReadWriteCreate);
        copy.connection.Open();
        connection.BackupDatabase(copy.connection);
    }

    /// <summary>Copies one site's state from a file that may be in use into a new one, which needs no other file beside it.</summary>
    public static void CopySite(string source, string site, string path)
    {
        File.Delete(path);
        using var copy = new Database(path, SqliteOpenMode.ReadWriteCreate);
        copy.connection.Open();
        copy.Script($"PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF; {Schema} PRAGMA user_version = {Format}");
        copy.Execute("ATTACH ?1 AS source", Path.GetFullPath(source));
        copy.Execute("INSERT INTO main.state SELECT * FROM source.state WHERE site = ?1", site);
    }

    /// <summary>Runs a statement without waiting for the disk. A power cut may undo it, but harms nothing else.</summary>
    public void ExecuteUnsynced(string sql, params ReadOnlySpan<object?> values)
    {
        lock (gate)
        {
            Script(durable ? "PRAGMA synchronous = NORMAL" : "");
            try
            {
                Execute(sql, values);
            }
            finally
            {
                Script(durable ? "PRAGMA synchronous = FULL" : "");
            }
        }
    }

    /// <summary>Runs a statement whose parameters are ?1, ?2 and so on.</summary>
    public void Execute(string sql, params ReadOnlySpan<object?> values)
    {
        lock (gate)
        {
            Prepare(sql, values).ExecuteNonQuery();
        }
    }

    public List<T> Query<T>(string sql, Func<SqliteDataReader, T> read, params ReadOnlySpan<object?> values)
    {
        lock (gate)
        {
            using var reader = Prepare(sql, values).ExecuteReader();
            var rows = new List<T>();
            while (reader.Read())
            {
                rows.Add(read(reader));
            }

            return rows;
        }
    }

    /// <summary>Stores all that <paramref name="work"/> does, or none of it.</summary>
    public void InTransaction(Action work)
    {
        lock (gate)
        {
            Execute("BEGIN IMMEDIATE");
            try
            {
                work();
                Execute("COMMIT");
            }
            catch when (SQLitePCL.raw.sqlite3_get_autocommit(connection.Handle) == 0)
            {
                // After some errors, such as a full disk, SQLite has rolled back by itself.
                Execute("ROLLBACK");
                throw;
            }
        }
    }

    public void Dispose()
    {
        lock (gate)
        {
            foreach (var command in commands.Values)
            {
                command.Dispose();
            }

            connection.Dispose();
        }
    }

    private static Database Open(string path, SqliteOpenMode mode, Action<Database> prepare)
    {
        const int NotADatabase = 26;
        var database = new Database(path, mode);
        try
        {
            database.connection.Open();
            if (database.Version() is > Format and var version)
            {
                throw new BadInputException(
                    $"{path}: a later release stored this data, in format {version}; this one reads format {Format}. Upgrade Plimsoll."
                );
            }

            prepare(database);
            return database;
        }
        catch (Exception error)
        {
            database.Dispose();
            if (error is SqliteException { SqliteErrorCode: NotADatabase })
            {
                throw new BadInputException(
                    $"{path}: this is not a Plimsoll database. Restore it from a backup, or use another data folder."
                );
            }

            throw;
        }
    }

    private int Version() => Query("PRAGMA user_version", row => row.GetInt32(0))[0];

    private void Script(string sql)
    {
        using var command = new SqliteCommand(sql, connection);
        command.ExecuteNonQuery();
    }

    private SqliteCommand Prepare(string sql, ReadOnlySpan<object?> values)
    {
        if (!commands.TryGetValue(sql, out var command))
        {
            commands[sql] = command = new SqliteCommand(sql, connection);
        }

        command.Parameters.Clear();
        for (var i = 0; i < values.Length; i++)
        {
            command.Parameters.AddWithValue($"?{i + 1}", values[i] ?? DBNull.Value);
        }

        return command;
    }
}

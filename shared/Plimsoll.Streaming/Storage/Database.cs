using Microsoft.Data.Sqlite;
using Plimsoll.Common;
using Plimsoll.Streaming.State;

namespace Plimsoll.Streaming.Storage;

/// <summary>A connection to one stage's SQLite file, which any thread may use.</summary>
internal sealed class Database : IDisposable
{
    /// <summary>The version of the tables and of everything in them.</summary>
    public const int Format = 2;

    // A process may hold a database for every stage of every partition, so each has a small cache,
    // and cuts its write-ahead log back.
    private const int CacheKibibytes = 512;
    private const int JournalLimitBytes = 4 << 20;

    private readonly SqliteConnection connection;
    private readonly bool durable;
    private readonly Dictionary<string, SqliteCommand> commandsBySql = [];
    private readonly Lock gate = new();

    private Database(string path, SqliteOpenMode mode, bool durable = false)
    {
        var settings = new SqliteConnectionStringBuilder
        {
            DataSource = Path.GetFullPath(path),
            Mode = mode,
            Pooling = false,
        };
        connection = new SqliteConnection(settings.ToString());
        this.durable = durable;
    }

    private bool IsInTransaction => SQLitePCL.raw.sqlite3_get_autocommit(connection.Handle) == 0;

    /// <summary>Opens a file to write, and makes it if need be.</summary>
    /// <param name="path">The path of the SQLite file.</param>
    /// <param name="durable">
    /// Whether a commit must survive a power cut. It survives the end of the process either way.
    /// </param>
    /// <exception cref="BadInputException">The file is not Plimsoll's, or a later release wrote it.</exception>
    public static Database Open(string path, bool durable) => Open(path, SqliteOpenMode.ReadWriteCreate, durable);

    /// <summary>Opens a file that another connection may be writing.</summary>
    /// <exception cref="BadInputException">The file is not Plimsoll's, or a later release wrote it.</exception>
    public static Database OpenToRead(string path) => Open(path, SqliteOpenMode.ReadOnly, durable: false);

    /// <summary>
    /// Copies one site's state from a file that may be in use into a new one, which needs no other file beside it.
    /// </summary>
    public static void CopySite(string source, string site, string path)
    {
        File.Delete(path);
        using var copy = new Database(path, SqliteOpenMode.ReadWriteCreate);
        copy.connection.Open();
        copy.RunScript("PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF");
        copy.RunScript($"{Schema.CreateTables} PRAGMA user_version = {Format}");
        copy.Execute("ATTACH ?1 AS source", Path.GetFullPath(source));
        copy.Execute("INSERT INTO main.state SELECT * FROM source.state WHERE site = ?1", site);
    }

    /// <summary>What is wrong with a closed file, by its first page or by all; null if nothing is.</summary>
    public static string? FindDamage(string path, bool readsAll)
    {
        try
        {
            using var database = new Database(path, SqliteOpenMode.ReadWrite);
            database.connection.Open();
            database.QueryNumber("SELECT count(*) FROM sqlite_schema");
            var finding = readsAll ? database.Query("PRAGMA quick_check(1)", row => row.GetString(0))[0] : "ok";
            return finding == "ok" ? null : "some of its pages are malformed";
        }
        catch (SqliteException error) when (DamagedFiles.IsSignOfDamage(error))
        {
            return error.SqliteErrorCode == SQLitePCL.raw.SQLITE_NOTADB ? "it is no database" : "it is malformed";
        }
    }

    /// <summary>Deletes a closed database, and the files that SQLite keeps beside it.</summary>
    public static void Delete(string path)
    {
        File.Delete(path + "-wal");
        File.Delete(path + "-shm");
        File.Delete(path);
    }

    public IStateReader StateOf(string site) => new StoredState(this, site);

    /// <summary>Writes a site's changes, as part of the caller's transaction.</summary>
    public void Apply(string site, StateChanges changes)
    {
        // A value that is stored already is not written again.
        const string PutSql = """
            INSERT INTO state VALUES (?1, ?2, ?3, ?4)
            ON CONFLICT DO UPDATE SET value = excluded.value WHERE value != excluded.value
            """;

        foreach (var (collection, before) in changes.Trims)
        {
            Execute("DELETE FROM state WHERE site = ?1 AND collection = ?2 AND key < ?3", site, collection, before);
        }

        foreach (var (collection, key, value) in changes.All)
        {
            Execute(PutSql, site, collection, key, value);
        }
    }

    /// <summary>Fixes what this connection sees at the present instant, until <see cref="EndRead"/>.</summary>
    public void BeginRead()
    {
        Execute("BEGIN");

        // SQLite takes its snapshot at the first read, and not at BEGIN.
        ReadFormat();
    }

    public void EndRead() => Execute("ROLLBACK");

    /// <summary>Copies what this connection sees into a new file.</summary>
    public void CopyTo(string path)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        File.Delete(path);
        using var copy = new Database(path, SqliteOpenMode.ReadWriteCreate);
        copy.connection.Open();
        connection.BackupDatabase(copy.connection);
    }

    /// <summary>Runs a statement whose parameters are ?1, ?2 and so on.</summary>
    public void Execute(string sql, params ReadOnlySpan<object?> values)
    {
        lock (gate)
        {
            Prepare(sql, values).ExecuteNonQuery();
        }
    }

    /// <summary>
    /// Runs a statement without waiting for the disk. A power cut may undo it, but harms nothing else.
    /// </summary>
    public void ExecuteUnsynced(string sql, params ReadOnlySpan<object?> values)
    {
        if (!durable)
        {
            Execute(sql, values);
            return;
        }

        lock (gate)
        {
            RunScript("PRAGMA synchronous = NORMAL");
            try
            {
                Execute(sql, values);
            }
            finally
            {
                RunScript("PRAGMA synchronous = FULL");
            }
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

    /// <summary>The first value of a query's first row, or 0 if it has no row.</summary>
    public long QueryNumber(string sql, params ReadOnlySpan<object?> values) =>
        Query(sql, row => row.GetInt64(0), values).FirstOrDefault();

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
            catch when (IsInTransaction)
            {
                // The condition is needed because after some errors, such as a full disk, SQLite rolls back by itself.
                Execute("ROLLBACK");
                throw;
            }
        }
    }

    public void Dispose()
    {
        lock (gate)
        {
            foreach (var command in commandsBySql.Values)
            {
                command.Dispose();
            }

            connection.Dispose();
        }
    }

    private static Database Open(string path, SqliteOpenMode mode, bool durable)
    {
        var database = new Database(path, mode, durable);
        try
        {
            database.connection.Open();
            database.RefuseLaterFormat(path);
            if (mode != SqliteOpenMode.ReadOnly)
            {
                database.PrepareToWrite();
            }

            return database;
        }
        catch (Exception error)
        {
            database.Dispose();
            if (error is SqliteException { SqliteErrorCode: SQLitePCL.raw.SQLITE_NOTADB })
            {
                throw new BadInputException(
                    $"{path}: this is not a Plimsoll database. Restore it from a backup, or use another data folder."
                );
            }

            throw;
        }
    }

    private void RefuseLaterFormat(string path)
    {
        var storedFormat = ReadFormat();
        if (storedFormat > Format)
        {
            throw new BadInputException(
                $"{path}: a later release stored this data, in format {storedFormat}; "
                    + $"this one reads format {Format}. Upgrade Plimsoll."
            );
        }
    }

    private void PrepareToWrite()
    {
        RunScript(
            $"""
            PRAGMA cache_size = -{CacheKibibytes};
            PRAGMA journal_mode = WAL;
            PRAGMA synchronous = {(durable ? "FULL" : "OFF")};
            PRAGMA journal_size_limit = {JournalLimitBytes}
            """
        );

        var storedFormat = ReadFormat();
        if (storedFormat < Format)
        {
            var isNew = storedFormat == 0;
            var script = isNew ? Schema.CreateTables : Schema.UpgradeFromFormat1;
            RunScript($"BEGIN IMMEDIATE; {script} PRAGMA user_version = {Format}; COMMIT");
        }
    }

    private long ReadFormat() => QueryNumber("PRAGMA user_version");

    private void RunScript(string sql)
    {
        using var command = new SqliteCommand(sql, connection);
        command.ExecuteNonQuery();
    }

    private SqliteCommand Prepare(string sql, ReadOnlySpan<object?> values)
    {
        if (!commandsBySql.TryGetValue(sql, out var command))
        {
            command = new SqliteCommand(sql, connection);
            commandsBySql[sql] = command;
        }

        command.Parameters.Clear();
        for (var i = 0; i < values.Length; i++)
        {
            command.Parameters.AddWithValue($"?{i + 1}", values[i] ?? DBNull.Value);
        }

        return command;
    }
}

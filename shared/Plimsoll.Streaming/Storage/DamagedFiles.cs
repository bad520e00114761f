using Microsoft.Data.Sqlite;

namespace Plimsoll.Streaming.Storage;

/// <summary>Finds damaged databases, and moves them out of the way of new ones. None is ever deleted.</summary>
internal static class DamagedFiles
{
    // Reading every page of a larger file would slow each start. Its damage shows when a step meets it.
    private const long LargestFileReadAtStart = 32 << 20;

    public static bool IsSignOfDamage(Exception error) =>
        error is SqliteException { SqliteErrorCode: SQLitePCL.raw.SQLITE_CORRUPT or SQLitePCL.raw.SQLITE_NOTADB };

    public static bool IsFullDisk(Exception error) =>
        error is SqliteException { SqliteErrorCode: SQLitePCL.raw.SQLITE_FULL };

    /// <summary>Renames a database if it is damaged.</summary>
    /// <param name="path">The database, which need not exist.</param>
    /// <param name="isSuspected">Whether to read all of it, however large it is.</param>
    /// <param name="now">The clock's time, which goes into the new name.</param>
    /// <returns>What was found and done; null if the file is sound.</returns>
    /// <exception cref="Common.BadInputException">Another process has the database.</exception>
    public static string? SetAsideIfDamaged(string path, bool isSuspected, DateTimeOffset now)
    {
        if (!File.Exists(path))
        {
            return null;
        }

        using var ownership = Ownership.Take(path);
        var readsAll = isSuspected || new FileInfo(path).Length <= LargestFileReadAtStart;
        if (Database.FindDamage(path, readsAll) is not { } damage)
        {
            return null;
        }

        var kept = $"{path}.damaged-{now:yyyyMMdd'T'HHmmss'Z'}";
        if (File.Exists(path + "-wal"))
        {
            File.Move(path + "-wal", kept + "-wal", overwrite: true);
        }

        File.Move(path, kept, overwrite: true);
        Database.Delete(path);
        return $"{path} is damaged: {damage}. It is kept as {Path.GetFileName(kept)}, and a new one is begun.";
    }
}

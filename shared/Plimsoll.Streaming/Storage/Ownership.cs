using Plimsoll.Common;

namespace Plimsoll.Streaming.Storage;

/// <summary>
/// Keeps two processes from writing one stage's database, and any from starting afresh where one was moved away.
/// </summary>
internal static class Ownership
{
    /// <summary>The file that a moved database leaves behind. It names the folder that the database went to.</summary>
    public static string TombstoneOf(string database) => Path.ChangeExtension(database, "moved");

    /// <summary>Locks a database until the result is disposed or the process ends.</summary>
    /// <param name="database">The database's path.</param>
    /// <param name="evenIfMoved">For bringing a moved database back.</param>
    /// <exception cref="BadInputException">
    /// The folder cannot be written, another process has the database, or it was moved.
    /// </exception>
    public static IDisposable Take(string database, bool evenIfMoved = false)
    {
        var tombstone = TombstoneOf(database);
        if (!evenIfMoved && File.Exists(tombstone))
        {
            throw new BadInputException(
                $"{database}: it was moved to {File.ReadAllText(tombstone)}. "
                    + "Leave its partition out of --partitions, or move it back."
            );
        }

        try
        {
            Directory.CreateDirectory(Path.GetDirectoryName(database)!);
            var lockFile = Path.ChangeExtension(database, "lock");
            return new FileStream(lockFile, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new BadInputException(
                $"{database}: cannot be opened. "
                    + $"Is a Plimsoll still running on this data folder, or is it read-only? {error.Message}"
            );
        }
    }
}

using Plimsoll.Common;
using Plimsoll.Streaming.State;

namespace Plimsoll.Streaming.Storage;

/// <summary>
/// Reads the state that stages have stored, over connections of its own, so that no reader holds up a running stage.
/// Each file is opened once, and stays open until this is disposed.
/// </summary>
internal sealed class StateFiles : IDisposable
{
    private readonly Dictionary<string, Database> databasesByPath = [];

    /// <exception cref="BadInputException">The file is not Plimsoll's, or a later release wrote it.</exception>
    public IStateReader Open(string path, string site)
    {
        if (!databasesByPath.TryGetValue(path, out var database))
        {
            database = Database.OpenToRead(path);
            databasesByPath[path] = database;
        }

        return database.StateOf(site);
    }

    public void Close(string path)
    {
        if (databasesByPath.Remove(path, out var database))
        {
            database.Dispose();
        }
    }

    public void Dispose()
    {
        foreach (var database in databasesByPath.Values)
        {
            database.Dispose();
        }
    }
}

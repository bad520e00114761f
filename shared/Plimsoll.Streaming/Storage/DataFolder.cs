using Plimsoll.Common;

namespace Plimsoll.Streaming.Storage;

/// <summary>An operator's work on a whole data folder.</summary>
internal sealed class DataFolder
{
    // A copy has this ending until it is whole.
    private const string Unfinished = ".part";

    private readonly string folder;

    /// <exception cref="BadInputException">The folder holds no data.</exception>
    public DataFolder(string folder)
    {
        this.folder = folder;
        Addresses = [.. EveryAddress().Where(address => File.Exists(address.PathIn(folder)))];
        if (Addresses.Count == 0)
        {
            throw new BadInputException(
                $"{folder}: it holds no Plimsoll data. Name the folder that 'run' uses with --data."
            );
        }
    }

    /// <summary>The databases that the folder holds, by partition and then along the chain.</summary>
    public IReadOnlyList<Address> Addresses { get; }

    /// <summary>Copies every database while the services run, each partition as it stood at one instant.</summary>
    /// <exception cref="BadInputException">The target holds something already.</exception>
    public void BackUp(string target, CancellationToken cancellation)
    {
        var holdsSomething = Directory.Exists(target) && Directory.EnumerateFileSystemEntries(target).Any();
        if (File.Exists(target) || holdsSomething)
        {
            throw new BadInputException($"{target}: it is not an empty folder, and is left as it is. Name a new one.");
        }

        foreach (var partition in Addresses.GroupBy(address => address.Partition))
        {
            PartitionBackup.Copy(folder, partition, address => address.PathIn(target) + Unfinished, cancellation);
        }

        foreach (var address in Addresses)
        {
            Journal.Copy(address, folder, target);
        }

        // The copies get their names last, so that a backup that was cut short cannot be mistaken for a whole one.
        foreach (var path in Addresses.Select(address => address.PathIn(target)))
        {
            File.Move(path + Unfinished, path);
        }
    }

    /// <summary>
    /// Moves stopped databases to another data folder. If it is cut short, it leaves each whole in one place, and can
    /// be run again.
    /// </summary>
    /// <exception cref="BadInputException">A process is using one, or the target has its own.</exception>
    public void Move(IReadOnlyList<Address> addresses, string target)
    {
        using var locks = new Disposables();
        foreach (var address in addresses)
        {
            var from = address.PathIn(folder);
            var to = address.PathIn(target);
            locks.Add(Ownership.Take(from, evenIfMoved: true));
            locks.Add(Ownership.Take(to, evenIfMoved: true));

            var wasMovedBefore = File.Exists(Ownership.TombstoneOf(from));
            if (File.Exists(to) && !wasMovedBefore)
            {
                throw new BadInputException(
                    $"{to}: the target has this database already, and nothing was moved. "
                        + "Remove the one that is not wanted."
                );
            }
        }

        foreach (var address in addresses)
        {
            MoveDatabase(address, target);
        }
    }

    private static IEnumerable<Address> EveryAddress() =>
        Enumerable
            .Range(0, Address.Partitions)
            .SelectMany(partition => Enum.GetValues<Role>().Select(role => new Address(role, partition)));

    private void MoveDatabase(Address address, string target)
    {
        var from = address.PathIn(folder);
        var to = address.PathIn(target);
        if (!File.Exists(to))
        {
            using var database = Database.Open(from, durable: true);
            database.CopyTo(to + Unfinished);
            File.WriteAllText(Ownership.TombstoneOf(from), Path.GetFullPath(target));
            File.Move(to + Unfinished, to);
        }

        File.Delete(Ownership.TombstoneOf(to));
        Journal.Move(address, folder, target);
        Database.Delete(from);
    }
}

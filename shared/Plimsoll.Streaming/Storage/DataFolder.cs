using Plimsoll.Common;

namespace Plimsoll.Streaming.Storage;

/// <summary>An operator's work on a whole data folder.</summary>
internal sealed class DataFolder
{
    private static readonly TimeSpan LongestWaitForQuiet = TimeSpan.FromMinutes(2);

    private readonly string folder;

    /// <exception cref="BadInputException">It holds no data.</exception>
    public DataFolder(string folder)
    {
        this.folder = folder;
        Addresses =
        [
            .. Enumerable
                .Range(0, Address.Partitions)
                .SelectMany(partition => Enum.GetValues<Role>().Select(role => new Address(role, partition)))
                .Where(address => File.Exists(address.PathIn(folder))),
        ];
        if (Addresses.Count == 0)
        {
            throw new BadInputException(
                $"{folder}: it holds no Plimsoll data. Name the folder that 'run' uses with --data."
            );
        }
    }

    /// <summary>The databases that it holds, by partition and then along the chain.</summary>
    public IReadOnlyList<Address> Addresses { get; }

    /// <summary>Copies every database while the services run. Each partition is copied as it stood at one instant.</summary>
    /// <exception cref="BadInputException">The target holds something already.</exception>
    public void BackUp(string target, CancellationToken cancellation)
    {
        if (File.Exists(target) || (Directory.Exists(target) && Directory.EnumerateFileSystemEntries(target).Any()))
        {
            throw new BadInputException($"{target}: it is not an empty folder, and is left as it is. Name a new one.");
        }

        foreach (var partition in Addresses.GroupBy(address => address.Partition))
        {
            var readers = partition
                .Select(address => (Address: address, Database: Database.OpenToRead(address.PathIn(folder))))
                .ToList();
            try
            {
                HoldQuietInstant(readers, cancellation);
                readers.ForEach(reader => reader.Database.CopyTo(reader.Address.PathIn(target) + ".part"));
            }
            finally
            {
                readers.ForEach(reader => reader.Database.Dispose());
            }
        }

        // Until now nothing in the target could be mistaken for a whole backup.
        foreach (var path in Addresses.Select(address => address.PathIn(target)))
        {
            File.Move(path + ".part", path);
        }
    }

    /// <summary>Moves stopped databases to another data folder. Cut short, it leaves each whole in one place, and can be run again.</summary>
    /// <exception cref="BadInputException">A process is using one, or the target has its own.</exception>
    public void Move(IReadOnlyList<Address> addresses, string target)
    {
        var locks = new List<IDisposable>();
        try
        {
            foreach (var address in addresses)
            {
                var from = address.PathIn(folder);
                var to = address.PathIn(target);
                locks.Add(Ownership.Take(from, evenIfMoved: true));
                locks.Add(Ownership.Take(to, evenIfMoved: true));
                if (File.Exists(to) && !File.Exists(Ownership.TombstoneOf(from)))
                {
                    throw new BadInputException(
                        $"{to}: the target has this database already, and nothing was moved. Remove the one that is not wanted."
                    );
                }
            }

            foreach (var (from, to) in addresses.Select(address => (address.PathIn(folder), address.PathIn(target))))
            {
                if (!File.Exists(to))
                {
                    using var database = Database.Open(from, durable: true);
                    database.CopyTo(to + ".part");
                    File.WriteAllText(Ownership.TombstoneOf(from), Path.GetFullPath(target));
                    File.Move(to + ".part", to);
                }

                Array.ForEach([Ownership.TombstoneOf(to), from + "-wal", from + "-shm", from], File.Delete);
            }
        }
        finally
        {
            locks.ForEach(held => held.Dispose());
        }
    }

    // A batch that is in the broker is in no database, and a copy taken then would have a gap.
    private static bool NothingInTransit(Database sender, Database receiver)
    {
        var sent = sender.Query(
            "SELECT stream, coalesce((SELECT min(sequence) - 1 FROM outbox WHERE lane = ?1 AND outbox.stream = cursor.stream), produced) FROM cursor",
            row => (Stream: row.GetString(0), Through: row.GetInt64(1)),
            Outbox.Chain
        );
        return sent.TrueForAll(stream =>
            stream.Through
            <= receiver
                .Query(
                    "SELECT consumed + (SELECT count(*) FROM waiting WHERE stream = ?1 AND sequence <= ?2) FROM cursor WHERE stream = ?1",
                    row => row.GetInt64(0),
                    stream.Stream,
                    stream.Through
                )
                .FirstOrDefault()
        );
    }

    // Starts a read of each database while all their writers are held back, which takes milliseconds.
    private void HoldQuietInstant(List<(Address Address, Database Database)> readers, CancellationToken cancellation)
    {
        for (var deadline = DateTime.UtcNow + LongestWaitForQuiet; ; Task.Delay(50, cancellation).Wait(cancellation))
        {
            var writers = readers.ConvertAll(reader => Database.Open(reader.Address.PathIn(folder), durable: true));
            try
            {
                writers.ForEach(writer => writer.Execute("BEGIN IMMEDIATE"));
                readers.ForEach(reader => reader.Database.BeginRead());
            }
            finally
            {
                writers.ForEach(writer => writer.Dispose());
            }

            if (
                readers
                    .Zip(readers.Skip(1))
                    .All(pair =>
                        pair.First.Address.Next != pair.Second.Address
                        || NothingInTransit(pair.First.Database, pair.Second.Database)
                    )
            )
            {
                return;
            }

            readers.ForEach(reader => reader.Database.Execute("ROLLBACK"));
            if (DateTime.UtcNow > deadline)
            {
                throw new IOException(
                    $"partition {readers[0].Address.Partition} always had batches in the broker, so no backup was made. Check that every role is running, and try again once they have caught up."
                );
            }
        }
    }
}

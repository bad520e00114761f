using Polly;
using Polly.Retry;

namespace Plimsoll.Streaming.Storage;

/// <summary>
/// Copies the databases of one partition as they all stood at a quiet instant: one at which no batch is in the broker.
/// Such a batch is in no database, so a copy taken then would have a gap.
/// </summary>
internal static class PartitionBackup
{
    // For each site's stream, the last batch that has left the sender's outbox.
    private const string SentSql = """
        SELECT stream, coalesce(
            (SELECT min(sequence) - 1 FROM outbox WHERE lane = ?1 AND outbox.stream = cursor.stream),
            produced)
        FROM cursor WHERE NOT instr(stream, '/')
        """;

    // How many batches the receiver has handled, and how many more up to a given one it holds.
    private const string ReceivedSql = """
        SELECT consumed + (SELECT count(*) FROM waiting WHERE stream = ?1 AND sequence <= ?2)
        FROM cursor WHERE stream = ?1
        """;

    private static readonly TimeSpan LongestWait = TimeSpan.FromMinutes(2);
    private static readonly TimeSpan PauseBetweenAttempts = TimeSpan.FromMilliseconds(50);

    /// <param name="folder">The data folder.</param>
    /// <param name="addresses">The partition's databases, along the chain.</param>
    /// <param name="pathOfCopy">Where each is copied to.</param>
    /// <param name="cancellation">Ends the wait for a quiet instant.</param>
    /// <exception cref="IOException">No quiet instant came.</exception>
    public static void Copy(
        string folder,
        IEnumerable<Address> addresses,
        Func<Address, string> pathOfCopy,
        CancellationToken cancellation
    )
    {
        using var opened = new Disposables();
        var readers = new List<StageReader>();
        foreach (var address in addresses)
        {
            var database = opened.Add(Database.OpenToRead(address.PathIn(folder)));
            readers.Add(new StageReader(address, database));
        }

        var retry = RetryUntil(DateTime.UtcNow + LongestWait);

        // Polly heeds a cancellation before its first attempt. Only a wait should, or a stop would leave half a backup.
        var isQuiet =
            TryBeginQuietRead(folder, readers) || retry.Execute(_ => TryBeginQuietRead(folder, readers), cancellation);
        if (!isQuiet)
        {
            throw new IOException(
                $"partition {readers[0].Address.Partition} always had batches in the broker, so no backup was made. "
                    + "Check that every role is running, and try again once they have caught up."
            );
        }

        foreach (var (address, database) in readers)
        {
            database.CopyTo(pathOfCopy(address));
        }
    }

    private static ResiliencePipeline<bool> RetryUntil(DateTime deadline)
    {
        var options = new RetryStrategyOptions<bool>
        {
            MaxRetryAttempts = int.MaxValue,
            BackoffType = DelayBackoffType.Constant,
            Delay = PauseBetweenAttempts,
            ShouldHandle = new PredicateBuilder<bool>().HandleResult(isQuiet =>
                !isQuiet && DateTime.UtcNow <= deadline
            ),
        };
        return new ResiliencePipelineBuilder<bool>().AddRetry(options).Build();
    }

    private static bool TryBeginQuietRead(string folder, List<StageReader> readers)
    {
        BeginReadAtOneInstant(folder, readers);
        var isQuiet = readers.Zip(readers.Skip(1), HasNothingInTransit).All(quiet => quiet);
        if (!isQuiet)
        {
            foreach (var reader in readers)
            {
                reader.Database.EndRead();
            }
        }

        return isQuiet;
    }

    // The reads begin while every stage is kept from writing, which lasts for milliseconds.
    private static void BeginReadAtOneInstant(string folder, List<StageReader> readers)
    {
        using var opened = new Disposables();
        var writers = readers.ConvertAll(reader =>
            opened.Add(Database.Open(reader.Address.PathIn(folder), durable: true))
        );
        foreach (var writer in writers)
        {
            writer.Execute("BEGIN IMMEDIATE");
        }

        foreach (var reader in readers)
        {
            reader.Database.BeginRead();
        }
    }

    private static bool HasNothingInTransit(StageReader sender, StageReader receiver)
    {
        // The stage between the two keeps its data in another folder.
        if (sender.Address.Next != receiver.Address)
        {
            return true;
        }

        var sent = sender.Database.Query(SentSql, row => (row.GetString(0), row.GetInt64(1)), Outbox.Chain);
        foreach (var (stream, lastSent) in sent)
        {
            if (receiver.Database.QueryNumber(ReceivedSql, stream, lastSent) < lastSent)
            {
                return false;
            }
        }

        return true;
    }

    private sealed record StageReader(Address Address, Database Database);
}

namespace Plimsoll.Streaming.Storage;

/// <summary>The folder of a <see cref="Journal"/> that holds the lines of one site, or of one process.</summary>
internal readonly record struct JournalShelf(int Partition, string Name)
{
    /// <summary>Every shelf that a process may have.</summary>
    public static IEnumerable<JournalShelf> OfProcesses =>
        from partition in Enumerable.Range(0, Address.Partitions)
        from role in Enum.GetValues<Role>()
        select OfProcess(new Address(role, partition));

    public static JournalShelf OfSite(string site) => new(Address.PartitionOf(site), site);

    /// <summary>The shelf of the process that runs a stage. No site's name begins as its name does.</summary>
    public static JournalShelf OfProcess(Address stage) => new(stage.Partition, $"_{stage.RoleName}");
}

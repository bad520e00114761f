using Plimsoll.Common;

namespace Plimsoll.Streaming;

/// <summary>One stage of one partition of the sites: the unit that has a queue and a database of its own.</summary>
internal readonly record struct Address(Role Role, int Partition)
{
    /// <summary>The number of partitions. It can never change, since it decides where a site's data lies.</summary>
    public const int Partitions = 16;

    private static readonly string[] RoleNames = ["ingest", "fit", "simulate", "risk", "publish"];

    /// <summary>The stage that takes this one's outputs; null for the last.</summary>
    public Address? Next => Role == Role.Publish ? null : this with { Role = Role + 1 };

    /// <summary>The stage whose outputs this one takes; null for the first.</summary>
    public Address? Previous => Role == Role.Ingest ? null : this with { Role = Role - 1 };

    /// <summary>The stage's name in files, queues and streams.</summary>
    public string RoleName => NameOf(Role);

    public static string NameOf(Role role) => RoleNames[(int)role];

    public static int PartitionOf(string site) => Digest.Bucket(site, Partitions);

    public static Address ForSite(Role role, string site) => new(role, PartitionOf(site));

    /// <summary>The folder of the stage's partition in a data folder.</summary>
    public string FolderIn(string dataFolder) => Path.Combine(dataFolder, $"partition-{Partition:00}");

    /// <summary>Where the stage's database lies in a data folder.</summary>
    public string PathIn(string dataFolder) => Path.Combine(FolderIn(dataFolder), $"{RoleName}.db");
}

using Plimsoll.Domain.Sites;

namespace Plimsoll.Hosting.Live;

internal enum Standing
{
    /// <summary>The site is monitored.</summary>
    Watched,

    /// <summary>No version of its file can be used. It is shown as parked, and its hooks are told.</summary>
    Parked,

    /// <summary>Its file has gone. Its alerts are ended, and then it is forgotten.</summary>
    Removed,
}

/// <summary>What a process is to do with a site.</summary>
/// <param name="Site">The version in force. For a parked site, it may have only a name and hooks.</param>
/// <param name="Standing">Whether it is monitored.</param>
internal sealed record SiteVersion(Site Site, Standing Standing = Standing.Watched)
{
    /// <summary>The file that it was read from; null if it has none that could be used.</summary>
    public SavedSite? File { get; init; }

    /// <summary>Whether the newest row may have been made under another version.</summary>
    public bool IsEdited { get; init; }

    /// <summary>What is wrong with the file as it is on disk; null if nothing is.</summary>
    public string? Fault { get; init; }

    /// <summary>Whether the two differ in no more than what is said of the file.</summary>
    public bool RunsLike(SiteVersion? other) => ReferenceEquals(Site, other?.Site) && Standing == other.Standing;
}

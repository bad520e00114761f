using Plimsoll.Domain.Sites;

namespace Plimsoll.Hosting.Live;

/// <summary>The file that a site comes from, and the versions that it has had.</summary>
internal sealed class SiteHolder(string path)
{
    public string Path => path;

    public string FullPath { get; } = System.IO.Path.GetFullPath(path);

    /// <summary>What runs; null at a start until its file has been read.</summary>
    public SiteVersion? Version { get; init; }

    /// <summary>The last good version of the file.</summary>
    public SavedSite? Saved { get; init; }

    /// <summary>Another file that gives the same name, and is refused for it.</summary>
    public string? TwinPath { get; init; }

    /// <summary>Whether the file has come to describe another site.</summary>
    public bool IsLeft { get; private set; }

    /// <summary>For how many looks at the files the site has had none.</summary>
    public int RoundsGone { get; set; }

    public bool IsAt(string otherPath) => FullPath == System.IO.Path.GetFullPath(otherPath);

    public void Leave() => IsLeft = true;

    /// <summary>The last version that was monitored, if it can still be read.</summary>
    public Site? Earlier() => Version is { Standing: Standing.Watched } ? Version.Site : SiteChecker.Parse(Saved);
}

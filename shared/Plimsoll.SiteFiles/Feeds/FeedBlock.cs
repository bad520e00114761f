using Plimsoll.Common;
using Plimsoll.SiteFiles.Yaml;

namespace Plimsoll.SiteFiles.Feeds;

/// <summary>One feed of a site file, as it is handed to its kind to read.</summary>
/// <param name="Source">The value of the kind's own key, such as the station after 'ndbc:'.</param>
/// <param name="Block">All of the feed's keys.</param>
/// <param name="Folder">The site file's folder, from which paths start.</param>
internal sealed record FeedBlock(Setting Source, Block Block, string Folder)
{
    /// <summary>The default interval between polls, and the shortest that is allowed for a public server.</summary>
    public const long PolitePoll = 10 * Duration.Minute;

    private const long LongestHistory = 60 * Duration.Year;

    /// <summary>The seconds between requests, if given.</summary>
    public long? Poll(bool isPublicServer) => Block["poll"]?.Seconds(isPublicServer ? PolitePoll : 1, Duration.Day);

    /// <summary>The seconds of history to fetch, if given.</summary>
    public long? History(long most = LongestHistory) => Block["history"]?.Seconds(0, most);
}

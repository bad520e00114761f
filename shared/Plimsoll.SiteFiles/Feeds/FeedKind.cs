using Plimsoll.Domain.Feeds;

namespace Plimsoll.SiteFiles.Feeds;

/// <summary>How one kind of live feed is written in a site file.</summary>
/// <param name="Key">The key that makes a feed one of this kind, such as ndbc.</param>
/// <param name="Options">The further keys that the kind takes, besides those of every feed.</param>
/// <param name="Read">Reads the kind's settings. It may give null after recording a fault.</param>
internal sealed record FeedKind(string Key, string[] Options, Func<FeedBlock, FeedSource?> Read);

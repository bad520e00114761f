using Plimsoll.SiteFiles.Feeds;

namespace Plimsoll.Ingest.Sources.Kinds;

/// <summary>A file that grows or is replaced, a folder of such files, or a pattern of their names.</summary>
internal sealed record FileFeed(string Path, long Poll) : LiveFeedSource
{
    private const long DefaultPoll = 10;

    public static FeedKind Kind { get; } = new("file", ["poll", "station"], Read);

    public override IEnumerable<string> SecretVariables => [];

    public override ISource Open(FeedInlet inlet, IFeedHost host) => new FilePoller(inlet, this);

    private static FileFeed? Read(FeedBlock feed)
    {
        if (feed.Source.Text("a file, a folder, or a pattern such as data/*.csv") is not { } path)
        {
            return null;
        }

        var poll = feed.Poll(isPublicServer: false) ?? DefaultPoll;
        return new FileFeed(System.IO.Path.Combine(feed.Folder, path), poll);
    }
}

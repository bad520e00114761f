using Plimsoll.Ingest.Sources.Kinds;
using Plimsoll.SiteFiles.Feeds;

namespace Plimsoll.Ingest.Sources;

/// <summary>Every kind of live feed. To add one, write its file in Kinds and list it here.</summary>
internal static class FeedKinds
{
    /// <summary>In the order in which fault messages list them.</summary>
    public static IReadOnlyList<FeedKind> All { get; } =
    [NdbcFeed.Kind, ErddapFeed.Kind, OpenMeteoFeed.Kind, FileFeed.Kind, PushFeed.Kind, MqttFeed.Kind];
}

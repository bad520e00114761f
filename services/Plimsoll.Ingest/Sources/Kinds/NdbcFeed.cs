using Plimsoll.Common;
using Plimsoll.SiteFiles.Feeds;
using Plimsoll.SiteFiles.Yaml;

namespace Plimsoll.Ingest.Sources.Kinds;

/// <summary>A station of the US National Data Buoy Center.</summary>
/// <param name="Station">The station's id.</param>
/// <param name="BaseUrl">The server, if not NDBC's own.</param>
/// <param name="Poll">The time between requests for the newest data.</param>
/// <param name="History">How much of the archive to fetch.</param>
/// <param name="Product">Which of the station's files to follow.</param>
internal sealed record NdbcFeed(
    string Station,
    Uri? BaseUrl,
    long Poll,
    long History,
    string Product = NdbcPaths.StandardProduct
) : LiveFeedSource
{
    public static FeedKind Kind { get; } = new("ndbc", ["product", "base_url", "poll", "history"], Read);

    public bool IsStandardProduct => Product == NdbcPaths.StandardProduct;

    public override string Title => "NDBC station";

    public override string DefaultName => IsStandardProduct ? Station : $"{Station}-{Product}";

    public override bool HasFixedColumns => true;

    public override IEnumerable<string> SecretVariables => [];

    public override ISource Open(FeedInlet inlet, IFeedHost host) =>
        new NdbcPoller(inlet, this, BaseUrl ?? host.NdbcUrl, host.Client);

    private static NdbcFeed? Read(FeedBlock feed)
    {
        var station = feed.Source.Matching(
            NdbcPaths.IsStationId,
            "a station id of letters and digits, such as 46035 or TPLM2"
        );
        var product = feed.Block["product"]?.OneOf(NdbcPaths.Products) ?? NdbcPaths.StandardProduct;
        var baseUrl = feed.Block["base_url"]?.Url();
        var poll = feed.Poll(isPublicServer: !feed.Block.Has("base_url")) ?? FeedBlock.PolitePoll;
        var history = feed.History() ?? 30 * Duration.Year;
        return station is null ? null : new NdbcFeed(station, baseUrl, poll, history, product);
    }
}

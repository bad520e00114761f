using Plimsoll.Common;
using Plimsoll.Domain.Sites;
using Plimsoll.SiteFiles.Feeds;
using Plimsoll.SiteFiles.Forecasts;

namespace Plimsoll.Ingest.Sources.Kinds;

/// <summary>The past hours of Open-Meteo's models at a place, from as far back as the history reaches.</summary>
internal sealed record OpenMeteoFeed(OpenMeteoPlace Place, long History) : LiveFeedSource
{
    private const long LongestHistory = OpenMeteoClient.MaxPastDays * Duration.Day;

    public static FeedKind Kind { get; } = new("open_meteo", ["history"], Read);

    public override bool HasFixedColumns => true;

    public override IEnumerable<string> SecretVariables => Secrets.Declare(Place.KeyVariable);

    public override ISource Open(FeedInlet inlet, IFeedHost host) =>
        new OpenMeteoPoller(inlet, this, OpenMeteoClient.Create(Place, host));

    private static OpenMeteoFeed? Read(FeedBlock feed)
    {
        var place = ForecastReader.ReadPlace(feed.Source, defaultPoll: Duration.Hour);
        return place is null ? null : new OpenMeteoFeed(place, feed.History(LongestHistory) ?? LongestHistory);
    }
}

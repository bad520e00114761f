using Plimsoll.Contracts;
using Plimsoll.Domain.Assets;
using Plimsoll.Publish.Results;
using Plimsoll.Web.Insight;

namespace Plimsoll.Web.Api;

/// <summary>Which of a site's newest rows can speak for a moment.</summary>
internal sealed class Present
{
    public const string Live = "live",
        Waiting = "waiting",
        Stale = "stale",
        Parked = "parked";

    /// <param name="results">The site's results.</param>
    /// <param name="summary">Their newest at that moment.</param>
    /// <param name="now">The moment; null in a replay, whose newest row is its present.</param>
    public Present(SiteResults results, SiteSummary summary, long? now)
    {
        Results = results;
        Summary = summary;
        Observed = summary.Latest.Values.Max(row => (long?)row.Time);
        var site = results.Site;
        var sensed = summary.Sensors?.Latest.Values.Max(row => (long?)row.Time);
        Now = now ?? Observed ?? sensed;

        // The age is checked here as well as in Ingest, because a stage that has stopped passes on no word of silence.
        State =
            summary.Parked.Count > 0 ? Parked
            : site is { Feeds: [], Sensors: not null } && Observed is null && sensed is not null
                ? (Now - sensed > site.Sensors.StaleAfter ? Stale : Live)
            : Observed is null ? Waiting
            : summary.Feed.State == FeedState.Silent || Now - Observed > site.StaleAfter ? Stale
            : Live;
    }

    public SiteResults Results { get; }

    public SiteSummary Summary { get; }

    /// <summary>The summary as it stands, if the moment is a past one.</summary>
    public SiteSummary? Newest { get; init; }

    public long? Now { get; }

    /// <summary>The time of the newest observation.</summary>
    public long? Observed { get; }

    /// <summary>live, or why the site's present is unknown.</summary>
    public string State { get; }

    /// <summary>An asset's newest row, and why it does not speak for the moment; null if it does.</summary>
    public (ResultRow? Last, string? Lack) Sea(Asset asset) =>
        Summary.Latest.GetValueOrDefault(asset.Name) is { } row
            ? (
                ResultRow.Of(Results.Site.Columns, row),
                State != Live ? State
                : row.Time == Observed ? null
                : Waiting
            )
            : (null, State == Live ? Waiting : State);

    /// <summary>The same for its sensors.</summary>
    public (ResultRow? Last, string? Lack) Sensors(Asset asset) =>
        Summary.Sensors?.Latest.GetValueOrDefault(asset.Name) is { } row && asset.HasSensors
            ? (
                ResultRow.Of(Results.Site.SensorColumns, row),
                State == Parked ? Parked
                : Now - row.Time > Results.Site.Sensors!.StaleAfter ? Stale
                : null
            )
            : (null, State == Parked ? Parked : Waiting);

    public Headline? HeadlineOf(Asset asset) => Headline.Of(Results, asset, Fresh(Sea(asset)), Fresh(Sensors(asset)));

    private static ResultRow? Fresh((ResultRow? Last, string? Lack) newest) => newest.Lack is null ? newest.Last : null;
}

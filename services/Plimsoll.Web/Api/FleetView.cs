using Plimsoll.Domain.Sites;
using Plimsoll.Publish.Results;

namespace Plimsoll.Web.Api;

/// <summary>Every site, with its assets and its operations ranked apart.</summary>
/// <param name="Banner">A label for every page.</param>
/// <param name="Live">Whether the process follows the clock and takes commands, as a replay does not.</param>
/// <param name="Now">The moment that is shown.</param>
/// <param name="First">The start of the stored results.</param>
/// <param name="Last">The latest moment that can be shown.</param>
/// <param name="Assets">One entry for each asset, the most at risk first.</param>
internal sealed record FleetView(
    string? Banner,
    bool Live,
    string? Now,
    string? First,
    string? Last,
    FleetEntry[] Assets
)
{
    /// <summary>The unknown first, and then those that are a no-go, marginal and a go.</summary>
    public FleetOperation[] Operations { get; init; } = [];

    public FleetSite[] Sites { get; init; } = [];

    public static FleetView Rank(SiteMoment[] sites, string? banner, long? clock)
    {
        var ranking = sites
            .SelectMany(site => site.Results.Site.Assets.Select(asset => FleetEntry.From(site, asset)))
            .OrderByDescending(entry => entry.RankedRisk())
            .ThenByDescending(entry => entry.Alerts.Max(alert => (Severity?)alert.Severity))
            .ThenByDescending(entry => entry.Headline?.DailyProbability);

        var operations = sites
            .SelectMany(OperationView.AllOf, FleetOperation.From)
            .OrderBy(operation => operation.Now.Verdict);

        var summaries = sites.Select(site => site.NewestSummary ?? site.Summary).ToList();
        List<SiteSummary> withSensors =
        [
            .. summaries,
            .. summaries.Select(summary => summary.Sensors).OfType<SiteSummary>(),
        ];
        var first = withSensors.Min(summary => summary.First);
        var last = clock ?? withSensors.Max(summary => summary.LastObservation());
        var now = sites.Max(site => site.Now);
        return new FleetView(
            banner,
            clock is not null,
            Views.Time(now),
            Views.Time(first),
            Views.Time(last),
            [.. ranking]
        )
        {
            Operations = [.. operations],
            Sites = Array.ConvertAll(sites, FleetSite.From),
        };
    }
}

using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Assets;
using Plimsoll.Publish.Results;
using Plimsoll.Web.Api;

namespace Plimsoll.Web.Reports;

/// <summary>report.html: the plots and tables of a replay.</summary>
internal static class HtmlReport
{
    private const int ChartPoints = 2500;
    private const int StormPoints = 200;
    private const int MostAlerts = 200;

    // How much is shown to either side of a storm's peak.
    private const long StormReach = 2 * Duration.Day;

    /// <param name="results">The replay's results.</param>
    /// <param name="summary">What they came to.</param>
    /// <param name="subject">The station and the files; null if the replay read none.</param>
    /// <param name="banner">A label for the page.</param>
    public static IEnumerable<string> Render(
        SiteResults results,
        ReplaySummary summary,
        PageSubject? subject,
        string? banner
    )
    {
        var alerts = results.Alerts().ToList();
        var data = new
        {
            Banner = banner,
            Summary = summary,
            Alerts = alerts.Select(PublishedJson.Alert).TakeLast(MostAlerts),
            Fired = alerts.Where(change => change.Firing).GroupBy(change => change.Alert.Name, CountFired),
            Operations = results.Site.Operations.Select(operation => OperationTally.Count(results, operation)),
            Models = Views.Models(results.Summary()),
            Assets = results.Site.Assets.Zip(summary.Assets, (asset, own) => Charts(results, asset, own)),
        };
        return Page.Render($"Replay of {summary.Site}", subject ?? SubjectOfLog(results), data, "report/report.js");
    }

    private static object CountFired(string alert, IEnumerable<AlertEvent> changes) =>
        new { Alert = alert, Times = changes.Count() };

    private static PageSubject SubjectOfLog(SiteResults results)
    {
        var stored = results.Summary().First is null ? results.OfSensors.Summary() : results.Summary();
        var span = (stored.First ?? 0, stored.LastObservation() ?? 0);
        return PageSubject.OfRecord(results.Site.Name, stations: [], span, ["the site's logged inputs"]);
    }

    private static object Charts(SiteResults results, Asset asset, AssetSummary summary) =>
        new
        {
            Settings = Views.Settings(results.Site, asset),
            Definition = asset.Text,
            Series = WholeRecord(results, asset),
            Sensors = asset.HasSensors ? WholeRecord(results.OfSensors, asset) : null,
            Storms = summary.Worst.Select(peak => Storm(results, asset, IsoTime.Parse($"{peak["time"]}")!.Value)),
        };

    private static Dictionary<string, object> WholeRecord(SiteResults results, Asset asset)
    {
        var stored = results.Summary();
        return ChartSeries.Worst(results, asset.Name, stored.First ?? 0, (stored.Last() ?? 0) + 1, ChartPoints);
    }

    private static Dictionary<string, object> Storm(SiteResults results, Asset asset, long peak) =>
        ChartSeries.Sampled(results, asset.Name, peak - StormReach, peak + StormReach, StormPoints, peak);
}

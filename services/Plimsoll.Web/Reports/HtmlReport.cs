using Plimsoll.Common;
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

    public static IEnumerable<string> Render(SiteResults results, ReplaySummary summary, string? banner)
    {
        var alertsOfAssets = results.Alerts().Where(change => change.Alert.Asset is not null);
        var data = new
        {
            Banner = banner,
            Summary = summary,
            Alerts = alertsOfAssets.Select(PublishedJson.Alert).TakeLast(MostAlerts),
            Models = Views.Models(results.Summary()),
            Assets = results.Site.Assets.Zip(summary.Assets, (asset, own) => Charts(results, asset, own)),
        };
        return Page.Render($"Replay of {summary.Site}", data, "cards.js", "player.js", "report.js");
    }

    private static object Charts(SiteResults results, Asset asset, AssetSummary summary) =>
        new
        {
            Settings = Views.Settings(results.Site, asset),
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

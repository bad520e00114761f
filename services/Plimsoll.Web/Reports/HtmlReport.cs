using Plimsoll.Common;
using Plimsoll.Publish.Results;
using Plimsoll.Web.Api;

namespace Plimsoll.Web.Reports;

/// <summary>report.html: the plots and tables of a replay.</summary>
internal static class HtmlReport
{
    private const int ChartPoints = 2500,
        StormPoints = 200;
    private const long StormReach = 2 * Duration.Day;
    private const int MostAlerts = 200;

    public static IEnumerable<string> Of(SiteResults results, ReplaySummary summary, string? banner)
    {
        var stored = results.Summary();
        var data = new
        {
            Banner = banner,
            Summary = summary,
            Alerts = results
                .Alerts()
                .Where(change => change.Alert.Asset is not null)
                .Select(PublishedJson.Alert)
                .TakeLast(MostAlerts),
            Models = Views.Models(stored),
            Assets = results.Site.Assets.Zip(summary.Assets, (asset, own) => new
                {
                    Settings = Views.Settings(results.Site, asset),
                    Series = ChartSeries.Of(
                        results,
                        asset.Name,
                        stored.First ?? 0,
                        (stored.Last() ?? 0) + 1,
                        ChartPoints
                    ),
                    Sensors = asset.HasSensors
                        ? ChartSeries.Of(
                            results.OfSensors,
                            asset.Name,
                            stored.Sensors?.First ?? 0,
                            (stored.Sensors?.Last() ?? 0) + 1,
                            ChartPoints
                        )
                        : null,
                    Storms = own
                        .Worst.Select(peak => IsoTime.Parse($"{peak["time"]}")!.Value)
                        .Select(peak =>
                            ChartSeries.Sampled(
                                results,
                                asset.Name,
                                peak - StormReach,
                                peak + StormReach,
                                StormPoints,
                                peak
                            )
                        ),
                }),
        };
        return Page.Of($"Replay of {summary.Site}", data, "cards.js", "player.js", "report.js");
    }
}

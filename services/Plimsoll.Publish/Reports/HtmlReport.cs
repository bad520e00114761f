using Plimsoll.Publish.Api;
using Plimsoll.Publish.Results;

namespace Plimsoll.Publish.Reports;

/// <summary>report.html: the plots and tables of a replay.</summary>
internal static class HtmlReport
{
    private const int ChartPoints = 2500;
    private const int MostAlerts = 200;

    public static IEnumerable<string> Of(SiteResults results, ReplaySummary summary, string? banner)
    {
        var stored = results.Summary();
        var data = new
        {
            Banner = banner,
            Summary = summary,
            Alerts = results.Alerts().Where(change => change.Alert.Asset is not null).Select(Views.Alert).TakeLast(MostAlerts),
            Models = Views.Models(stored),
            Assets = results.Site.Assets.Select(asset => new
            {
                Settings = Views.Settings(results.Site, asset),
                Series = ChartSeries.Of(results, asset.Name, stored.First ?? 0, (stored.Last() ?? 0) + 1, ChartPoints),
                Sensors = asset.HasSensors ? ChartSeries.Of(results.OfSensors, asset.Name, stored.Sensors?.First ?? 0, (stored.Sensors?.Last() ?? 0) + 1, ChartPoints) : null,
            }),
        };
        return Page.Of($"Replay of {summary.Site}", data, "report.js");
    }
}

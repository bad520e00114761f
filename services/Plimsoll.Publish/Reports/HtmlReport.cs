using System.Net;
using System.Text.Json;
using Plimsoll.Publish.Api;
using Plimsoll.Publish.Pages;
using Plimsoll.Publish.Results;

namespace Plimsoll.Publish.Reports;

/// <summary>report.html: one file with its data, its style and its scripts, which opens anywhere and fetches nothing.</summary>
internal static class HtmlReport
{
    private const int ChartPoints = 2500;
    private const int MostAlerts = 200;

    public static string Of(SiteResults results, ReplaySummary summary, string? banner)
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
            }),
        };

        // The serialiser escapes '<', so no text in the data can close its script element.
        return $"""
            <!doctype html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <link rel="icon" href="data:,">
            <title>Plimsoll replay: {WebUtility.HtmlEncode(summary.Site)}</title>
            <style>{Assets.Text("style.css")}</style>
            </head>
            <body>
            <header><h1>Plimsoll</h1><span>Replay of {WebUtility.HtmlEncode(summary.Site)}</span></header>
            <noscript>This report draws its plots with JavaScript. The same figures are in risk.csv.</noscript>
            <main></main>
            <script type="application/json" id="data">{JsonSerializer.Serialize(data, Views.Json)}</script>
            <script>{Assets.Text("plotly.js")}</script>
            <script>{Assets.Text("figures.js")}</script>
            <script>{Assets.Text("charts.js")}</script>
            <script>{Assets.Text("report.js")}</script>
            </body>
            </html>

            """;
    }
}

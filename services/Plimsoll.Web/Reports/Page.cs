using System.Net;
using System.Text.Json;
using Plimsoll.Publish.Results;
using Plimsoll.Web.Pages;

namespace Plimsoll.Web.Reports;

/// <summary>
/// Pages that hold their data, their style and their scripts, and so open anywhere and fetch nothing.
/// </summary>
internal static class Page
{
    /// <summary>A page of sections, under what it is about and any warnings.</summary>
    public static IEnumerable<string> Render(
        string title,
        PageSubject subject,
        IEnumerable<string> warnings,
        IEnumerable<Section> sections
    ) =>
        Render(
            $"{title}. {subject.Place}, {subject.Period}",
            new { Warnings = warnings, Sections = sections },
            "sections.js"
        );

    public static IEnumerable<string> Render(
        string title,
        IEnumerable<string> warnings,
        IEnumerable<Section> sections
    ) => Render(title, new { Warnings = warnings, Sections = sections }, "sections.js");

    // The serialiser escapes '<', so no text in the data can close its script element.
    public static IEnumerable<string> Render(string title, object data, params string[] scripts) =>
        [
            $"""
                <!doctype html>
                <html lang="en">
                <head>
                <meta charset="utf-8">
                <meta name="viewport" content="width=device-width, initial-scale=1">
                <link rel="icon" href="data:,">
                <title>Plimsoll: {WebUtility.HtmlEncode(title)}</title>
                <style>{PageAssets.Text("style.css")}</style>
                </head>
                <body>
                <header><h1>Plimsoll</h1><span>{WebUtility.HtmlEncode(title)}</span></header>
                <noscript>This page draws its tables and plots with JavaScript.</noscript>
                <main></main>
                <script type="application/json" id="data">
                """,
            JsonSerializer.Serialize(data, PublishedJson.Options),
            .. ((string[])["plotly.js", "figures.js", "charts.js", .. scripts]).SelectMany(script =>
                (string[])["</script>\n<script>", PageAssets.Text(script)]
            ),
            "</script>\n</body>\n</html>",
        ];
}

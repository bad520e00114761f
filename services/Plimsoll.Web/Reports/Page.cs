using System.Net;
using System.Text.Json;
using Plimsoll.Publish.Results;
using Plimsoll.Web.Pages;

namespace Plimsoll.Web.Reports;

/// <summary>How a series is drawn.</summary>
internal enum Mark
{
    Line,
    Dashed,
    Dots,
    Points,
    Band,
    Bars,
}

/// <summary>One series of a plot. A band is a closed ring.</summary>
/// <param name="Name">Its name in the legend; null for none.</param>
/// <param name="Mark">How it is drawn.</param>
/// <param name="Tone">A colour of style.css.</param>
/// <param name="X">Numbers, or the names of bars.</param>
/// <param name="Y">Numbers.</param>
internal sealed record Trace(string? Name, Mark Mark, string Tone, object[] X, double[] Y)
{
    public static Trace Of(string? name, Mark mark, string tone, IEnumerable<(double X, double Y)> points)
    {
        var drawn = points.Where(point => double.IsFinite(point.X + point.Y)).ToList();
        return new(
            name,
            mark,
            tone,
            [.. drawn.Select(point => (object)Published.Rounded(point.X, 5))],
            [.. drawn.Select(point => Published.Rounded(point.Y, 5))]
        );
    }

    public static Trace Between(string name, string tone, IReadOnlyList<(double X, double Low, double High)> points) =>
        Of(
            name,
            Mark.Band,
            tone,
            [
                .. points.Select(point => (point.X, point.Low)),
                .. points.Reverse().Select(point => (point.X, point.High)),
            ]
        );
}

internal sealed record Plot(
    string Title,
    string XTitle,
    string YTitle,
    Trace[] Traces,
    bool LogX = false,
    bool LogY = false
);

/// <summary>A part of a page: some words, then plots side by side, then a table whose first row is its heading.</summary>
internal sealed record Section(string Title, string? Text = null, Plot[]? Plots = null, string[][]? Table = null);

/// <summary>Pages that hold their data, their style and their scripts, and so open anywhere and fetch nothing.</summary>
internal static class Page
{
    /// <summary>A page of sections, under any warnings.</summary>
    public static IEnumerable<string> Of(string title, IEnumerable<string> warnings, IEnumerable<Section> sections) =>
        Of(title, new { Warnings = warnings, Sections = sections }, "sections.js");

    // The serialiser escapes '<', so no text in the data can close its script element.
    public static IEnumerable<string> Of(string title, object data, params string[] scripts) =>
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

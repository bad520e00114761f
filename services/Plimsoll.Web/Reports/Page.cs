using System.Net;
using System.Text.Json;
using Plimsoll.Common;
using Plimsoll.Publish.Results;
using Plimsoll.Web.Pages;

namespace Plimsoll.Web.Reports;

/// <summary>
/// Pages that hold their data, their style and their scripts, and so open anywhere and fetch nothing.
/// </summary>
internal static class Page
{
    // A glob can name hundreds of files.
    private const int MostInputsNamed = 60;

    /// <summary>A page of sections, under what it is about and any warnings.</summary>
    public static IEnumerable<string> Render(
        string title,
        PageSubject subject,
        IEnumerable<string> warnings,
        IEnumerable<Section> sections
    ) => Render(title, subject, new { Warnings = warnings, Sections = sections }, "report/sections.js");

    // The serialiser escapes '<', so no text in the data can close its script element.
    public static IEnumerable<string> Render(string title, PageSubject subject, object data, string module) =>
        [
            $"""
                <!doctype html>
                <html lang="en">
                <head>
                <meta charset="utf-8">
                <meta name="viewport" content="width=device-width, initial-scale=1">
                <link rel="icon" href="data:,">
                <title>Plimsoll: {Escaped($"{title}. {subject.Place}, {subject.Period}")}</title>
                <style>{PageAssets.Text("style.css")}{PageAssets.Text("report.css")}</style>
                </head>
                <body>
                <header>
                <p class="brand">Plimsoll</p>
                <h1>{Escaped(title)}</h1>
                <p id="subject">{Escaped($"{subject.Place} · {subject.Period}")}</p>
                </header>
                <noscript>This page draws its tables and plots with JavaScript.</noscript>
                <main></main>
                <footer>
                <p id="inputs">{Escaped(InputsOf(subject))}</p>
                <p>Made by Plimsoll {Escaped(Release.Version)}, which supports decisions and certifies nothing.</p>
                </footer>
                <script type="application/json" id="data">
                """,
            JsonSerializer.Serialize(data, PublishedJson.Options),
            "</script>\n<script>",
            PageAssets.Text("plotly.js"),
            "</script>\n",
            InlineModules.Html(module),
            "\n</body>\n</html>",
        ];

    private static string Escaped(string text) => WebUtility.HtmlEncode(text);

    private static string InputsOf(PageSubject subject)
    {
        var unnamed = subject.Inputs.Length - MostInputsNamed;
        var named = string.Join(", ", subject.Inputs.Take(MostInputsNamed));
        return unnamed > 0 ? $"Inputs: {named}, and {unnamed} more files." : $"Inputs: {named}.";
    }
}

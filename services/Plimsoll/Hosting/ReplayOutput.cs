using Plimsoll.Commands;
using Plimsoll.Contracts;
using Plimsoll.Feeds;
using Plimsoll.Publish.Reports;
using Plimsoll.Publish.Results;

namespace Plimsoll.Hosting;

/// <summary>Writes a replay's files, and prints what it came to.</summary>
internal sealed class ReplayOutput(Terminal terminal, string folder, bool json)
{
    private const int MostGapsNamed = 5;

    /// <summary>Makes the folder, so that a bad one is refused before the work and not after it.</summary>
    public void Prepare()
    {
        try
        {
            Directory.CreateDirectory(folder);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new BadInputException($"--out {folder}: it cannot be made a folder. {error.Message}");
        }
    }

    public void Write(SiteResults results, string? banner)
    {
        var summary = ReplaySummary.Of(results);
        string[] files =
        [
            Replace("risk.csv", RiskCsv.Lines(results.AllRows())),
            Replace("alerts.csv", AlertsCsv.Lines(results.Alerts())),
            Replace("report.html", [HtmlReport.Of(results, summary, banner)]),
        ];
        foreach (var gap in summary.Gaps.OrderByDescending(gap => gap.Days).Take(MostGapsNamed).OrderBy(gap => gap.From, StringComparer.Ordinal))
        {
            terminal.Warn($"a gap of {gap.Days} days, from {gap.From} to {gap.To}: the risk then is unknown.");
        }

        if (summary.Gaps.Length > MostGapsNamed)
        {
            terminal.Warn($"the report lists {summary.Gaps.Length - MostGapsNamed} shorter gaps as well.");
        }

        if (json)
        {
            terminal.Json(new { summary.Site, Banner = banner, summary.Assets, summary.Gaps, Files = files });
            return;
        }

        terminal.Table([["asset", "figure", "value", "95% interval", "at", "status"], .. summary.Assets.SelectMany(Lines)]);
        terminal.Out.WriteLine($"Wrote {string.Join(", ", files)}.");
    }

    private static IEnumerable<string[]> Lines(AssetSummary asset)
    {
        string[] Line(Dictionary<string, object?> row, string label, string figure) =>
        [
            asset.Name,
            label,
            row[figure] is double value ? $"{value:g3}" : "unknown",
            row.GetValueOrDefault(figure + Figures.Low) is double low ? $"{low:g3} to {row[figure + Figures.High]:g3}" : "",
            $"{row["time"]}",
            string.Join(' ', $"{row["status"]}".Split(';').Where(note => note.StartsWith($"{figure}:", StringComparison.Ordinal)).Select(note => note[(figure.Length + 1)..])),
        ];

        return
        [
            Line(asset.Worst.FirstOrDefault() ?? asset.Last!, $"worst {Figures.PfNow}", Figures.PfNow),
            .. ((string[])[Figures.PfWindow, Figures.PfYear, Figures.GaidaiPf, Figures.Resilience])
                .Select(figure => Line(asset.Last!, $"last {figure}", figure))
                .Where(line => line is not [_, _, "unknown", _, _, ""]),
        ];
    }

    // A file appears whole or not at all, even if the process is killed.
    private string Replace(string name, IEnumerable<string> content)
    {
        var path = Path.Combine(folder, name);
        using (var writer = new StreamWriter(path + ".part"))
        {
            foreach (var piece in content)
            {
                writer.Write(piece);
            }
        }

        File.Move(path + ".part", path, overwrite: true);
        return path;
    }
}

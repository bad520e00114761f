using Plimsoll.Commands;
using Plimsoll.Domain.Figures;
using Plimsoll.Domain.Sites;
using Plimsoll.Domain.Status;
using Plimsoll.Publish.Results;
using Plimsoll.Streaming.Storage;
using Plimsoll.Web.Reports;

namespace Plimsoll.Hosting;

/// <summary>What is made of a replay's results.</summary>
internal interface IReplayOutput
{
    /// <summary>Refuses a bad folder before the work and not after it.</summary>
    void Prepare();

    /// <param name="results">The results.</param>
    /// <param name="dataFolder">Where the stages' state lies.</param>
    /// <param name="banner">A label for every page.</param>
    void Write(SiteResults results, string dataFolder, string? banner);
}

/// <summary>Writes a replay's files, and prints what it came to.</summary>
internal sealed class ReplayOutput(Terminal terminal, string path, bool json) : IReplayOutput
{
    private const int MostGapsNamed = 5;

    public OutputFolder Folder { get; } = new(path);

    public void Prepare() => Folder.Prepare();

    public ReplaySummary WriteFiles(SiteResults results, string dataFolder, string? banner)
    {
        var report = Task.Run(() =>
        {
            var summary = ReplaySummary.Of(results);
            return (summary, HtmlReport.Of(results, summary, banner));
        });
        Folder.Write("risk.csv", RiskCsv.Lines(results));
        if (results.Site.Sensors is not null)
        {
            Folder.Write("sensors.csv", RiskCsv.Lines(results.OfSensors));
        }

        Folder.Write("alerts.csv", AlertsCsv.Lines(results.Alerts()));
        Folder.Write(ResultStore.ReplayFile, part =>
            Database.CopySite(ResultStore.PathOf(dataFolder, results.Site), results.Site.Name, part)
        );
        var (summary, page) = report.GetAwaiter().GetResult();
        Folder.Write("report.html", page);
        foreach (
            var gap in summary
                .Gaps.OrderByDescending(gap => gap.Days)
                .Take(MostGapsNamed)
                .OrderBy(gap => gap.From, StringComparer.Ordinal)
        )
        {
            terminal.Warn($"a gap of {gap.Days} days, from {gap.From} to {gap.To}: the risk then is unknown.");
        }

        if (summary.Gaps.Length > MostGapsNamed)
        {
            terminal.Warn($"the report lists {summary.Gaps.Length - MostGapsNamed} shorter gaps as well.");
        }

        return summary;
    }

    public void Write(SiteResults results, string dataFolder, string? banner)
    {
        var summary = WriteFiles(results, dataFolder, banner);
        if (json)
        {
            terminal.Json(
                new
                {
                    summary.Site,
                    Banner = banner,
                    summary.Assets,
                    summary.Gaps,
                    Files = Folder.Written,
                }
            );
            return;
        }

        terminal.Table([
            ["asset", "figure", "value", "95% interval", "at", "status"],
            .. summary.Assets.SelectMany(asset => Lines(asset, results.Site.Horizons)),
        ]);
        terminal.Out.WriteLine(Folder);
    }

    private static IEnumerable<string[]> Lines(AssetSummary asset, Horizon[] horizons)
    {
        string[] Line(Dictionary<string, object?> row, string label, string figure) =>
            [
                asset.Name,
                label,
                row.GetValueOrDefault(figure) is double value ? $"{value:g3}" : "unknown",
                row.GetValueOrDefault(figure + FigureDefinition.LowEnding) is double low
                    ? $"{low:g3} to {row[figure + FigureDefinition.HighEnding]:g3}"
                    : "",
                $"{row["time"]}",
                string.Join(' ', ((RowStatus)row["status"]!).NotesOn(figure).Select(note => note.Remark)),
            ];

        IEnumerable<string[]> Last(Dictionary<string, object?>? row, params string[] figures) =>
            row is null ? [] : figures.Select(figure => Line(row, $"last {figure}", figure));

        IEnumerable<string[]> lines =
        [
            .. asset.Last is null
                ? []
                : (string[][])
                    [
                        Line(
                            asset.Worst.FirstOrDefault() ?? asset.Last,
                            $"worst {Catalogue.PfNow.Column}",
                            Catalogue.PfNow.Column
                        ),
                    ],
            .. Last(
                asset.Last,
                [
                    .. horizons.Select(horizon => horizon.Figure.Column),
                    Catalogue.PfWindow.Column,
                    Catalogue.PfYear.Column,
                    Catalogue.Resilience.Column,
                    Catalogue.PipePf.Column,
                    Catalogue.PipePfYear.Column,
                    Catalogue.PipeResilience.Column,
                    Catalogue.RiserDamage.Column,
                    Catalogue.RiserYearsLeft.Column,
                ]
            ),
            .. Last(
                asset.Sensors?[Catalogue.GaidaiHours.Column] is null ? asset.Last : asset.Sensors,
                Catalogue.GaidaiPf.Column
            ),
            .. Last(
                asset.Sensors,
                Catalogue.GaidaiLevel.Column,
                Catalogue.GaidaiPfYear.Column,
                Catalogue.FatigueUsed.Column,
                Catalogue.FatigueYearsLeft.Column
            ),
        ];
        return lines.Where(line =>
            line is not [_, _, "unknown", _, _, var why] || (why != "" && why != Reason.NoLimitStates.Word)
        );
    }
}

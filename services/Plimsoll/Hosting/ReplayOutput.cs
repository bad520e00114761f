using Plimsoll.Commands;
using Plimsoll.Publish.Results;
using Plimsoll.Streaming.Storage;
using Plimsoll.Web.Reports;

namespace Plimsoll.Hosting;

/// <summary>Writes a replay's files, and prints what it came to.</summary>
internal sealed class ReplayOutput(Terminal terminal, string path, bool json) : IReplayOutput
{
    private const int MostGapsNamed = 5;

    public OutputFolder Folder { get; } = new(path);

    /// <summary>
    /// Gives the station and the files for the report, once they have been read; null if there are none.
    /// </summary>
    public Func<PageSubject?> Subject { get; init; } = () => null;

    public void Prepare() => Folder.Prepare();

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

        if (results.Site.Assets.Count > 0)
        {
            terminal.Table(ReplayTable.Rows(summary, results.Site));
        }

        if (results.Site.Operations.Count > 0)
        {
            terminal.Tables(OperationsTable.Rows(results));
        }

        terminal.Out.WriteLine(Folder);
    }

    public ReplaySummary WriteFiles(SiteResults results, string dataFolder, string? banner)
    {
        // The report is made on another core while the tables are written.
        var report = Task.Run(() => MakeReport(results, banner));
        WriteTables(results);
        var store = ResultStore.PathOf(dataFolder, results.Site);
        Folder.Write(ResultStore.ReplayFile, copy => Database.CopySite(store, results.Site.Name, copy));

        var (summary, page) = report.GetAwaiter().GetResult();
        Folder.Write("report.html", page);
        WarnOfGaps(summary);
        return summary;
    }

    private (ReplaySummary Summary, IEnumerable<string> Page) MakeReport(SiteResults results, string? banner)
    {
        var summary = ReplaySummary.Build(results);
        return (summary, HtmlReport.Render(results, summary, Subject(), banner));
    }

    private void WriteTables(SiteResults results)
    {
        Folder.Write("risk.csv", RiskCsv.Lines(results));
        if (results.Site.Sensors is not null)
        {
            Folder.Write("sensors.csv", RiskCsv.Lines(results.OfSensors));
        }

        if (results.Site.Operations.Count > 0)
        {
            Folder.Write("operations.csv", OperationsCsv.Lines(results));
            Folder.Write("windows.csv", OperationsCsv.WindowLines(results));
        }

        Folder.Write("alerts.csv", AlertsCsv.Lines(results.Alerts()));
    }

    private void WarnOfGaps(ReplaySummary summary)
    {
        var longest = summary.Gaps.OrderByDescending(gap => gap.Days).Take(MostGapsNamed);
        foreach (var gap in longest.OrderBy(gap => gap.From, StringComparer.Ordinal))
        {
            terminal.Warn($"a gap of {gap.Days} days, from {gap.From} to {gap.To}: the risk then is unknown.");
        }

        if (summary.Gaps.Length > MostGapsNamed)
        {
            terminal.Warn($"the report lists {summary.Gaps.Length - MostGapsNamed} shorter gaps as well.");
        }
    }
}

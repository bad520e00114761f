using Plimsoll.Common;
using Plimsoll.Domain.Figures;
using Plimsoll.Domain.Status;
using Plimsoll.Publish.Results;
using Plimsoll.Web.Api;
using Plimsoll.Web.Insight;

namespace Plimsoll.Web.Reports;

/// <summary>What a replay came to.</summary>
/// <param name="Site">The site's name.</param>
/// <param name="Assets">Each asset's results.</param>
/// <param name="Gaps">The spans of a week or more without an observation.</param>
internal sealed record ReplaySummary(string Site, AssetSummary[] Assets, Gap[] Gaps)
{
    private const long ShortestGap = 7 * Duration.Day;
    private const int WorstStorms = 5;

    public static ReplaySummary Build(SiteResults results)
    {
        var gaps = new SortedSet<(long From, long To)>();
        var assets = new List<AssetSummary>();
        foreach (var asset in results.Site.Assets)
        {
            assets.Add(Summarise(results, asset.Name, gaps));
        }

        return new ReplaySummary(
            results.Site.Name,
            [.. assets],
            [.. gaps.Select(gap => Gap.Between(gap.From, gap.To))]
        );
    }

    // The rows are many, so one pass over them also adds their gaps.
    private static AssetSummary Summarise(SiteResults results, string asset, SortedSet<(long From, long To)> gaps)
    {
        var rowsByStatus = new Dictionary<RowStatus, int>();
        var unknownRows = 0;
        ResultRow? last = null;
        foreach (var row in results.Rows(asset))
        {
            rowsByStatus[row.Status] = rowsByStatus.GetValueOrDefault(row.Status) + 1;
            unknownRows += double.IsNaN(row[Catalogue.PfNow]) ? 1 : 0;
            if (last is { } before && row.Time - before.Time >= ShortestGap)
            {
                gaps.Add((before.Time, row.Time));
            }

            last = row;
        }

        var lastRow = last is null ? null : Views.Row(last.Value);
        var worst = Storms.Worst(results, asset, WorstStorms).Where(row => row[Catalogue.PfNow] > 0).Select(Views.Row);
        return new AssetSummary(asset, rowsByStatus.Values.Sum(), lastRow, [.. worst], CountNotes(rowsByStatus))
        {
            UnknownRows = unknownRows,
            Sensors = LastSensorRow(results, asset),
        };
    }

    private static Dictionary<string, int> CountNotes(Dictionary<RowStatus, int> rowsByStatus)
    {
        var rowsByNote = new SortedDictionary<string, int>(StringComparer.Ordinal);
        foreach (var (status, rows) in rowsByStatus)
        {
            foreach (var note in status.Notes.Select(note => note.ToString()))
            {
                rowsByNote[note] = rowsByNote.GetValueOrDefault(note) + rows;
            }
        }

        return new Dictionary<string, int>(rowsByNote);
    }

    private static Dictionary<string, object?>? LastSensorRow(SiteResults results, string asset)
    {
        var row = results.OfSensors.Summary().Latest.GetValueOrDefault(asset);
        return row is null ? null : Views.Row(ResultRow.From(results.Site.SensorColumns, row));
    }
}

/// <param name="Name">The asset's name.</param>
/// <param name="Rows">How many rows it has.</param>
/// <param name="Last">Its last row.</param>
/// <param name="Worst">The rows of its worst storms, worst first.</param>
/// <param name="Notes">How many rows carry each note.</param>
internal sealed record AssetSummary(
    string Name,
    int Rows,
    Dictionary<string, object?>? Last,
    Dictionary<string, object?>[] Worst,
    Dictionary<string, int> Notes
)
{
    /// <summary>How many of its rows have no pf_now.</summary>
    public int UnknownRows { get; init; }

    /// <summary>The last row of its sensors, if it has any.</summary>
    public Dictionary<string, object?>? Sensors { get; init; }
}

internal sealed record Gap(string From, string To, long Days)
{
    public static Gap Between(long from, long to) =>
        new(IsoTime.Format(from), IsoTime.Format(to), (to - from) / Duration.Day);
}

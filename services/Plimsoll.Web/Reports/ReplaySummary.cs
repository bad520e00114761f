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
/// <param name="Gaps">The stretches of a week or more without an observation.</param>
internal sealed record ReplaySummary(string Site, AssetSummary[] Assets, Gap[] Gaps)
{
    private const long ShortestGap = 7 * Duration.Day;
    private const int WorstStorms = 5;

    public static ReplaySummary Of(SiteResults results)
    {
        var gaps = new SortedSet<(long From, long To)>();
        var assets = results
            .Site.Assets.Select(asset =>
                Summarise(results, asset.Name, gaps) with
                {
                    Sensors = results.OfSensors.Summary().Latest.GetValueOrDefault(asset.Name) is { } last
                        ? Views.Row(ResultRow.Of(results.Site.SensorColumns, last))
                        : null,
                }
            )
            .ToArray();
        return new(
            results.Site.Name,
            assets,
            [
                .. gaps.Select(gap => new Gap(
                    IsoTime.Format(gap.From),
                    IsoTime.Format(gap.To),
                    (gap.To - gap.From) / Duration.Day
                )),
            ]
        );
    }

    private static AssetSummary Summarise(SiteResults results, string name, SortedSet<(long From, long To)> gaps)
    {
        var count = 0;
        var statuses = new Dictionary<RowStatus, int>();
        ResultRow? last = null;
        foreach (var row in results.Rows(name))
        {
            count++;
            statuses[row.Status] = statuses.GetValueOrDefault(row.Status) + 1;
            if (row.Time - last?.Time >= ShortestGap)
            {
                gaps.Add((last!.Value.Time, row.Time));
            }

            last = row;
        }

        var notes = statuses
            .SelectMany(status => status.Key.Notes.Select(note => (Note: note.ToString(), Rows: status.Value)))
            .GroupBy(entry => entry.Note)
            .OrderBy(group => group.Key, StringComparer.Ordinal)
            .ToDictionary(group => group.Key, group => group.Sum(entry => entry.Rows));
        return new AssetSummary(
            name,
            count,
            last is { } final ? Views.Row(final) : null,
            [.. Storms.Of(results, name, WorstStorms).Where(row => row[Catalogue.PfNow.Column] > 0).Select(Views.Row)],
            notes
        );
    }
}

/// <param name="Name">The asset's name.</param>
/// <param name="Rows">How many rows it has.</param>
/// <param name="Last">The last of them.</param>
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
    /// <summary>The last row of its sensors, if it has any.</summary>
    public Dictionary<string, object?>? Sensors { get; init; }
}

internal sealed record Gap(string From, string To, long Days);

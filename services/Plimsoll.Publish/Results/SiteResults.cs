using Plimsoll.Contracts;
using Plimsoll.Contracts.Messages;
using Plimsoll.Contracts.Sites;
using Plimsoll.Streaming.State;

namespace Plimsoll.Publish.Results;

/// <summary>A site's results in the embedded store. A row is keyed on its step's start, so publishing it again overwrites it.</summary>
internal sealed class SiteResults(Site site, IStateReader state)
{
    public const string SummaryCollection = "summary";

    private static readonly string[] StoredColumns = [.. Figures.Columns, "time"];

    public Site Site => site;

    public static void Store(IState state, string asset, IEnumerable<RiskRow> rows)
    {
        var series = new Series(state, CollectionOf(asset), StoredColumns);
        foreach (var row in rows)
        {
            series.Put(new SeriesRow(row.Start, [.. ResultRow.Of(row).Values, row.Time], row.Status));
        }

        series.Flush();
    }

    public SiteSummary Summary() => state.Load<SiteSummary>(SummaryCollection) ?? new SiteSummary();

    /// <summary>An asset's rows whose steps start from <paramref name="from"/> to before <paramref name="to"/>.</summary>
    public IEnumerable<ResultRow> Rows(string asset, long from = int.MinValue * 2L, long to = long.MaxValue) =>
        Series.Read(state, CollectionOf(asset), StoredColumns, from, to).Select(row => new ResultRow(asset, row.Key, (long)row.Values[^1], row.Text, row.Values));

    /// <summary>Every row, by step and then in the order of the site file's assets.</summary>
    public IEnumerable<ResultRow> AllRows()
    {
        const long Stretch = 32 * Duration.Day;
        var summary = Summary();
        for (var from = summary.First; from <= summary.Last(); from += Stretch)
        {
            foreach (var row in site.Assets.SelectMany(asset => Rows(asset.Name, from.Value, from.Value + Stretch)).OrderBy(row => row.Start))
            {
                yield return row;
            }
        }
    }

    private static string CollectionOf(string asset) => $"rows/{asset}";
}

using Plimsoll.Contracts;
using Plimsoll.Contracts.Messages;
using Plimsoll.Contracts.Sites;
using Plimsoll.Streaming.State;

namespace Plimsoll.Publish.Results;

/// <summary>A site's results in the embedded store: its rows are those of the sea state, or those of its sensors.</summary>
internal sealed class SiteResults(Site site, IStateReader state, bool ofSensors = false)
{
    public const string SummaryCollection = "summary";
    public const string AlertCollection = "alerts";

    /// <summary>An alert's key is its time in these parts of a second, or else just above the key before: in order, and findable by time.</summary>
    public const long AlertKeysPerSecond = 1024;

    private const long Beginning = int.MinValue * 2L;

    public ColumnSet Columns { get; } = ofSensors ? site.SensorColumns : site.Columns;

    public string[] StoredColumns => [.. Columns.Names, "time"];

    /// <summary>The time between rows.</summary>
    public long Step => ofSensors ? site.Sensors?.Every ?? site.Step : site.Step;

    public SiteResults OfSensors => new(site, state, ofSensors: true);

    public Site Site => site;

    public string CollectionOf(string asset) => $"{(ofSensors ? "sensor_rows" : "rows")}/{asset}";

    /// <summary>The alerts' transitions in order, from about a given time.</summary>
    public IEnumerable<AlertEvent> Alerts(long from = Beginning) =>
        state.Range(AlertCollection, from * AlertKeysPerSecond, long.MaxValue).Select(entry => Json.Decode<AlertEvent>(entry.Value));

    public SiteSummary Summary() => (state.Load<SiteSummary>(SummaryCollection) is var whole && ofSensors ? whole?.Sensors : whole) ?? new SiteSummary();

    /// <summary>An asset's rows whose steps start from <paramref name="from"/> to before <paramref name="to"/>.</summary>
    public IEnumerable<ResultRow> Rows(string asset, long from = Beginning, long to = long.MaxValue) =>
        Series.Read(state, CollectionOf(asset), StoredColumns, from, to).Select(row => new ResultRow(Columns, asset, row.Key, (long)row.Values[^1], row.Text, row.Values));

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
}

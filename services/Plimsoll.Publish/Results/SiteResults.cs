using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Figures;
using Plimsoll.Domain.Sites;
using Plimsoll.Streaming.State;

namespace Plimsoll.Publish.Results;

/// <summary>A site's results in the embedded store: its rows are those of the sea state, or those of its sensors.</summary>
internal sealed class SiteResults(Site site, IStateReader state, bool ofSensors = false)
{
    public const string SummaryCollection = "summary";
    public const string AlertCollection = "alerts";

    /// <summary>Under the key of each transition, the keys of the alerts that were firing after it.</summary>
    public const string FiringCollection = "firing";

    /// <summary>Each silence as it was begun or ended, under keys like those of alerts.</summary>
    public const string SilenceCollection = "silences";

    /// <summary>An alert's key is its time in these parts of a second, or else just above the key before: in order, and findable by time.</summary>
    public const long AlertKeysPerSecond = 1024;

    private const long Beginning = int.MinValue * 2L;

    public ColumnSet Columns { get; } = ofSensors ? site.SensorColumns : site.Columns;

    public string[] StoredColumns => [.. Columns.Names, .. ResultRow.Hidden];

    /// <summary>The time between rows.</summary>
    public long Step => ofSensors ? site.Sensors?.Every ?? site.Step : site.Step;

    public SiteResults OfSensors => new(site, state, ofSensors: true);

    public Site Site => site;

    public static string CurvesOf(string asset) => $"sensor_curves/{asset}";

    public string CollectionOf(string asset) => $"{(ofSensors ? "sensor_rows" : "rows")}/{asset}";

    /// <summary>The alerts' transitions in order, from about a given time.</summary>
    public IEnumerable<AlertEvent> Alerts(long from = Beginning) =>
        state
            .Range(AlertCollection, from * AlertKeysPerSecond, long.MaxValue)
            .Select(entry => StoredJson.Plain.Decode<AlertEvent>(entry.Value));

    /// <summary>The same between two times, newest first.</summary>
    public IEnumerable<AlertEvent> AlertsBackwards(long from, long to) =>
        state
            .Backwards(AlertCollection, LastKeyAt(to))
            .TakeWhile(entry => entry.Key >= from * AlertKeysPerSecond)
            .Select(entry => StoredJson.Plain.Decode<AlertEvent>(entry.Value));

    /// <summary>The silences that were in force at any time between two, each from its beginning to its end as that stood at the second.</summary>
    public List<Silence> Silences(long from, long to) =>
        [
            .. state
                .Range(SilenceCollection, (from - Silence.Longest) * AlertKeysPerSecond, LastKeyAt(to))
                .Select(entry => StoredJson.Plain.Decode<Silence>(entry.Value))
                .GroupBy(
                    silence => silence.Id,
                    (_, versions) => versions.First() with { Until = versions.Last().Until }
                )
                .Where(silence => silence.Until > from),
        ];

    /// <summary>The summary as it stood at a past time, as far as rows, alerts and silences go.</summary>
    public SiteSummary SummaryAt(long time)
    {
        Dictionary<string, RiskRow> Latest(SiteResults results, IEnumerable<Asset> assets) =>
            assets
                .Select(asset => results.RowAt(asset.Name, time)?.AsMessage())
                .OfType<RiskRow>()
                .ToDictionary(row => row.Asset);
        return new SiteSummary
        {
            Latest = Latest(this, site.Assets),
            Sensors = new SiteSummary { Latest = Latest(OfSensors, site.Assets.Where(asset => asset.HasSensors)) },
            Firing =
            [
                .. (state.Backwards<long[]>(FiringCollection, LastKeyAt(time)).FirstOrDefault() ?? [])
                    .Select(key => state.Load<AlertEvent>(AlertCollection, key))
                    .OfType<AlertEvent>(),
            ],
            Silences = Silences(time, time),
        };
    }

    public SiteSummary Summary() =>
        (state.Load<SiteSummary>(SummaryCollection) is var whole && ofSensors ? whole?.Sensors : whole)
        ?? new SiteSummary();

    /// <summary>An asset's rows whose steps start from <paramref name="from"/> to before <paramref name="to"/>.</summary>
    public IEnumerable<ResultRow> Rows(string asset, long from = Beginning, long to = long.MaxValue) =>
        state
            .Rows(new SeriesKey(CollectionOf(asset), StoredColumns), from, to)
            .Select(row => ResultRow.Of(Columns, asset, row));

    /// <summary>An asset's newest row that was observed by a time.</summary>
    public ResultRow? RowAt(string asset, long time) =>
        state
            .RowsNewestFirst(new SeriesKey(CollectionOf(asset), StoredColumns), time)
            .Select(row => (ResultRow?)ResultRow.Of(Columns, asset, row))
            .FirstOrDefault(row => row!.Value.Time <= time);

    /// <summary>The same, or with no time the newest of all.</summary>
    public ResultRow? NewestRow(string asset, long? time) =>
        (time ?? Summary().Latest.GetValueOrDefault(asset)?.Time) is { } by ? RowAt(asset, by) : null;

    /// <summary>Some columns of an asset's rows, and the starts of their steps.</summary>
    public (long[] Starts, double[][] Columns) ColumnsOf(
        string asset,
        string[] columns,
        long from = Beginning,
        long to = long.MaxValue
    ) => state.Columns(new SeriesKey(CollectionOf(asset), columns), from, to);

    /// <summary>The whole days that hold those rows, with every stored column.</summary>
    public IEnumerable<DayBlock.Reader> Days(string asset, long from, long to) =>
        state.Days(new SeriesKey(CollectionOf(asset), StoredColumns), from, to);

    public Lineage LineageOf(ResultRow row) => new(state, row.Serial);

    /// <summary>The Gaidai extrapolation of an asset's sensors by a time. The last of each hour is kept.</summary>
    public GaidaiCurve? SensorCurveAt(string asset, long time) =>
        state.Backwards<GaidaiCurve>(CurvesOf(asset), time / Duration.Hour).FirstOrDefault(curve => curve.Time <= time);

    /// <summary>Every row, by step and then in the order of the site file's assets.</summary>
    public IEnumerable<ResultRow> AllRows()
    {
        const long Stretch = 32 * Duration.Day;
        var summary = Summary();
        for (var from = summary.First; from <= summary.Last(); from += Stretch)
        {
            foreach (
                var row in site
                    .Assets.SelectMany(asset => Rows(asset.Name, from.Value, from.Value + Stretch))
                    .OrderBy(row => row.Start)
            )
            {
                yield return row;
            }
        }
    }

    private static long LastKeyAt(long time) => ((time + 1) * AlertKeysPerSecond) - 1;
}

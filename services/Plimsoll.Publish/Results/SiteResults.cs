using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Figures;
using Plimsoll.Domain.Sites;
using Plimsoll.Streaming.State;

namespace Plimsoll.Publish.Results;

/// <summary>
/// A site's results in the embedded store. Its rows are those of the sea state, or those of its sensors.
/// </summary>
internal sealed class SiteResults(Site site, IStateReader state, bool ofSensors = false)
{
    // A time in 1833: before any record, and far from overflowing when it is turned into an event number.
    private const long Beginning = int.MinValue * 2L;

    // How much of every asset's rows is in memory at once while they are merged.
    private const long MergeSpan = 32 * Duration.Day;

    public Site Site => site;

    public ColumnSet Columns { get; } = ofSensors ? site.SensorColumns : site.Columns;

    /// <summary>The time between rows.</summary>
    public long Step => ofSensors && site.Sensors is { } sensors ? sensors.Every : site.Step;

    /// <summary>The same results, with the rows of the site's sensors.</summary>
    public SiteResults OfSensors => new(site, state, ofSensors: true);

    /// <summary>The series of an asset's rows, with every stored column.</summary>
    public SeriesKey SeriesOf(string asset) => SeriesOf(asset, [.. Columns.Names, .. ResultRow.Hidden]);

    public SiteSummary Summary()
    {
        var ofSite = state.Get(ResultKeys.Summary);
        var summary = ofSensors ? ofSite?.Sensors : ofSite;
        return summary ?? new SiteSummary();
    }

    /// <summary>The summary as it stood at a past time, as far as rows, alerts and silences go.</summary>
    public SiteSummary SummaryAt(long time)
    {
        var assetsWithSensors = site.Assets.Where(asset => asset.HasSensors);
        return new SiteSummary
        {
            Latest = LatestRowsAt(site.Assets, time),
            Operations = site
                .Operations.Select(operation => OperationAt(operation.Name, time))
                .OfType<OperationRow>()
                .ToDictionary(row => row.Operation),
            Sensors = new SiteSummary { Latest = OfSensors.LatestRowsAt(assetsWithSensors, time) },
            Firing = FiringAt(time),
            Silences = Silences(time, time),
        };
    }

    /// <summary>The alerts' transitions in order, from about a given time.</summary>
    public IEnumerable<AlertEvent> Alerts(long from = Beginning) =>
        state.Between(ResultKeys.Alerts, EventNumbers.FirstAt(from), long.MaxValue).Select(entry => entry.Value);

    /// <summary>The alerts' transitions between two times, both included, newest first.</summary>
    public IEnumerable<AlertEvent> AlertsNewestFirst(long from, long to) =>
        state
            .NewestFirst(ResultKeys.Alerts, EventNumbers.LastAt(to))
            .TakeWhile(entry => entry.Number >= EventNumbers.FirstAt(from))
            .Select(entry => entry.Value);

    /// <summary>
    /// The silences that were in force at any time between two. Each has the end that it had at <paramref name="to"/>.
    /// </summary>
    public List<Silence> Silences(long from, long to)
    {
        var earliestBeginning = from - Silence.Longest;
        return state
            .Between(ResultKeys.Silences, EventNumbers.FirstAt(earliestBeginning), EventNumbers.LastAt(to))
            .Select(entry => entry.Value)
            .GroupBy(silence => silence.Id)
            .Select(versions => versions.First() with { Until = versions.Last().Until })
            .Where(silence => silence.Until > from)
            .ToList();
    }

    /// <summary>
    /// An asset's rows whose steps start from <paramref name="from"/> to before <paramref name="to"/>.
    /// </summary>
    public IEnumerable<ResultRow> Rows(string asset, long from = Beginning, long to = long.MaxValue) =>
        state.Rows(SeriesOf(asset), from, to).Select(row => ResultRow.From(Columns, asset, row));

    /// <summary>Every row, by step and then in the order of the site file's assets.</summary>
    public IEnumerable<ResultRow> AllRows()
    {
        var summary = Summary();
        if (summary.First is not { } first || summary.Last() is not { } last)
        {
            yield break;
        }

        for (var from = first; from <= last; from += MergeSpan)
        {
            var rows = site.Assets.SelectMany(asset => Rows(asset.Name, from, from + MergeSpan));
            foreach (var row in rows.OrderBy(row => row.Start))
            {
                yield return row;
            }
        }
    }

    /// <summary>An asset's newest row that was observed by a time.</summary>
    public ResultRow? RowAt(string asset, long time)
    {
        foreach (var stored in state.RowsNewestFirst(SeriesOf(asset), time))
        {
            var row = ResultRow.From(Columns, asset, stored);
            if (row.Time <= time)
            {
                return row;
            }
        }

        return null;
    }

    /// <summary>An asset's newest row that was observed by a time, or with no time the newest of all.</summary>
    public ResultRow? NewestRow(string asset, long? time)
    {
        time ??= Summary().Latest.GetValueOrDefault(asset)?.Time;
        return time is null ? null : RowAt(asset, time.Value);
    }

    /// <summary>Some columns of an asset's rows, and the starts of their steps.</summary>
    public (long[] Starts, double[][] Columns) ColumnsOf(
        string asset,
        string[] columns,
        long from = Beginning,
        long to = long.MaxValue
    ) => state.Columns(SeriesOf(asset, columns), from, to);

    /// <summary>The whole days that hold an asset's rows of a span, with every stored column.</summary>
    public IEnumerable<DayBlock.Reader> Days(string asset, long from, long to) => state.Days(SeriesOf(asset), from, to);

    /// <summary>How many of the steps that hold two times, or lie between them, have a row.</summary>
    public int CountSteps(long from, long to) =>
        site
            .Assets.SelectMany(asset => ColumnsOf(asset.Name, [], IsoTime.Floor(from, Step), to + 1).Starts)
            .Distinct()
            .Count();

    /// <inheritdoc cref="Lineage.RecordsOf"/>
    public List<Message> RecordsOf(string asset) => new Lineage(state, Summary().Serial).RecordsOf(asset);

    public Lineage LineageOf(ResultRow row) => new(state, row.Serial);

    /// <summary>The Gaidai extrapolation of an asset's sensors by a time. The last of each hour is kept.</summary>
    public GaidaiCurve? SensorCurveAt(string asset, long time) =>
        state
            .NewestFirst(ResultKeys.SensorCurves(asset), ResultKeys.CurveNumber(time))
            .Select(entry => entry.Value)
            .FirstOrDefault(curve => curve.Time <= time);

    /// <summary>
    /// An operation's rows whose steps start from <paramref name="from"/> to before <paramref name="to"/>.
    /// </summary>
    public IEnumerable<OperationRow> OperationRows(string operation, long from = Beginning, long to = long.MaxValue) =>
        state.Between(ResultKeys.OperationRows(operation), from, to - 1).Select(entry => entry.Value);

    /// <summary>An operation's newest row that was observed by a time.</summary>
    public OperationRow? OperationAt(string operation, long time) =>
        state
            .NewestFirst(ResultKeys.OperationRows(operation), time)
            .Select(entry => entry.Value)
            .FirstOrDefault(row => row.Time <= time);

    /// <summary>
    /// The outlook as it stood at a time, or with no time that of the newest step. It is null if none was made from the
    /// last steps by then, or if the site's assets have been edited since.
    /// </summary>
    public Outlook? OutlookAt(long? time)
    {
        time ??= Summary().Last() + site.Step - 1;
        if (time is not { } moment)
        {
            return null;
        }

        var oldest = moment - Math.Max(2 * site.Step, Math.Min(site.StaleAfter, Duration.Day));
        var outlook = state
            .Between(ResultKeys.Outlooks, ResultKeys.CurveNumber(oldest), ResultKeys.CurveNumber(moment))
            .Select(entry => entry.Value)
            .LastOrDefault(made => made.Time <= moment);
        return outlook?.Definition == site.Fingerprint ? outlook : null;
    }

    private SeriesKey SeriesOf(string asset, string[] columns) =>
        ofSensors ? ResultKeys.SensorRows(asset, columns) : ResultKeys.RiskRows(asset, columns);

    private Dictionary<string, RiskRow> LatestRowsAt(IEnumerable<Asset> assets, long time) =>
        assets.Select(asset => RowAt(asset.Name, time)?.AsMessage()).OfType<RiskRow>().ToDictionary(row => row.Asset);

    private List<AlertEvent> FiringAt(long time)
    {
        var numbers = state.NewestFirst(ResultKeys.Firing, EventNumbers.LastAt(time)).FirstOrDefault().Value ?? [];
        return [.. numbers.Select(number => state.At(ResultKeys.Alerts, number)).OfType<AlertEvent>()];
    }
}

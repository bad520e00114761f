using InfluxDB.Client.Api.Domain;
using InfluxDB.Client.Writes;
using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Figures;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Publish.Results;

namespace Plimsoll.Publish.Influx;

/// <summary>
/// Makes one site's points, in the schema of docs/influxdb.md. Every field has one type for good, and every point can
/// be written twice without harm.
/// </summary>
/// <param name="site">The site's name.</param>
/// <param name="definition">The site; null if this process no longer has it.</param>
/// <param name="source">"live" or "replay".</param>
internal sealed class InfluxPoints(string site, Site? definition, string source)
{
    // Every point of sensors says whether these are valid. Fatigue figures appear only in the points that have them.
    private static readonly string[] SensorColumns =
    [
        .. Catalogue
            .All.Where(figure => figure.IsOfSensors && figure.Block != AssetBlock.Fatigue)
            .SelectMany(figure => figure.Columns),
    ];

    // The fields of a point of risk that are no figure: time, source, site, asset, status, observed_at and the
    // governing limit state.
    private const int FixedRiskColumns = 7;

    private readonly string[] columns = [.. WithoutDetails(definition?.Columns.Names ?? SiteColumns.Common)];

    // The forecasts of a site that is gone are stale at once.
    private long StaleAfter => definition?.StaleAfter ?? 0;

    /// <summary>How many columns the table risk has once it holds these figures.</summary>
    public static int RiskTableWidth(IEnumerable<string> figures)
    {
        var values = WithoutDetails(figures).Except(SeaVariables.Standard).ToList();
        var validityFlags = values.Count(name => !Catalogue.IsIntervalEnd(name));
        return FixedRiskColumns + values.Count + validityFlags;
    }

    /// <summary>
    /// The figures of a row's components as further fields of its point of risk, which InfluxDB merges into that point.
    /// Their names are the user's, so they may not fit in its table.
    /// </summary>
    public IEnumerable<PointData> ComponentFields(Message message)
    {
        if (message is not RiskRow row)
        {
            return [];
        }

        var names = RiskColumnsOf(row).Where(IsOfComponent).ToList();
        return names.Count == 0 ? [] : [WithValues(AssetPoint("risk", row), row, names).ToPointData()];
    }

    /// <summary>
    /// Every point of a message, without its <see cref="ComponentFields"/> and those <see cref="Ahead"/>.
    /// </summary>
    public IEnumerable<PointData> From(Message message)
    {
        PointData.Builder[] points = message switch
        {
            RiskRow row =>
            [
                SeaPoint(row),
                RiskPoint(row),
                .. ComponentPoints(row),
                .. DetailPointsOf(row, isOfSensors: false),
            ],
            SensorRow sensors => [SensorPoint(sensors.Row), .. DetailPointsOf(sensors.Row, isOfSensors: true)],
            OperationRow row => [.. SeaPointsOf(row), new LookAheadPoints(SitePoint, StaleAfter).From(row)],
            FitReport fit => [FitPoint(fit)],
            AlertEvent change => [AlertPoint(change)],
            StageHealth health => [PipelinePoint(health)],
            _ => [],
        };
        return points.Select(point => point.ToPointData());
    }

    /// <summary>The points of the coming hours. Only the newest forecast among some messages would last.</summary>
    public IEnumerable<PointData> Ahead(IReadOnlyList<Message> messages)
    {
        var maker = new LookAheadPoints(SitePoint, StaleAfter);
        var rows = messages.OfType<OperationRow>().Where(row => !row.Late).Reverse().DistinctBy(row => row.Operation);
        var points = rows.SelectMany(maker.Ahead)
            .Concat(messages.OfType<Outlook>().TakeLast(1).SelectMany(maker.Ahead));
        return points.Select(point => point.ToPointData());
    }

    private Asset? AssetOf(RiskRow row) => definition?.Assets.FirstOrDefault(known => known.Name == row.Asset);

    private PointData.Builder SeaPoint(RiskRow row) =>
        WithValues(SitePoint("sea", row.Start), row, SeaVariables.Standard);

    // A site with no asset has no other rows that hold its sea.
    private PointData.Builder[] SeaPointsOf(OperationRow row) =>
        definition is { Assets: [] }
            ? [SeaPoint(new RiskRow(row.Operation, row.Start, row.Time, row.Status, row.Sea))]
            : [];

    private PointData.Builder RiskPoint(RiskRow row) =>
        WithValues(AssetPoint("risk", row), row, RiskColumnsOf(row).Where(column => !IsOfComponent(column)))
            .Field(ResultRow.GoverningColumn, OneLine(row.Governing ?? ""));

    private IEnumerable<string> RiskColumnsOf(RiskRow row) =>
        columns.Union(WithoutDetails(row.Values.Keys)).Except(SeaVariables.Standard);

    private static bool IsOfComponent(string column) =>
        column.StartsWith(Catalogue.PfOf.Column, StringComparison.Ordinal);

    private PointData.Builder SensorPoint(RiskRow row) =>
        WithValues(AssetPoint("sensors", row), row, SensorColumns.Union(WithoutDetails(row.Values.Keys)));

    // Those of single details have a measurement of their own.
    private static IEnumerable<string> WithoutDetails(IEnumerable<string> names) =>
        names.Where(name => !DetailFigures.IsOfOneDetail(name));

    private IEnumerable<PointData.Builder> DetailPointsOf(RiskRow row, bool isOfSensors)
    {
        var details = AssetOf(row)?.Details;
        return details?.FollowsSensorsAlone == isOfSensors ? DetailPoints.From(row, details, SitePoint) : [];
    }

    // A query can group by a tag, and a tag's values take up no columns. So each component has a point of its own.
    private IEnumerable<PointData.Builder> ComponentPoints(RiskRow row)
    {
        foreach (var figure in ComponentsOf(row))
        {
            var point = SitePoint("component", row.Start)
                .Tag("asset", row.Asset)
                .Tag("component", figure.Column[Catalogue.PfOf.Column.Length..])
                .Field("pf_valid", row.Values.ContainsKey(figure.Column));
            foreach (var column in figure.Columns)
            {
                if (row.Values.TryGetValue(column, out var value))
                {
                    point = point.Field($"pf{column[figure.Column.Length..]}", value);
                }
            }

            yield return point;
        }
    }

    // Those that the asset has now, and those that it had when the row was made. Each of the latter has three columns,
    // and is found by the high end of its interval.
    private IEnumerable<FigureDefinition> ComponentsOf(RiskRow row)
    {
        var asset = AssetOf(row);
        var declared = asset is null ? [] : Catalogue.PfOf.At(definition!, asset);
        var inRow = row
            .Values.Keys.Where(column =>
                IsOfComponent(column) && column.EndsWith(FigureDefinition.HighEnding, StringComparison.Ordinal)
            )
            .Select(column => Catalogue.Find(column)!)
            .Where(figure => row.Values.ContainsKey(figure.Column));
        return declared.Concat(inRow).DistinctBy(figure => figure.Column);
    }

    private PointData.Builder FitPoint(FitReport fit)
    {
        var description = string.Join("; ", fit.Failures.Concat(fit.Parts));
        var point = SitePoint("fit", fit.Time)
            .Tag("model", fit.Model)
            .Field("days", fit.Days)
            .Field("failed", fit.Failures.Length > 0)
            .Field("description", OneLine(description));
        foreach (var (name, number) in fit.Numbers)
        {
            point = point.Field(name, number);
        }

        return point;
    }

    private PointData.Builder AlertPoint(AlertEvent change) =>
        SitePoint("alert", change.Time)
            .Tag("alert", change.Alert.Name)
            .Tag("asset", change.Alert.Asset ?? "")
            .Tag("figure", change.Alert.Figure ?? "")
            .Field("firing", change.Firing ? 1L : 0L)
            .Field("severity", change.Alert.SeverityWord())
            .Field("id", change.Id())
            .Field("summary", OneLine(change.Summary));

    // A stage's health is that of a whole partition, so this point names no site.
    private PointData.Builder PipelinePoint(StageHealth health) =>
        Point("pipeline", health.Time)
            .Tag("stage", health.Stage)
            .Tag("part", $"{health.Partition:00}")
            .Field("outbox_depth", (long)health.OutboxDepth)
            .Field("waiting", (long)health.Waiting)
            .Field("steps", (long)health.Steps)
            .Field("lag_seconds", health.LagSeconds)
            .Field("step_seconds", health.StepSeconds);

    private PointData.Builder AssetPoint(string measurement, RiskRow row) =>
        SitePoint(measurement, row.Start).Tag("asset", row.Asset).Field("status", row.Status.Text);

    private PointData.Builder SitePoint(string measurement, long time) => Point(measurement, time).Tag("site", site);

    private PointData.Builder Point(string measurement, long time) =>
        PointData.Builder.Measurement(measurement).Tag("source", source).Timestamp(time, WritePrecision.S);

    // InfluxDB keeps a field that a second write leaves out, so each value has a field that says whether it is valid.
    // That of a probability also speaks for the ends of its interval.
    private static PointData.Builder WithValues(PointData.Builder point, RiskRow row, IEnumerable<string> names)
    {
        foreach (var name in names)
        {
            var isKnown = row.Values.TryGetValue(name, out var value);
            if (isKnown)
            {
                point = point.Field(name, value);
            }

            if (!Catalogue.IsIntervalEnd(name))
            {
                point = point.Field($"{name}_valid", isKnown);
            }
        }

        return point.Field("observed_at", row.Time);
    }

    private static string OneLine(string text) => text.ReplaceLineEndings(" ");
}

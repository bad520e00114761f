using InfluxDB.Client.Api.Domain;
using InfluxDB.Client.Writes;
using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Figures;
using Plimsoll.Domain.Sea;

namespace Plimsoll.Publish.Influx;

/// <summary>The schema of docs/influxdb.md. Every field has one type for good, and every point can be written twice without harm.</summary>
internal static class InfluxPoints
{
    public static IEnumerable<PointData> Of(string site, string[] columns, string source, Message message)
    {
        PointData.Builder Point(string measurement, long time) =>
            PointData.Builder.Measurement(measurement).Tag("source", source).Timestamp(time, WritePrecision.S);

        PointData.Builder[] points = message switch
        {
            RiskRow row =>
            [
                WithFigures(Point("sea", row.Start), row, SeaVariables.Standard),
                WithFigures(
                    Point("risk", row.Start).Tag("asset", row.Asset).Field("status", row.Status.Text),
                    row,
                    [.. columns.Union(row.Values.Keys).Except(SeaVariables.Standard)]
                ),
                // A query can group by a tag, and not by the name of a field.
                .. row
                    .Values.Keys.Where(column =>
                        column.StartsWith(Catalogue.PfOf.Column, StringComparison.Ordinal)
                        && row.Values.ContainsKey(column + FigureDefinition.HighEnding)
                    )
                    .Select(column =>
                        Point("component", row.Start)
                            .Tag("asset", row.Asset)
                            .Tag("component", column[Catalogue.PfOf.Column.Length..])
                            .Field("pf", row.Values[column])
                    ),
            ],
            SensorRow { Row: var row } =>
            [
                WithFigures(
                    Point("sensors", row.Start).Tag("asset", row.Asset).Field("status", row.Status.Text),
                    row,
                    [
                        .. Catalogue
                            .All.Where(figure => figure.IsOfSensors && figure.Block != AssetBlock.Fatigue)
                            .SelectMany(figure => figure.Columns)
                            .Union(row.Values.Keys),
                    ]
                ),
            ],
            FitReport fit =>
            [
                fit.Numbers.Aggregate(
                    Point("fit", fit.Time)
                        .Tag("model", fit.Model)
                        .Field("days", fit.Days)
                        .Field("failed", fit.Failures.Length > 0)
                        .Field("description", OneLine(string.Join("; ", fit.Failures.Concat(fit.Parts)))),
                    (point, number) => point.Field(number.Key, number.Value)
                ),
            ],
            AlertEvent { Alert: var alert } change =>
            [
                Point("alert", change.Time)
                    .Tag("alert", alert.Name)
                    .Tag("asset", alert.Asset ?? "")
                    .Tag("figure", alert.Figure ?? "")
                    .Field("firing", change.Firing ? 1L : 0L)
                    .Field("severity", alert.Severity.ToString().ToLowerInvariant())
                    .Field("id", change.Id())
                    .Field("summary", OneLine(change.Summary)),
            ],
            StageHealth health =>
            [
                Point("pipeline", health.Time)
                    .Tag("stage", health.Stage)
                    .Tag("part", $"{health.Partition:00}")
                    .Field("outbox_depth", (long)health.OutboxDepth)
                    .Field("waiting", (long)health.Waiting)
                    .Field("steps", (long)health.Steps)
                    .Field("lag_seconds", health.LagSeconds)
                    .Field("step_seconds", health.StepSeconds),
            ],
            _ => [],
        };
        return points.Select(point => (message is StageHealth ? point : point.Tag("site", site)).ToPointData());
    }

    // InfluxDB keeps a field that a second write leaves out, so each figure says whether it is to be believed.
    private static PointData.Builder WithFigures(PointData.Builder point, RiskRow row, string[] columns)
    {
        foreach (var column in columns)
        {
            var known = row.Values.TryGetValue(column, out var value);
            point = known ? point.Field(column, value) : point;
            point = Catalogue.IsIntervalEnd(column) ? point : point.Field($"{column}_valid", known);
        }

        return point.Field("observed_at", row.Time);
    }

    private static string OneLine(string text) => text.ReplaceLineEndings(" ");
}

using InfluxDB.Client.Api.Domain;
using InfluxDB.Client.Writes;
using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Figures;
using Plimsoll.Domain.Sea;

namespace Plimsoll.Publish.Influx;

/// <summary>
/// Makes one site's points, in the schema of docs/influxdb.md. Every field has one type for good, and every point can
/// be written twice without harm.
/// </summary>
/// <param name="site">The site's name.</param>
/// <param name="columns">The columns of the site's risk.csv.</param>
/// <param name="source">"live" or "replay".</param>
internal sealed class InfluxPoints(string site, string[] columns, string source)
{
    // Every point of sensors says whether these are valid. Fatigue figures appear only in the points that have them.
    private static readonly string[] SensorColumns =
    [
        .. Catalogue
            .All.Where(figure => figure.IsOfSensors && figure.Block != AssetBlock.Fatigue)
            .SelectMany(figure => figure.Columns),
    ];

    public IEnumerable<PointData> From(Message message)
    {
        PointData.Builder[] points = message switch
        {
            RiskRow row => [SeaPoint(row), RiskPoint(row), .. ComponentPoints(row)],
            SensorRow sensors => [SensorPoint(sensors.Row)],
            FitReport fit => [FitPoint(fit)],
            AlertEvent change => [AlertPoint(change)],
            StageHealth health => [PipelinePoint(health)],
            _ => [],
        };
        return points.Select(point => point.ToPointData());
    }

    private PointData.Builder SeaPoint(RiskRow row) =>
        WithValues(SitePoint("sea", row.Start), row, SeaVariables.Standard);

    private PointData.Builder RiskPoint(RiskRow row) =>
        WithValues(AssetPoint("risk", row), row, columns.Union(row.Values.Keys).Except(SeaVariables.Standard));

    private PointData.Builder SensorPoint(RiskRow row) =>
        WithValues(AssetPoint("sensors", row), row, SensorColumns.Union(row.Values.Keys));

    // A query can group by a tag, and not by the name of a field. So each component has a point of its own as well.
    private IEnumerable<PointData.Builder> ComponentPoints(RiskRow row)
    {
        foreach (var column in row.Values.Keys)
        {
            // Each component has three columns, and is taken once, at the high end of its interval.
            var figure = Catalogue.Find(column);
            if (figure?.Block != Catalogue.PfOf.Block || column != figure.High)
            {
                continue;
            }

            if (row.Values.TryGetValue(figure.Column, out var probability))
            {
                yield return SitePoint("component", row.Start)
                    .Tag("asset", row.Asset)
                    .Tag("component", figure.Column[Catalogue.PfOf.Column.Length..])
                    .Field("pf", probability);
            }
        }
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
            .Field("severity", change.Alert.Severity.ToString().ToLowerInvariant())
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

using InfluxDB.Client.Writes;
using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Operations;
using Plimsoll.Domain.Sea;
using Plimsoll.Models.LookAhead;

namespace Plimsoll.Publish.Influx;

/// <summary>
/// Makes the points of operations and outlooks. Those of coming hours are dated then, so each newer forecast overwrites
/// the last.
/// </summary>
/// <param name="newPoint">Begins a point of the site, given its measurement and its time.</param>
/// <param name="staleAfter">The seconds after its observation for which a forecast speaks of the present.</param>
internal sealed class LookAheadPoints(Func<string, long, PointData.Builder> newPoint, long staleAfter)
{
    /// <summary>The point of the row's own step.</summary>
    public PointData.Builder From(OperationRow row)
    {
        var next = row.Windows().FirstOrDefault();
        var point = WithVerdict(newPoint("operation", row.Start).Tag("operation", row.Operation), row.Now);
        long? closing = next is { IsOpen: true, IsEndSeen: true } ? next.LastStart : null;
        point = WithNumber(point, "opens_in", HoursFrom(row, next?.Opens));
        point = WithNumber(point, "closes_in", HoursFrom(row, closing));
        return point
            .Field("status", row.Status.Text)
            .Field("observed_at", row.Time)
            .Field("valid_until", row.Time + staleAfter);
    }

    /// <summary>The points of the row's coming starts.</summary>
    public IEnumerable<PointData.Builder> Ahead(OperationRow row)
    {
        foreach (var start in row.Hours.Skip(1))
        {
            var point = newPoint("operation_outlook", start.Time)
                .Tag("operation", row.Operation)
                .Field("status", row.Status.Text);
            yield return WithValidity(WithVerdict(point, start), row.Time);
        }
    }

    public IEnumerable<PointData.Builder> Ahead(Outlook outlook)
    {
        foreach (var (place, time) in outlook.Times.Index())
        {
            foreach (var variable in LookAheadPlan.FanVariables.Select(SeaVariables.Name))
            {
                var fan = Array.Find(outlook.Fans, known => known.Variable == variable);
                var point = newPoint("outlook", time).Tag("variable", variable).Field("status", outlook.Status.Text);
                yield return WithValidity(WithFan(point, fan, place), outlook.Time);
            }

            foreach (var curve in outlook.Assets)
            {
                var point = newPoint("risk_outlook", time).Tag("asset", curve.Asset).Field("status", curve.Status.Text);
                yield return WithValidity(WithRisk(point, curve, place), outlook.Time);
            }
        }
    }

    private PointData.Builder WithValidity(PointData.Builder point, long madeAt) =>
        point.Field("made_at", madeAt).Field("valid_until", madeAt + staleAfter);

    private static double? HoursFrom(OperationRow row, long? time) => (double?)(time - row.Time) / Duration.Hour;

    private static PointData.Builder WithVerdict(PointData.Builder point, WorkStart start) =>
        WithNumber(point, "probability", start.Probability)
            .Field("verdict", start.Verdict.Word())
            .Field("level", (long)start.Verdict)
            .Field("governing", start.Governing ?? "none");

    private static PointData.Builder WithNumber(PointData.Builder point, string name, double? value) =>
        (value is { } known ? point.Field(name, known) : point).Field($"{name}_valid", value is not null);

    private static PointData.Builder WithFan(PointData.Builder point, WeatherFan? fan, int place)
    {
        if (fan is null || double.IsNaN(fan.P50[place]))
        {
            return point.Field("valid", false);
        }

        return point
            .Field("p5", fan.P5[place])
            .Field("p25", fan.P25[place])
            .Field("p50", fan.P50[place])
            .Field("p75", fan.P75[place])
            .Field("p95", fan.P95[place])
            .Field("valid", true);
    }

    private static PointData.Builder WithRisk(PointData.Builder point, RiskCurve curve, int place)
    {
        if (double.IsNaN(curve.Pf[place]))
        {
            return point.Field("pf_valid", false);
        }

        return WithNumber(point, "pf", curve.Pf[place])
            .Field("pf_low", curve.Low[place])
            .Field("pf_high", curve.High[place]);
    }
}

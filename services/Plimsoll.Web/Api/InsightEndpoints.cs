using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Assets;
using Plimsoll.Publish.Results;
using Plimsoll.Web.Insight;
using static Plimsoll.Web.Api.ApiAnswers;

namespace Plimsoll.Web.Api;

/// <summary>The routes that explain one of an asset's rows: its newest, or its newest by the time "at".</summary>
internal sealed class InsightEndpoints(ResultStore store)
{
    private const int UsualStorms = 10;
    private const int MostStorms = 100;

    private readonly ContourCache contours = new();

    public void Map(RouteGroupBuilder api)
    {
        Get("storms", WorstStorms);
        Get("drivers", (results, asset, query) => DriversView.Explain(results, asset, FindRow(results, asset, query)));
        Get("contour", (results, asset, query) => contours.At(results, RequireRow(results, asset, query)));
        Get("gaidai", GaidaiCurves);
        Get("trace", Trace);
        Get("sensors/trace", (results, asset, query) => Trace(results.OfSensors, asset, query));

        void Get(string route, Func<SiteResults, Asset, IQueryCollection, object> view) =>
            api.MapGet($"/sites/{{site}}/assets/{{asset}}/{route}", (string site, string asset, HttpRequest request) =>
                Answer(() => view(store.Site(site), store.Site(site).Asset(asset), request.Query))
            );
    }

    private static object WorstStorms(SiteResults results, Asset asset, IQueryCollection query)
    {
        var count = query.Number("limit", UsualStorms, MostStorms);
        return new { Storms = Storms.Worst(results, asset.Name, count).Select(Views.Row) };
    }

    private static Provenance Trace(SiteResults results, Asset asset, IQueryCollection query) =>
        Provenance.TraceRow(results, asset, RequireRow(results, asset, query));

    private static object GaidaiCurves(SiteResults results, Asset asset, IQueryCollection query)
    {
        GaidaiCurve? ofSea = null;
        if (FindRow(results, asset, query) is { } row && asset.Gaidai?.Limits.Length > 0)
        {
            ofSea = results.LineageOf(row).Curve(asset.Name);
        }

        GaidaiCurve? ofSensors = null;
        if (FindRow(results.OfSensors, asset, query) is { } sensorRow)
        {
            ofSensors = results.SensorCurveAt(asset.Name, sensorRow.Time);
        }

        return new { Sea = View(ofSea), Sensors = View(ofSensors) };
    }

    private static object? View(GaidaiCurve? curve)
    {
        if (curve is null)
        {
            return null;
        }

        return new
        {
            Time = IsoTime.Format(curve.Time),
            curve.Peaks,
            curve.K,
            curve.Counted,
            curve.Fitted,
        };
    }

    private static ResultRow? FindRow(SiteResults results, Asset asset, IQueryCollection query) =>
        results.NewestRow(asset.Name, query.Time("at"));

    private static ResultRow RequireRow(SiteResults results, Asset asset, IQueryCollection query) =>
        FindRow(results, asset, query) ?? throw NotFound($"{asset.Name} has no row by then.");
}

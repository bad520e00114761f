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
    private const int UsualStorms = 10,
        MostStorms = 100;

    private readonly SiteContours contours = new();

    public void Map(RouteGroupBuilder api)
    {
        void Get(string route, Func<SiteResults, Asset, IQueryCollection, object> view) =>
            api.MapGet($"/sites/{{site}}/assets/{{asset}}/{route}", (string site, string asset, HttpRequest request) =>
                Answer(() => view(store.Site(site), store.Site(site).Asset(asset), request.Query))
            );

        Get("storms", (results, asset, query) =>
            new
            {
                Storms = Storms
                    .Of(results, asset.Name, query.Number("limit", UsualStorms, MostStorms))
                    .Select(Views.Row),
            }
        );
        Get("drivers", (results, asset, query) => Drivers.Of(results, asset, RowOf(results, asset, query)));
        Get("contour", (results, asset, query) => contours.At(results, Required(results, asset, query)));
        Get("gaidai", (results, asset, query) =>
            new
            {
                Sea = RowOf(results, asset, query) is { } row && asset.Gaidai?.Limits.Length > 0
                    ? View(results.LineageOf(row).Curve(asset.Name))
                    : null,
                Sensors = RowOf(results.OfSensors, asset, query) is { } sensed
                    ? View(results.SensorCurveAt(asset.Name, sensed.Time))
                    : null,
            }
        );
        Get("trace", (results, asset, query) => Provenance.Of(results, asset, Required(results, asset, query)));
        Get("sensors/trace", (results, asset, query) =>
            Provenance.Of(results.OfSensors, asset, Required(results.OfSensors, asset, query))
        );
    }

    private static object? View(GaidaiCurve? curve) =>
        curve is null
            ? null
            : new
            {
                Time = IsoTime.Format(curve.Time),
                curve.Peaks,
                curve.K,
                curve.Counted,
                curve.Fitted,
            };

    private static ResultRow? RowOf(SiteResults results, Asset asset, IQueryCollection query) =>
        results.NewestRow(asset.Name, query.Time("at"));

    private static ResultRow Required(SiteResults results, Asset asset, IQueryCollection query) =>
        RowOf(results, asset, query)
        ?? throw new BadHttpRequestException($"{asset.Name} has no row by then.", StatusCodes.Status404NotFound);
}

using System.Diagnostics;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Routing;
using Plimsoll.Common;
using Plimsoll.Domain.Sites;
using Plimsoll.Publish.Results;
using Plimsoll.Web.Pages;
using Plimsoll.Web.Reports;
using static Plimsoll.Web.Api.ApiAnswers;

namespace Plimsoll.Web.Api;

/// <summary>The routes of /api/v1 that read results.</summary>
/// <param name="store">The results.</param>
/// <param name="problems">What keeps this process from passing a site's results on, if anything.</param>
/// <param name="clock">The clock; null in a replay, whose newest row is its present.</param>
/// <param name="banner">A label for every page, such as that the data is synthetic.</param>
internal sealed class QueryEndpoints(
    ResultStore store,
    Func<Site, IEnumerable<string>> problems,
    TimeProvider? clock,
    string? banner
)
{
    private static readonly TimeSpan SharedPerSite = TimeSpan.FromMilliseconds(4),
        LongestShared = TimeSpan.FromSeconds(4);

    private readonly Lock gate = new();
    private (FleetView View, long Since, TimeSpan Stands)? shared;

    public void Map(IEndpointRouteBuilder routes)
    {
        var api = routes.MapGroup("/api/v1");
        api.MapGet("/openapi.json", () =>
            TypedResults.Stream(PageAssets.Open("openapi.json")!, "application/json; charset=utf-8")
        );
        api.MapGet("/fleet", (HttpRequest request) =>
            Answer(() => request.Query.ContainsKey("at") ? Fleet(request.Query) : PresentFleet())
        );
        api.MapGet("/sites", (HttpRequest request) =>
            Answer(() =>
                new { Banner = banner, Sites = store.Sites.Select(results => View(results, request.Query)).ToList() }
            )
        );
        api.MapGet("/sites/{site}", (string site, HttpRequest request) =>
            Answer(() => View(store.Site(site), request.Query))
        );
        api.MapGet("/sites/{site}/models", (string site) => Answer(() => Views.Models(store.Site(site).Summary())));
        api.MapGet("/sites/{site}/alerts", (string site, HttpRequest request) =>
            Answer(() => Alerts(store.Site(site), request.Query))
        );
        api.MapGet("/sites/{site}/risk.csv", (string site) =>
            Answer(() => Csv("risk.csv", RiskCsv.Lines(store.Site(site))))
        );
        api.MapGet("/sites/{site}/alerts.csv", (string site) =>
            Answer(() => Csv("alerts.csv", AlertsCsv.Lines(store.Site(site).Alerts())))
        );
        api.MapGet("/sites/{site}/assets/{asset}/rows", (string site, string asset, HttpRequest request) =>
            Answer(() => Rows(store.Site(site), asset, request.Query))
        );
        api.MapGet("/sites/{site}/assets/{asset}/series", (string site, string asset, HttpRequest request) =>
            Answer(() => Series(store.Site(site), asset, request.Query))
        );
        api.MapGet("/sites/{site}/sensors.csv", (string site) =>
            Answer(() => Csv("sensors.csv", RiskCsv.Lines(store.Site(site).OfSensors)))
        );
        api.MapGet("/sites/{site}/assets/{asset}/sensors/rows", (string site, string asset, HttpRequest request) =>
            Answer(() => Rows(store.Site(site).OfSensors, asset, request.Query))
        );
        api.MapGet("/sites/{site}/assets/{asset}/sensors/series", (string site, string asset, HttpRequest request) =>
            Answer(() => Series(store.Site(site).OfSensors, asset, request.Query))
        );
        new InsightEndpoints(store).Map(api);
        api.MapFallback(() =>
            Refuse(
                StatusCodes.Status404NotFound,
                "No such route or method here. Start from GET /api/v1/sites; a replay takes no commands."
            )
        );
    }

    private static PushStreamHttpResult Csv(string name, IEnumerable<string> lines) =>
        TypedResults.Stream(
            async body =>
            {
                await using var writer = new StreamWriter(body, bufferSize: 1 << 16);
                foreach (var line in lines)
                {
                    await writer.WriteAsync(line);
                }
            },
            "text/csv; charset=utf-8",
            name
        );

    private static object Rows(SiteResults results, string asset, IQueryCollection query)
    {
        var (from, to) = query.Span(results);
        var limit = query.Number("limit");
        var rows = results.Rows(results.Asset(asset).Name, from, to).Take(limit + 1).ToList();
        return new
        {
            Rows = rows.Take(limit).Select(Views.Row),
            Next = rows.Count > limit ? IsoTime.Format(rows[limit].Start) : null,
        };
    }

    private static Dictionary<string, object> Series(SiteResults results, string asset, IQueryCollection query)
    {
        var (from, to) = query.Span(results);
        return ChartSeries.Of(results, results.Asset(asset).Name, from, to, query.Number("points"));
    }

    private FleetView Fleet(IQueryCollection query) =>
        FleetView.Of([.. store.Sites.Select(results => PresentOf(results, query))], banner, Now());

    // Every open page asks for this each second. A large fleet's answer is shared for a moment, so that pages cannot starve the stream.
    private FleetView PresentFleet()
    {
        lock (gate)
        {
            if (shared is not var (view, since, stands) || Stopwatch.GetElapsedTime(since) > stands)
            {
                var start = Stopwatch.GetTimestamp();
                view = Fleet(QueryCollection.Empty);
                shared = (
                    view,
                    start,
                    store.Sites.Count * SharedPerSite is var length && length < LongestShared ? length : LongestShared
                );
            }

            return view;
        }
    }

    private long? Now() => clock?.GetUtcNow().ToUnixTimeSeconds();

    private Present PresentOf(SiteResults results, IQueryCollection query) =>
        query.Time("at") is { } at
            ? new(results, results.SummaryAt(at), at) { Newest = results.Summary() }
            : new(results, results.Summary(), Now());

    private SiteView View(SiteResults results, IQueryCollection query) =>
        SiteView.Of(PresentOf(results, query), query.ContainsKey("at") ? [] : problems(results.Site));

    private object Alerts(SiteResults results, IQueryCollection query)
    {
        var from = query.Span(results).From;
        var limit = query.Number("limit");
        var to = query.Time("to") - 1;
        var asset = query.TryGetValue("asset", out var name) ? results.Asset($"{name}").Name : null;
        bool Concerns(string? subject) => asset is null || (subject ?? asset) == asset;
        var history = to is null
            ? results.Alerts(from).Where(change => Concerns(change.Alert.Asset)).TakeLast(limit)
            : results
                .AlertsBackwards(from, to.Value)
                .Where(change => Concerns(change.Alert.Asset))
                .Take(limit)
                .Reverse();
        return new
        {
            History = history.Select(PublishedJson.Alert).ToList(),
            Silences = results
                .Silences(from, to ?? Now() ?? results.Summary().Last() ?? 0)
                .Where(silence => Concerns(silence.Asset))
                .TakeLast(limit)
                .Select(Views.Silence),
        };
    }
}

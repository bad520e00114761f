using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Routing;
using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Sites;
using Plimsoll.Publish.Results;
using Plimsoll.Web.Pages;
using Plimsoll.Web.Reports;
using static Plimsoll.Web.Api.ApiAnswers;

namespace Plimsoll.Web.Api;

/// <summary>The routes of /api/v1 that read results.</summary>
/// <param name="store">The stored results of the sites that this process publishes.</param>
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
    private const int CsvBufferSize = 1 << 16;

    private long? Now => clock?.GetUtcNow().ToUnixTimeSeconds();

    public void Map(IEndpointRouteBuilder routes)
    {
        var api = routes.MapGroup("/api/v1");
        api.MapGet("/openapi.json", () =>
            TypedResults.Stream(PageAssets.Open("openapi.json")!, "application/json; charset=utf-8")
        );
        MapFleet(api);
        MapSite(api);
        MapAsset(api);
        new InsightEndpoints(store).Map(api);
        api.MapFallback(() =>
            Refuse(
                StatusCodes.Status404NotFound,
                "No such route or method here. Start from GET /api/v1/sites; a replay takes no commands."
            )
        );
    }

    private static bool AsksForThePast(IQueryCollection query) => query.ContainsKey("at");

    private static PushStreamHttpResult Csv(string name, IEnumerable<string> lines)
    {
        return TypedResults.Stream(WriteAsync, "text/csv; charset=utf-8", name);

        async Task WriteAsync(Stream body)
        {
            await using var writer = new StreamWriter(body, bufferSize: CsvBufferSize);
            foreach (var line in lines)
            {
                await writer.WriteAsync(line);
            }
        }
    }

    // An alert on an operation has the operation's name in place of an asset's.
    private static string SubjectNamed(SiteResults results, string name) =>
        results.Site.Operations.Any(operation => operation.Name == name) ? name : results.Asset(name).Name;

    private static object Rows(SiteResults results, string asset, IQueryCollection query)
    {
        var (from, to) = query.Span(results);
        var limit = query.Number("limit");

        // One row more tells where the next page begins.
        var rows = results.Rows(results.Asset(asset).Name, from, to).Take(limit + 1).ToList();
        var next = rows.Count > limit ? IsoTime.Format(rows[limit].Start) : null;
        return new { Rows = rows.Take(limit).Select(Views.Row), Next = next };
    }

    private static Dictionary<string, object> Series(SiteResults results, string asset, IQueryCollection query)
    {
        var (from, to) = query.Span(results);
        return ChartSeries.Worst(results, results.Asset(asset).Name, from, to, query.Number("points"));
    }

    private void MapFleet(RouteGroupBuilder api)
    {
        var presentFleet = new SharedFleetView(() => store.Sites.Count, () => Fleet(QueryCollection.Empty));
        api.MapGet("/fleet", (HttpRequest request) =>
            Answer(() => AsksForThePast(request.Query) ? Fleet(request.Query) : presentFleet.Get())
        );
        api.MapGet("/sites", (HttpRequest request) => Answer(() => AllSites(request.Query)));
    }

    private void MapSite(RouteGroupBuilder api)
    {
        Get("", View);
        Get("/outlook", (results, query) => OutlookView.From(MomentOf(results, query)));
        Get("/models", (results, _) => Views.Models(results.Summary()));
        Get("/alerts", Alerts);
        Get("/risk.csv", (results, _) => Csv("risk.csv", RiskCsv.Lines(results)));
        Get("/alerts.csv", (results, _) => Csv("alerts.csv", AlertsCsv.Lines(results.Alerts())));
        Get("/sensors.csv", (results, _) => Csv("sensors.csv", RiskCsv.Lines(results.OfSensors)));

        void Get(string route, Func<SiteResults, IQueryCollection, object> view) =>
            api.MapGet($"/sites/{{site}}{route}", (string site, HttpRequest request) =>
                Answer(() => view(store.Site(site), request.Query))
            );
    }

    private void MapAsset(RouteGroupBuilder api)
    {
        Get("rows", Rows);
        Get("series", Series);
        Get("sensors/rows", (results, asset, query) => Rows(results.OfSensors, asset, query));
        Get("sensors/series", (results, asset, query) => Series(results.OfSensors, asset, query));

        void Get(string route, Func<SiteResults, string, IQueryCollection, object> view) =>
            api.MapGet($"/sites/{{site}}/assets/{{asset}}/{route}", (string site, string asset, HttpRequest request) =>
                Answer(() => view(store.Site(site), asset, request.Query))
            );
    }

    private FleetView Fleet(IQueryCollection query) =>
        FleetView.Rank([.. store.Sites.Select(results => MomentOf(results, query))], banner, Now);

    private object AllSites(IQueryCollection query) =>
        new { Banner = banner, Sites = store.Sites.Select(results => View(results, query)).ToList() };

    private SiteView View(SiteResults results, IQueryCollection query) =>
        SiteView.From(MomentOf(results, query), AsksForThePast(query) ? [] : problems(results.Site));

    private SiteMoment MomentOf(SiteResults results, IQueryCollection query)
    {
        if (query.Time("at") is { } at)
        {
            return new SiteMoment(results, results.SummaryAt(at), at) { NewestSummary = results.Summary() };
        }

        return new SiteMoment(results, results.Summary(), Now);
    }

    private object Alerts(SiteResults results, IQueryCollection query)
    {
        var from = query.Span(results).From;
        var limit = query.Number("limit");
        var lastSecond = query.Time("to") - 1;
        var asset = query.TryGetValue("asset", out var name) ? SubjectNamed(results, $"{name}") : null;

        IEnumerable<AlertEvent> history;
        if (lastSecond is { } last)
        {
            history = results
                .AlertsNewestFirst(from, last)
                .Where(change => Concerns(change.Alert.Asset))
                .Take(limit)
                .Reverse();
        }
        else
        {
            history = results.Alerts(from).Where(change => Concerns(change.Alert.Asset)).TakeLast(limit);
        }

        var silencesUntil = lastSecond ?? Now ?? results.Summary().Last() ?? 0;
        var silences = results.Silences(from, silencesUntil).Where(silence => Concerns(silence.Asset)).TakeLast(limit);
        return new
        {
            History = history.Select(PublishedJson.Alert).ToList(),
            Silences = silences.Select(Views.Silence),
        };

        // What is about the whole site concerns each of its assets.
        bool Concerns(string? subject) => asset is null || subject is null || subject == asset;
    }
}

using System.Globalization;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Routing;
using Plimsoll.Contracts.Sites;
using Plimsoll.Feeds;
using Plimsoll.Feeds.Text;
using Plimsoll.Publish.Reports;
using Plimsoll.Publish.Results;
using static Plimsoll.Publish.Api.ApiAnswers;

namespace Plimsoll.Publish.Api;

/// <summary>The routes of /api/v1 that read results.</summary>
/// <param name="store">The results.</param>
/// <param name="problems">What keeps this process from passing a site's results on, if anything.</param>
/// <param name="clock">The clock; null in a replay, whose newest row is its present.</param>
/// <param name="banner">A label for every page, such as that the data is synthetic.</param>
internal sealed class QueryEndpoints(ResultStore store, Func<Site, IEnumerable<string>> problems, TimeProvider? clock, string? banner)
{
    public const int MaxRows = 10_000;

    private const int DefaultRows = 1000;
    private const long DefaultSpan = 7 * Duration.Day;

    public void Map(IEndpointRouteBuilder routes)
    {
        var api = routes.MapGroup("/api/v1");
        api.MapGet("/sites", () => Answer(() => new { Banner = banner, Sites = store.Sites.Select(View).ToList() }));
        api.MapGet("/sites/{site}", (string site) => Answer(() => View(store.Site(site))));
        api.MapGet("/sites/{site}/models", (string site) => Answer(() => Views.Models(store.Site(site).Summary())));
        api.MapGet("/sites/{site}/alerts", (string site, HttpRequest request) => Answer(() => Alerts(store.Site(site), request.Query)));
        api.MapGet("/sites/{site}/risk.csv", (string site) => Answer(() => Csv("risk.csv", RiskCsv.Lines(store.Site(site)))));
        api.MapGet("/sites/{site}/alerts.csv", (string site) => Answer(() => Csv("alerts.csv", AlertsCsv.Lines(store.Site(site).Alerts()))));
        api.MapGet("/sites/{site}/assets/{asset}/rows", (string site, string asset, HttpRequest request) => Answer(() => Rows(store.Site(site), asset, request.Query)));
        api.MapGet("/sites/{site}/assets/{asset}/series", (string site, string asset, HttpRequest request) => Answer(() => Series(store.Site(site), asset, request.Query)));
        api.MapGet("/sites/{site}/sensors.csv", (string site) => Answer(() => Csv("sensors.csv", RiskCsv.Lines(store.Site(site).OfSensors))));
        api.MapGet("/sites/{site}/assets/{asset}/sensors/rows", (string site, string asset, HttpRequest request) => Answer(() => Rows(store.Site(site).OfSensors, asset, request.Query)));
        api.MapGet("/sites/{site}/assets/{asset}/sensors/series", (string site, string asset, HttpRequest request) => Answer(() => Series(store.Site(site).OfSensors, asset, request.Query)));
        api.MapFallback(() => Refuse(StatusCodes.Status404NotFound, "No such route or method here. Start from GET /api/v1/sites; a replay takes no commands."));
    }

    private static object Alerts(SiteResults results, IQueryCollection query) =>
        new { History = results.Alerts(Span(results, query).From).TakeLast(Count(query, "limit")).Select(Views.Alert).ToList() };

    private static PushStreamHttpResult Csv(string name, IEnumerable<string> lines) => TypedResults.Stream(
        async body =>
        {
            await using var writer = new StreamWriter(body, bufferSize: 1 << 16);
            foreach (var line in lines)
            {
                await writer.WriteAsync(line);
            }
        },
        "text/csv; charset=utf-8",
        name);

    private static object Rows(SiteResults results, string asset, IQueryCollection query)
    {
        var (from, to) = Span(results, query);
        var limit = Count(query, "limit");
        var rows = results.Rows(results.Asset(asset).Name, from, to).Take(limit + 1).ToList();
        return new { Rows = rows.Take(limit).Select(Views.Row), Next = rows.Count > limit ? IsoTime.Format(rows[limit].Start) : null };
    }

    private static Dictionary<string, object> Series(SiteResults results, string asset, IQueryCollection query)
    {
        var (from, to) = Span(results, query);
        return ChartSeries.Of(results, results.Asset(asset).Name, from, to, Count(query, "points"));
    }

    private static (long From, long To) Span(SiteResults results, IQueryCollection query)
    {
        var summary = results.Summary();
        const string Time = "a time such as 2020-01-31 or 2020-01-31T06:00Z";
        var to = Parameter(query, "to", IsoTime.Parse, Time) ?? (summary.Last() ?? 0) + results.Step;
        var from = Parameter(query, "from", IsoTime.Parse, Time) ?? to - (Parameter(query, "last", Duration.Parse, "a length of time such as 30d") ?? DefaultSpan);
        return (Math.Max(from, summary.First ?? 0), to);
    }

    private static int Count(IQueryCollection query, string name) => (int)(Parameter(
        query, name, text => long.TryParse(text, CultureInfo.InvariantCulture, out var count) && count is >= 1 and <= MaxRows ? count : null, $"a whole number from 1 to {MaxRows}") ?? DefaultRows);

    private static long? Parameter(IQueryCollection query, string name, Func<string, long?> parse, string expected) => !query.TryGetValue(name, out var text)
        ? null
        : parse(text.ToString()) ?? throw new BadHttpRequestException($"{name} is '{TextFile.Excerpt(text.ToString())}', but must be {expected}.");

    private SiteView View(SiteResults results) => SiteView.Of(results, problems(results.Site), clock?.GetUtcNow().ToUnixTimeSeconds());
}

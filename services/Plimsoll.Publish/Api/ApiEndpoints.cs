using System.Globalization;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Routing;
using Plimsoll.Contracts.Messages;
using Plimsoll.Contracts.Sites;
using Plimsoll.Feeds;
using Plimsoll.Feeds.Text;
using Plimsoll.Publish.Reports;
using Plimsoll.Publish.Results;
using Plimsoll.Streaming;

namespace Plimsoll.Publish.Api;

/// <summary>The JSON API under /api/v1.</summary>
/// <param name="store">The results.</param>
/// <param name="holdsOf">Why a site's messages wait, if any do.</param>
/// <param name="live">The clock and the way in for commands; null in a replay.</param>
/// <param name="banner">A label for every page, such as that the data is synthetic.</param>
internal sealed class ApiEndpoints(ResultStore store, Func<string, IReadOnlyList<string>> holdsOf, (TimeProvider Clock, IInlet Inlet)? live, string? banner)
{
    public const int MaxRows = 10_000;

    private const int DefaultRows = 1000;
    private const long DefaultSpan = 7 * Duration.Day;

    public void Map(IEndpointRouteBuilder routes)
    {
        var api = routes.MapGroup("/api/v1");
        api.MapGet("/sites", () => Answer(() => new { Banner = banner, Sites = store.Sites.Select(View).ToList() }));
        api.MapGet("/sites/{site}", (string site) => Answer(() => View(Find(site))));
        api.MapGet("/sites/{site}/models", (string site) => Answer(() => Views.Models(Find(site).Summary())));
        api.MapGet("/sites/{site}/risk.csv", (string site) => Answer(() => Csv(Find(site))));
        api.MapGet("/sites/{site}/assets/{asset}/rows", (string site, string asset, HttpRequest request) => Answer(() => Rows(Find(site, asset), asset, request.Query)));
        api.MapGet("/sites/{site}/assets/{asset}/series", (string site, string asset, HttpRequest request) => Answer(() => Series(Find(site, asset), asset, request.Query)));
        api.MapPost("/sites/{site}/assets/{asset}/repairs", (string site, string asset, HttpRequest request) => AnswerAsync(() => RepairAsync(Find(site, asset), asset, request)));
        api.MapFallback(() => Refuse(StatusCodes.Status404NotFound, "No such route or method. Start from GET /api/v1/sites."));
    }

    private static JsonHttpResult<Refusal> Refuse(int status, string message) => TypedResults.Json(new Refusal(message), Views.Json, statusCode: status);

    private static Task<IResult> Answer(Func<object> view) => AnswerAsync(() => Task.FromResult(view()));

    private static async Task<IResult> AnswerAsync(Func<Task<object>> view)
    {
        try
        {
            var answer = await view();
            return answer as IResult ?? TypedResults.Json(answer, Views.Json);
        }
        catch (BadHttpRequestException refusal)
        {
            return Refuse(refusal.StatusCode, refusal.Message);
        }
    }

    private static PushStreamHttpResult Csv(SiteResults results) => TypedResults.Stream(
        async body =>
        {
            await using var writer = new StreamWriter(body, bufferSize: 1 << 16);
            foreach (var line in RiskCsv.Lines(results.AllRows()))
            {
                await writer.WriteAsync(line);
            }
        },
        "text/csv; charset=utf-8",
        "risk.csv");

    private static object Rows(SiteResults results, string asset, IQueryCollection query)
    {
        var (from, to) = Span(results, query);
        var limit = Count(query, "limit");
        var rows = results.Rows(asset, from, to).Take(limit + 1).ToList();
        return new { Rows = rows.Take(limit).Select(Views.Row), Next = rows.Count > limit ? IsoTime.Format(rows[limit].Start) : null };
    }

    private static Dictionary<string, object> Series(SiteResults results, string asset, IQueryCollection query)
    {
        var (from, to) = Span(results, query);
        return ChartSeries.Of(results, asset, from, to, Count(query, "points"));
    }

    private static (long From, long To) Span(SiteResults results, IQueryCollection query)
    {
        var summary = results.Summary();
        const string Time = "a time such as 2020-01-31 or 2020-01-31T06:00Z";
        var to = Parameter(query, "to", IsoTime.Parse, Time) ?? (summary.Last() ?? 0) + results.Site.Step;
        var from = Parameter(query, "from", IsoTime.Parse, Time) ?? to - (Parameter(query, "last", Duration.Parse, "a length of time such as 30d") ?? DefaultSpan);
        return (Math.Max(from, summary.First ?? 0), to);
    }

    private static int Count(IQueryCollection query, string name) => (int)(Parameter(
        query, name, text => long.TryParse(text, CultureInfo.InvariantCulture, out var count) && count is >= 1 and <= MaxRows ? count : null, $"a whole number from 1 to {MaxRows}") ?? DefaultRows);

    private static long? Parameter(IQueryCollection query, string name, Func<string, long?> parse, string expected) => !query.TryGetValue(name, out var text)
        ? null
        : parse(text.ToString()) ?? throw new BadHttpRequestException($"{name} is '{TextFile.Excerpt(text.ToString())}', but must be {expected}.");

    private SiteView View(SiteResults results) => SiteView.Of(results, holdsOf(results.Site.Name), live?.Clock.GetUtcNow().ToUnixTimeSeconds());

    private SiteResults Find(string site, string? asset = null)
    {
        var results = store.Find(site) ?? throw new BadHttpRequestException($"There is no site '{TextFile.Excerpt(site)}'.", StatusCodes.Status404NotFound);
        return asset is null || results.Site.Assets.Any(known => known.Name == asset)
            ? results
            : throw new BadHttpRequestException($"{site} has no asset '{TextFile.Excerpt(asset)}'.", StatusCodes.Status404NotFound);
    }

    private async Task<object> RepairAsync(SiteResults results, string asset, HttpRequest request)
    {
        // A page on another origin cannot send this content type without asking first, and it is never allowed.
        if (!request.HasJsonContentType())
        {
            return Refuse(StatusCodes.Status415UnsupportedMediaType, "Send the header 'Content-Type: application/json'.");
        }

        if (live is not var (clock, inlet) || results.Site.Assets.First(known => known.Name == asset).Resilience is null)
        {
            return Refuse(StatusCodes.Status409Conflict, live is null ? "A replay takes no commands." : $"{asset} has no resilience block, so a repair would change nothing.");
        }

        var time = clock.GetUtcNow().ToUnixTimeSeconds();
        await inlet.SubmitAsync(results.Site.Name, new Repair(asset, time), request.HttpContext.RequestAborted);
        return TypedResults.Json(new { Asset = asset, Time = IsoTime.Format(time) }, Views.Json, statusCode: StatusCodes.Status202Accepted);
    }

    private sealed record Refusal(string Error);
}

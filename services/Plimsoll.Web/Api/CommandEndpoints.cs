using System.Text.Json;
using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Sites;
using Plimsoll.Publish.Results;
using Plimsoll.Reliability.Expressions;
using static Plimsoll.Web.Api.ApiAnswers;

namespace Plimsoll.Web.Api;

/// <summary>Operators' commands, which the API forwards to Ingest. Each does no harm if it arrives twice.</summary>
/// <param name="store">The results.</param>
/// <param name="clock">The clock.</param>
/// <param name="submit">Puts a command into a site's stream.</param>
internal sealed class CommandEndpoints(
    ResultStore store,
    TimeProvider clock,
    Func<string, Message, CancellationToken, Task> submit
)
{
    public const int MaxSilences = 100;

    private const int LongestComment = 500;

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(15);
    private static readonly JsonSerializerOptions Strict = new(PublishedJson.Options)
    {
        UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
    };

    private long Now => clock.GetUtcNow().ToUnixTimeSeconds();

    public void Map(IEndpointRouteBuilder routes)
    {
        var api = routes.MapGroup("/api/v1/sites/{site}");
        MapRecord<WorkRequest>(api, "repairs", """{} or {"time": "2026-01-31"}""", (asset, body, now) =>
            [AssetCommands.Repair(asset, body, now)]
        );
        MapRecord<WorkRequest>(
            api,
            "inspections",
            """{"sound": true} or {"defects": [{"depth": 2.4, "depth_cov": 0.05, "length": 50, "length_cov": 0.08}]}""",
            AssetCommands.Inspection
        );
        MapRecord<EvidenceRequest>(
            api,
            "evidence",
            """{"component": "pump", "state": "failed"}""",
            (asset, body, now) => [AssetCommands.Evidence(asset, body, now)]
        );
        api.MapPost("/silences", (string site, HttpRequest request) =>
            AnswerAsync(() => SilenceAsync(store.Site(site), request))
        );
        api.MapDelete("/silences/{id}", (string site, string id, HttpRequest request) =>
            AnswerAsync(() => EndSilenceAsync(store.Site(site), id, request))
        );
    }

    /// <summary>A page on another origin cannot send this content type without asking first, and it is never allowed.</summary>
    public static void RequireJson(HttpRequest request)
    {
        if (!request.HasJsonContentType())
        {
            throw new BadHttpRequestException(
                "Send the header 'Content-Type: application/json'.",
                StatusCodes.Status415UnsupportedMediaType
            );
        }
    }

    // An empty body is an empty object.
    private static async Task<T?> BodyAsync<T>(HttpRequest request)
        where T : class
    {
        RequireJson(request);
        using var reader = new StreamReader(request.Body);
        try
        {
            return JsonSerializer.Deserialize<T>(
                await reader.ReadToEndAsync(request.HttpContext.RequestAborted) is var text
                && string.IsNullOrWhiteSpace(text)
                    ? "{}"
                    : text,
                Strict
            );
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private void MapRecord<T>(
        RouteGroupBuilder api,
        string route,
        string example,
        Func<Asset, T, long, Message[]> commands
    )
        where T : class =>
        api.MapPost($"/assets/{{asset}}/{route}", (string site, string asset, HttpRequest request) => AnswerAsync(
                async () =>
                {
                    var results = store.Site(site);
                    var body = await BodyAsync<T>(request);
                    var made = commands(
                        results.Asset(asset),
                        body ?? throw new BadHttpRequestException($"The body must be JSON such as {example}."),
                        Now
                    );
                    var time = made[^1] switch
                    {
                        Repair repair => repair.Time,
                        Inspection inspection => inspection.Time,
                        _ => Now,
                    };
                    return await ForwardAsync(
                        results,
                        made,
                        new { Asset = asset, Time = IsoTime.Format(time) },
                        request
                    );
                }
            ));

    private async Task<object> SilenceAsync(SiteResults results, HttpRequest request)
    {
        var wanted = await BodyAsync<SilenceRequest>(request);
        string[] alerts =
        [
            .. results.Site.Alerts.Select(rule => rule.Name),
            BuiltInAlerts.FeedSilent,
            BuiltInAlerts.FigureUnknown,
            BuiltInAlerts.SensorDead,
        ];
        var length = Duration.Parse(wanted?.For ?? "") ?? 0;
        var fault =
            wanted is null
                ? """The body must be JSON such as {"for": "4h", "alert": "storm", "asset": "jacket", "comment": "why"}; only "for" is required."""
            : length is <= 0 or > Silence.Longest
                ? $"\"for\" must be a length of time such as 4h, up to {Duration.Format(Silence.Longest)}."
            : wanted.Alert is { } alert && !alerts.Contains(alert)
                ? $"There is no such alert to silence. {Spelling.Suggest(alert, alerts)}"
            : wanted.Comment?.Length > LongestComment ? $"A comment has at most {LongestComment} characters."
            : results.Summary().Silences.Count >= MaxSilences
                ? $"A site has at most {MaxSilences} silences. End one first."
            : null;
        var silence = fault is null
            ? new Silence(
                Guid.NewGuid().ToString("N"),
                Now,
                Now + length,
                wanted!.Alert,
                wanted.Asset is null ? null : results.Asset(wanted.Asset).Name,
                wanted.Comment
            )
            : throw new BadHttpRequestException(fault);
        return await ForwardAsync(results, [silence], Views.Silence(silence), request);
    }

    private Task<object> EndSilenceAsync(SiteResults results, string id, HttpRequest request)
    {
        var silence = results.Summary().Silences.Find(silence => silence.Id == id)
            ?? throw new BadHttpRequestException("There is no such silence.", StatusCodes.Status404NotFound);
        var now = Now;
        var ended = silence with { Time = now, Until = now };
        return ForwardAsync(results, [ended], Views.Silence(ended), request);
    }

    private async Task<object> ForwardAsync(SiteResults results, Message[] commands, object answer, HttpRequest request)
    {
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(request.HttpContext.RequestAborted);
        limit.CancelAfter(Patience);
        try
        {
            foreach (var command in commands)
            {
                await submit(results.Site.Name, command, limit.Token);
            }

            return TypedResults.Json(answer, PublishedJson.Options, statusCode: StatusCodes.Status202Accepted);
        }
        catch (OperationCanceledException)
        {
            return Refuse(
                StatusCodes.Status503ServiceUnavailable,
                "Ingest did not take the command in time. It may not have taken effect; look, and send it again."
            );
        }
    }

    private sealed record SilenceRequest(string? For, string? Alert, string? Asset, string? Comment);
}

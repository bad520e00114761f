using System.Text.Json;
using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Plimsoll.Contracts.Messages;
using Plimsoll.Contracts.Sites;
using Plimsoll.Feeds;
using Plimsoll.Publish.Results;
using Plimsoll.Reliability.Expressions;
using static Plimsoll.Publish.Api.ApiAnswers;

namespace Plimsoll.Publish.Api;

/// <summary>Operators' commands, which the API forwards to Ingest. Each does no harm if it arrives twice.</summary>
/// <param name="store">The results.</param>
/// <param name="clock">The clock.</param>
/// <param name="submit">Puts a command into a site's stream.</param>
internal sealed class CommandEndpoints(ResultStore store, TimeProvider clock, Func<string, Message, CancellationToken, Task> submit)
{
    public const int MaxSilences = 100;

    private const int LongestComment = 500;
    private const long LongestSilence = 90 * Duration.Day;

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(15);
    private static readonly JsonSerializerOptions Strict = new(Views.Json) { UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow };

    private long Now => clock.GetUtcNow().ToUnixTimeSeconds();

    public void Map(IEndpointRouteBuilder routes)
    {
        var api = routes.MapGroup("/api/v1/sites/{site}");
        api.MapPost("/assets/{asset}/repairs", (string site, string asset, HttpRequest request) => AnswerAsync(() => RepairAsync(store.Site(site), asset, request)));
        api.MapPost("/silences", (string site, HttpRequest request) => AnswerAsync(() => SilenceAsync(store.Site(site), request)));
        api.MapDelete("/silences/{id}", (string site, string id, HttpRequest request) => AnswerAsync(() => EndSilenceAsync(store.Site(site), id, request)));
    }

    /// <summary>A page on another origin cannot send this content type without asking first, and it is never allowed.</summary>
    public static void RequireJson(HttpRequest request)
    {
        if (!request.HasJsonContentType())
        {
            throw new BadHttpRequestException("Send the header 'Content-Type: application/json'.", StatusCodes.Status415UnsupportedMediaType);
        }
    }

    private Task<object> RepairAsync(SiteResults results, string name, HttpRequest request)
    {
        RequireJson(request);
        var repair = results.Asset(name).Resilience is not null
            ? new Repair(name, Now)
            : throw new BadHttpRequestException($"{name} has no resilience block, so a repair would change nothing.", StatusCodes.Status409Conflict);
        return ForwardAsync(results, repair, new { repair.Asset, Time = IsoTime.Format(repair.Time) }, request);
    }

    private async Task<object> SilenceAsync(SiteResults results, HttpRequest request)
    {
        RequireJson(request);
        SilenceRequest? wanted;
        try
        {
            wanted = await JsonSerializer.DeserializeAsync<SilenceRequest>(request.Body, Strict, request.HttpContext.RequestAborted);
        }
        catch (JsonException)
        {
            wanted = null;
        }

        string[] alerts = [.. results.Site.Alerts.Select(rule => rule.Name), Alert.FeedSilent, Alert.FigureUnknown];
        var length = Duration.Parse(wanted?.For ?? "") ?? 0;
        var fault = wanted is null ? """The body must be JSON such as {"for": "4h", "alert": "storm", "asset": "jacket", "comment": "why"}; only "for" is required."""
            : length is <= 0 or > LongestSilence ? $"\"for\" must be a length of time such as 4h, up to {Duration.Format(LongestSilence)}."
            : wanted.Alert is { } alert && !alerts.Contains(alert) ? $"There is no such alert to silence. {Spelling.Suggest(alert, alerts)}"
            : wanted.Comment?.Length > LongestComment ? $"A comment has at most {LongestComment} characters."
            : results.Summary().Silences.Count >= MaxSilences ? $"A site has at most {MaxSilences} silences. End one first."
            : null;
        var silence = fault is null
            ? new Silence(Guid.NewGuid().ToString("N"), Now, Now + length, wanted!.Alert, wanted.Asset is null ? null : results.Asset(wanted.Asset).Name, wanted.Comment)
            : throw new BadHttpRequestException(fault);
        return await ForwardAsync(results, silence, Views.Silence(silence), request);
    }

    private Task<object> EndSilenceAsync(SiteResults results, string id, HttpRequest request)
    {
        var silence = results.Summary().Silences.Find(silence => silence.Id == id) ?? throw new BadHttpRequestException("There is no such silence.", StatusCodes.Status404NotFound);
        var now = Now;
        var ended = silence with { Time = now, Until = now };
        return ForwardAsync(results, ended, Views.Silence(ended), request);
    }

    private async Task<object> ForwardAsync(SiteResults results, Message command, object answer, HttpRequest request)
    {
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(request.HttpContext.RequestAborted);
        limit.CancelAfter(Patience);
        try
        {
            await submit(results.Site.Name, command, limit.Token);
            return TypedResults.Json(answer, Views.Json, statusCode: StatusCodes.Status202Accepted);
        }
        catch (OperationCanceledException)
        {
            return Refuse(StatusCodes.Status503ServiceUnavailable, "Ingest did not take the command in time. It may not have taken effect; look, and send it again.");
        }
    }

    private sealed record SilenceRequest(string? For, string? Alert, string? Asset, string? Comment);
}

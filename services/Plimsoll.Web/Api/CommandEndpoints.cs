using System.Text.Json;
using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Routing;
using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Assets;
using Plimsoll.Publish;
using Plimsoll.Publish.Results;
using Plimsoll.Web.Serving;
using static Plimsoll.Web.Api.ApiAnswers;

namespace Plimsoll.Web.Api;

/// <summary>Operators' commands, which the API forwards to Ingest. Each does no harm if it arrives twice.</summary>
/// <param name="store">The stored results of the sites that this process publishes.</param>
/// <param name="clock">Gives the time of each command.</param>
/// <param name="submit">Puts a command into a site's stream.</param>
/// <param name="tellPublish">Hands a command to this process's Publish stage, however the stream stands.</param>
internal sealed class CommandEndpoints(
    ResultStore store,
    TimeProvider clock,
    Func<string, Message, CancellationToken, Task> submit,
    Func<string, Message, CancellationToken, Task> tellPublish
)
{
    private const string RepairExample = """{} or {"time": "2026-01-31"}""";
    private const string InspectionExample =
        """{"details": ["node1"], "method": "eddy_current", "found": "nothing"}, """
        + """{"sound": true} or {"defects": [{"depth": 2.4, "depth_cov": 0.05, "length": 50, "length_cov": 0.08}]}""";
    private const string EvidenceExample = """{"component": "pump", "state": "failed"}""";
    private const string CorrectionExample =
        """{"from": "2026-01-31T06:00Z", "to": "2026-01-31T17:00Z", "variables": ["hs"]}, or {"observations": [...]}""";
    private const string SilenceExample =
        """{"for": "4h", "alert": "storm", "asset": "jacket", "comment": "why"}; only "for" is required""";
    private const string AcknowledgementExample =
        """{"alert": "storm", "asset": "jacket", "comment": "crew is off"}, or {"episode": "..."}""";

    private static readonly TimeSpan LongestWaitForIngest = TimeSpan.FromSeconds(15);
    private static readonly JsonSerializerOptions Strict = new(PublishedJson.Options)
    {
        UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
    };

    private long Now => clock.GetUtcNow().ToUnixTimeSeconds();

    /// <summary>
    /// A page on another origin cannot send this content type without asking first, and it is never allowed.
    /// </summary>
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

    public void Map(IEndpointRouteBuilder routes)
    {
        var api = routes.MapGroup("/api/v1/sites/{site}");
        MapRecord<WorkRequest>(api, "repairs", RepairExample, (asset, body, now) =>
            [AssetCommands.Repair(asset, body, now)]
        );
        MapRecord<WorkRequest>(api, "inspections", InspectionExample, AssetCommands.Inspection);
        MapRecord<EvidenceRequest>(api, "evidence", EvidenceExample, (asset, body, now) =>
            [AssetCommands.Evidence(asset, body, now)]
        );
        api.MapPost("/assets/{asset}/repairs/retractions", (string site, string asset, HttpRequest request) =>
            AnswerAsync(() => UndoRepairAsync(site, asset, request))
        );
        api.MapPost("/assets/{asset}/inspections/retractions", (string site, string asset, HttpRequest request) =>
            AnswerAsync(() => UndoInspectionAsync(site, asset, request))
        );
        api.MapPost("/corrections", (string site, HttpRequest request) =>
                AnswerAsync(() => CorrectAsync(site, request))
            )
            .WithMetadata(new RequestSizeLimitAttribute(CorrectionCommands.MaxBytes));
        api.MapPost("/silences", (string site, HttpRequest request) =>
            AnswerAsync(() => BeginSilenceAsync(site, request))
        );
        api.MapPost("/acknowledgements", (string site, HttpRequest request) =>
            AnswerAsync(() => AcknowledgeAsync(site, request))
        );
        api.MapDelete("/silences/{id}", (string site, string id, HttpRequest request) =>
            AnswerAsync(() => EndSilenceAsync(site, id, request))
        );
    }

    /// <returns>Null if the body is not such a value. An empty body is an empty object.</returns>
    private static async Task<T?> ReadBodyAsync<T>(HttpRequest request)
        where T : class
    {
        RequireJson(request);
        using var reader = new StreamReader(request.Body);
        var text = await reader.ReadToEndAsync(request.HttpContext.RequestAborted);
        try
        {
            return JsonSerializer.Deserialize<T>(string.IsNullOrWhiteSpace(text) ? "{}" : text, Strict);
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private static BadHttpRequestException BadBody(string example) => new($"The body must be JSON such as {example}.");

    private void MapRecord<T>(
        RouteGroupBuilder api,
        string route,
        string example,
        Func<Asset, T, long, Message[]> makeCommands
    )
        where T : class
    {
        api.MapPost($"/assets/{{asset}}/{route}", (string site, string asset, HttpRequest request) =>
            AnswerAsync(() => RecordAsync(site, asset, request))
        );

        async Task<object> RecordAsync(string site, string asset, HttpRequest request)
        {
            var results = store.Site(site);
            var body = await ReadBodyAsync<T>(request);
            var commands = makeCommands(results.Asset(asset), body ?? throw BadBody(example), Now);
            var time = commands[^1] switch
            {
                Repair repair => repair.Time,
                Inspection inspection => inspection.Time,
                _ => Now,
            };
            return await ForwardAsync(results, commands, new { Asset = asset, Time = IsoTime.Format(time) }, request);
        }
    }

    private async Task<object> UndoRepairAsync(string site, string asset, HttpRequest request)
    {
        var results = store.Site(site);
        var body = await ReadBodyAsync<UndoRequest>(request) ?? throw BadBody(RepairExample);
        var undone = AssetCommands.UndoRepair(results.Asset(asset), results.RecordsOf(asset), body, Now);
        var answer = new { Asset = asset, Time = IsoTime.Format(undone.Repair.Time) };
        return await ForwardAsync(results, [undone], answer, request);
    }

    private async Task<object> UndoInspectionAsync(string site, string asset, HttpRequest request)
    {
        var results = store.Site(site);
        var body = await ReadBodyAsync<UndoInspectionRequest>(request) ?? throw BadBody(RepairExample);
        var undone = DetailCommands.Undo(results.Asset(asset), results.RecordsOf(asset), body);
        var answer = new { Asset = asset, Time = IsoTime.Format(undone.Time) };
        return await ForwardAsync(results, [undone], answer, request);
    }

    private async Task<object> CorrectAsync(string site, HttpRequest request)
    {
        var results = store.Site(site);
        var body = await ReadBodyAsync<CorrectionRequest>(request) ?? throw BadBody(CorrectionExample);
        var correction = CorrectionCommands.Make(results.Site, body, Now);
        var answer = new CorrectionAnswer(
            IsoTime.Format(correction.From),
            IsoTime.Format(correction.To),
            Array.ConvertAll(correction.Variables, results.Site.NameOf),
            correction.Replacements.Length,
            results.CountSteps(correction.From, correction.To)
        );
        return await ForwardAsync(results, [correction], answer, request);
    }

    private async Task<object> BeginSilenceAsync(string site, HttpRequest request)
    {
        var results = store.Site(site);
        var body = await ReadBodyAsync<SilenceRequest>(request) ?? throw BadBody(SilenceExample);
        var silence = SilenceCommands.Begin(results, body, Now);
        return await ForwardAsync(results, [silence], Views.Silence(silence), request);
    }

    private Task<object> EndSilenceAsync(string site, string id, HttpRequest request)
    {
        var results = store.Site(site);
        var ended = SilenceCommands.End(results, id, Now);
        return ForwardAsync(results, [ended], Views.Silence(ended), request);
    }

    // Publish is told directly, since the stream may be parked. Ingest logs it too, so that it outlives a rebuild. An
    // alert about the service is not in that log, and may be about Ingest itself.
    private async Task<object> AcknowledgeAsync(string site, HttpRequest request)
    {
        var results = store.Site(site);
        var body = await ReadBodyAsync<AcknowledgementRequest>(request) ?? throw BadBody(AcknowledgementExample);
        var alerts = AcknowledgementCommands.Find(results, body);
        var who = request.HttpContext.Features.GetRequiredFeature<Caller>().Name;
        var toLog = new List<Message>();
        foreach (var alert in alerts)
        {
            var acknowledgement = new Acknowledgement(alert.Id, Now, who, body.Comment);
            await tellPublish(results.Site.Name, acknowledgement, request.HttpContext.RequestAborted);
            if (!ServiceAlerts.Includes(alert))
            {
                toLog.Add(acknowledgement);
            }
        }

        var named = alerts.Select(alert => new AcknowledgedAlert(alert.Id, alert.Name, alert.Asset));
        return await ForwardAsync(results, [.. toLog], new AcknowledgementAnswer([.. named]), request);
    }

    private async Task<object> ForwardAsync(SiteResults results, Message[] commands, object answer, HttpRequest request)
    {
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(request.HttpContext.RequestAborted);
        limit.CancelAfter(LongestWaitForIngest);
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
}

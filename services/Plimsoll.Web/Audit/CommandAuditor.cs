using System.Text;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;
using Plimsoll.Streaming.Logging;
using Plimsoll.Web.Api;
using Plimsoll.Web.Serving;

namespace Plimsoll.Web.Audit;

/// <summary>
/// Writes down every command before its route sees it, so that none takes effect without a trace. It knows no
/// route by name, and so covers any that is added.
/// </summary>
internal sealed class CommandAuditor(AuditTrail trail, TimeProvider clock, ILogger log)
{
    private const int LongestKeptBody = GuardedServer.MaxRequestBytes;

    public async Task AuditAsync(HttpContext context, RequestDelegate next)
    {
        // A push has a token of its own and no caller. It is data, which Ingest logs.
        var request = context.Request;
        var caller = context.Features.Get<Caller>();
        if (caller is null || !AccessGuard.IsCommand(request))
        {
            await next(context);
            return;
        }

        var site = trail.SiteOf(context);
        var time = clock.GetUtcNow().ToUnixTimeSeconds();
        var body = await KeepBodyAsync(request);
        var command = new CommandRecord(
            Guid.NewGuid().ToString("N"),
            caller.Name,
            request.Method,
            request.Path.Value!,
            body
        );
        if (!trail.TryAppend(site, time, command))
        {
            const string Refusal = "The audit trail cannot be written, so the command was not taken. The log says why.";
            await ApiAnswers.Refuse(StatusCodes.Status503ServiceUnavailable, Refusal).ExecuteAsync(context);
            return;
        }

        var answer = await HoldAnswerAsync(context, next);
        var status = context.Response.StatusCode;
        trail.TryAppend(site, time, command with { Status = status, Answer = KeptText(answer) });
        log.Write(
            LogLevel.Information,
            AuditTrail.Topic,
            $"{caller.Name}: {request.Method} {request.Path} was answered with {status}.",
            site
        );
        await context.Response.Body.WriteAsync(answer, context.RequestAborted);
    }

    private static async Task<string> KeepBodyAsync(HttpRequest request)
    {
        var body = new MemoryStream();
        await request.Body.CopyToAsync(body, request.HttpContext.RequestAborted);
        body.Position = 0;
        request.Body = body;
        return KeptText(body.ToArray());
    }

    private static async Task<byte[]> HoldAnswerAsync(HttpContext context, RequestDelegate next)
    {
        var toClient = context.Response.Body;
        using var held = new MemoryStream();
        context.Response.Body = held;
        try
        {
            await next(context);
            await context.Response.BodyWriter.FlushAsync(CancellationToken.None);
        }
        finally
        {
            context.Response.Body = toClient;
        }

        return held.ToArray();
    }

    private static string KeptText(byte[] body) =>
        body.Length <= LongestKeptBody
            ? Encoding.UTF8.GetString(body)
            : $"{Encoding.UTF8.GetString(body, 0, LongestKeptBody)}... ({body.Length} bytes in all)";
}

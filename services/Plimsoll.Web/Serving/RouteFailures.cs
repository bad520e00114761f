using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.Extensions.Logging;
using Plimsoll.Streaming.Logging;
using Plimsoll.Web.Api;

namespace Plimsoll.Web.Serving;

/// <summary>Logs an exception that a route throws, and answers with a JSON error that gives no details away.</summary>
internal sealed class RouteFailures(ILogger log)
{
    /// <summary>The log's topic for the web server.</summary>
    public const string Topic = "web";

    public async Task CatchAsync(HttpContext context, RequestDelegate next)
    {
        try
        {
            await next(context);
        }
        catch (Exception error) when (CanAnswer(context))
        {
            context.Response.Clear();
            context.Response.Headers.XContentTypeOptions = "nosniff";
            await Report(context.Request, error).ExecuteAsync(context);
        }
    }

    // Otherwise the exception is left to Kestrel, which cuts the connection, and logs it unless the client has left.
    private static bool CanAnswer(HttpContext context) =>
        !context.Response.HasStarted && !context.RequestAborted.IsCancellationRequested;

    private JsonHttpResult<ErrorBody> Report(HttpRequest request, Exception error)
    {
        if (error is BadHttpRequestException clientsFault)
        {
            return ApiAnswers.Refuse(clientsFault.StatusCode, clientsFault.Message);
        }

        // The query is left out, because a client may have put a secret in it.
        log.Write(LogLevel.Error, Topic, LogText.WithoutSecrets($"{request.Method} {request.Path} failed: {error}"));
        return ApiAnswers.Refuse(
            StatusCodes.Status500InternalServerError,
            "The server failed to answer this request. Its log says why."
        );
    }
}

using System.Net;
using Microsoft.AspNetCore.Http;
using Plimsoll.Common;
using Plimsoll.Web.Api;

namespace Plimsoll.Web.Serving;

/// <summary>
/// Who may use the server: anyone on this machine or, when tokens are set, those who hold one. Whatever is not a
/// question is a command, so a new route is closed to a token that only reads.
/// </summary>
internal sealed class AccessGuard
{
    public const string HealthPath = "/healthz";
    public const string ReadyPath = "/readyz";

    private readonly AccessTokens tokens;

    /// <exception cref="BadInputException">An address reaches beyond this machine without a token.</exception>
    public AccessGuard(IEnumerable<ListenAddress> addresses, AccessTokens tokens)
    {
        if (tokens.IsEmpty && addresses.FirstOrDefault(address => !address.IsLoopback) is { } open)
        {
            throw new BadInputException(
                $"{open} can be reached from other machines. Set {AccessTokens.SingleVariable} to a secret, "
                    + "which they must then present, or listen on 127.0.0.1, [::1] or localhost."
            );
        }

        this.tokens = tokens;
    }

    /// <summary>
    /// Is told of each command that is turned away: its request, its caller and the status of the answer.
    /// </summary>
    public Action<HttpContext, Caller, int>? CommandRefused { get; init; }

    public static bool IsCommand(HttpRequest request) =>
        !HttpMethods.IsGet(request.Method) && !HttpMethods.IsHead(request.Method);

    public Task GuardAsync(HttpContext context, RequestDelegate next)
    {
        context.Response.Headers.XContentTypeOptions = "nosniff";
        var isProbe = context.Request.Path.Value is HealthPath or ReadyPath;
        var checksOwnToken = context.GetEndpoint()?.Metadata.GetMetadata<OwnToken>() is not null;
        if (isProbe || checksOwnToken)
        {
            return next(context);
        }

        if (Identify(context.Request) is not { } caller)
        {
            if (IsCommand(context.Request))
            {
                var status = tokens.IsEmpty ? StatusCodes.Status403Forbidden : StatusCodes.Status401Unauthorized;
                CommandRefused?.Invoke(context, Caller.Stranger, status);
            }

            return RefuseStrangerAsync(context);
        }

        if (IsCommand(context.Request) && !caller.MayOperate)
        {
            CommandRefused?.Invoke(context, caller, StatusCodes.Status403Forbidden);
            var refusal = $"The token of {caller.Name} can only read. A command needs one that can operate.";
            return ApiAnswers.Refuse(StatusCodes.Status403Forbidden, refusal).ExecuteAsync(context);
        }

        context.Features.Set(caller);
        return next(context);
    }

    private Caller? Identify(HttpRequest request)
    {
        if (!tokens.IsEmpty)
        {
            return tokens.Identify(request);
        }

        // Without a token the host's name is checked. Otherwise any web page could reach the server, by pointing its
        // own name at 127.0.0.1.
        var host = request.Host.Host;
        var isLoopbackAddress = IPAddress.TryParse(host, out var address) && IPAddress.IsLoopback(address);
        return isLoopbackAddress || ListenAddress.IsLocalhost(host) ? Caller.Local : null;
    }

    private Task RefuseStrangerAsync(HttpContext context)
    {
        if (tokens.IsEmpty)
        {
            const string Advice =
                $"Use localhost or 127.0.0.1, or start Plimsoll with {AccessTokens.SingleVariable} set.";
            return ApiAnswers.Refuse(StatusCodes.Status403Forbidden, Advice).ExecuteAsync(context);
        }

        context.Response.Headers.WWWAuthenticate = "Basic realm=\"Plimsoll: any name, and the token as the password\"";
        var refusal = ApiAnswers.Refuse(
            StatusCodes.Status401Unauthorized,
            "Send the header 'Authorization: Bearer TOKEN'."
        );
        return refusal.ExecuteAsync(context);
    }

    /// <summary>Marks a route that checks a token of its own.</summary>
    internal sealed class OwnToken;
}

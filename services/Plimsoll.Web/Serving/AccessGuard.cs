using System.Net;
using Microsoft.AspNetCore.Http;
using Plimsoll.Common;
using Plimsoll.Feeds.Text;

namespace Plimsoll.Web.Serving;

/// <summary>Who may use the server: anyone on this machine or, when a token is set, those who hold it.</summary>
internal sealed class AccessGuard
{
    public const string TokenVariable = "PLIMSOLL_TOKEN";
    public const string HealthPath = "/healthz";
    public const string ReadyPath = "/readyz";

    private readonly Token? requiredToken;

    /// <exception cref="BadInputException">
    /// An address is malformed, or reaches beyond this machine without a token.
    /// </exception>
    public AccessGuard(string urls, string? token)
    {
        Urls = urls.Split([';', ','], StringSplitOptions.TrimEntries);
        var hasToken = !string.IsNullOrEmpty(token);
        foreach (var url in Urls)
        {
            if (!IsLoopback(ParseHost(url)) && !hasToken)
            {
                throw new BadInputException(
                    $"{url} can be reached from other machines. "
                        + $"Set {TokenVariable} to a secret, which they must then present."
                );
            }
        }

        requiredToken = hasToken ? new Token(TokenVariable, token) : null;
    }

    /// <summary>The addresses to listen on.</summary>
    public string[] Urls { get; }

    public Task GuardAsync(HttpContext context, RequestDelegate next)
    {
        var response = context.Response;
        response.Headers.XContentTypeOptions = "nosniff";
        if (IsAllowed(context))
        {
            return next(context);
        }

        if (requiredToken is null)
        {
            response.StatusCode = StatusCodes.Status403Forbidden;
            return response.WriteAsJsonAsync(
                new { error = $"Use localhost or 127.0.0.1, or start Plimsoll with {TokenVariable} set." }
            );
        }

        response.StatusCode = StatusCodes.Status401Unauthorized;
        response.Headers.WWWAuthenticate = "Basic realm=\"Plimsoll: any name, and the token as the password\"";
        return response.WriteAsJsonAsync(new { error = "Send the header 'Authorization: Bearer TOKEN'." });
    }

    private bool IsAllowed(HttpContext context)
    {
        var isProbe = context.Request.Path.Value is HealthPath or ReadyPath;
        var checksOwnToken = context.GetEndpoint()?.Metadata.GetMetadata<OwnToken>() is not null;
        if (isProbe || checksOwnToken)
        {
            return true;
        }

        // Without a token the host's name is checked. Otherwise any web page could reach the server, by pointing its
        // own name at 127.0.0.1.
        return requiredToken?.IsPresentedBy(context.Request) ?? IsLoopback(context.Request.Host.Host);
    }

    private static string ParseHost(string url)
    {
        // Kestrel takes * and + for every address of the machine, but Uri takes neither.
        var withoutWildcard = url.Replace("//*", "//0.0.0.0").Replace("//+", "//0.0.0.0");
        Uri.TryCreate(withoutWildcard, UriKind.Absolute, out var address);
        if (address is not { Scheme: "http", PathAndQuery: "/" })
        {
            throw new BadInputException(
                $"--urls has '{TextFile.Excerpt(url)}', but takes addresses such as http://127.0.0.1:5080. "
                    + "For https, put a proxy in front."
            );
        }

        return address.Host;
    }

    private static bool IsLoopback(string host) =>
        host.Equals("localhost", StringComparison.OrdinalIgnoreCase)
        || (IPAddress.TryParse(host, out var address) && IPAddress.IsLoopback(address));

    /// <summary>Marks a route that checks a token of its own.</summary>
    internal sealed class OwnToken;
}

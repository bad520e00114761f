using System.Net;
using Microsoft.AspNetCore.Http;
using Plimsoll.Common;
using Plimsoll.Feeds.Text;

namespace Plimsoll.Hosting;

/// <summary>Who may use the server: anyone on this machine, or with a token set, those who hold it.</summary>
internal sealed class Access
{
    public const string TokenVariable = "PLIMSOLL_TOKEN";
    public const string HealthPath = "/healthz";
    public const string ReadyPath = "/readyz";

    private readonly Token? required;

    /// <exception cref="BadInputException">An address is malformed, or reaches beyond this machine without a token.</exception>
    public Access(string urls, string? token)
    {
        Urls = urls.Split([';', ','], StringSplitOptions.TrimEntries);
        foreach (var url in Urls)
        {
            if (
                !Uri.TryCreate(
                    url.Replace("//*", "//0.0.0.0").Replace("//+", "//0.0.0.0"),
                    UriKind.Absolute,
                    out var address
                ) || address is not { Scheme: "http", PathAndQuery: "/" }
            )
            {
                throw new BadInputException(
                    $"--urls has '{TextFile.Excerpt(url)}', but takes addresses such as http://127.0.0.1:5080. For https, put a proxy in front."
                );
            }

            if (!IsLoopback(address.Host) && string.IsNullOrEmpty(token))
            {
                throw new BadInputException(
                    $"{url} can be reached from other machines. Set {TokenVariable} to a secret, which they must then present."
                );
            }
        }

        required = string.IsNullOrEmpty(token) ? null : new Token(TokenVariable, token);
    }

    public string[] Urls { get; }

    public Task GuardAsync(HttpContext context, RequestDelegate next)
    {
        context.Response.Headers.XContentTypeOptions = "nosniff";

        // Without a token the host's name is checked, or any web page could reach us by pointing its own name at 127.0.0.1.
        if (
            context.Request.Path.Value is HealthPath or ReadyPath
            || context.GetEndpoint()?.Metadata.GetMetadata<OwnToken>() is not null
            || (required is null ? IsLoopback(context.Request.Host.Host) : required.IsPresentedBy(context.Request))
        )
        {
            return next(context);
        }

        context.Response.StatusCode = required is null
            ? StatusCodes.Status403Forbidden
            : StatusCodes.Status401Unauthorized;
        context.Response.Headers.WWWAuthenticate = required is null
            ? default
            : "Basic realm=\"Plimsoll: any name, and the token as the password\"";
        return context.Response.WriteAsJsonAsync(
            new
            {
                error = required is null
                    ? $"Use localhost or 127.0.0.1, or start Plimsoll with {TokenVariable} set."
                    : "Send the header 'Authorization: Bearer TOKEN'.",
            }
        );
    }

    private static bool IsLoopback(string host) =>
        host.Equals("localhost", StringComparison.OrdinalIgnoreCase)
        || (IPAddress.TryParse(host, out var address) && IPAddress.IsLoopback(address));

    /// <summary>Marks a route that checks a token of its own.</summary>
    internal sealed class OwnToken;
}

using System.Net;
using System.Net.Http.Headers;
using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Http;
using Plimsoll.Feeds;
using Plimsoll.Feeds.Text;

namespace Plimsoll.Hosting;

/// <summary>Who may use the server: anyone on this machine, or with a token set, those who hold it.</summary>
internal sealed class Access
{
    public const string TokenVariable = "PLIMSOLL_TOKEN";
    public const string HealthPath = "/healthz";
    public const string ReadyPath = "/readyz";

    private const int ShortestToken = 16;

    private readonly byte[]? tokenHash;

    /// <exception cref="BadInputException">An address is malformed, or reaches beyond this machine without a token.</exception>
    public Access(string urls, string? token)
    {
        Urls = urls.Split([';', ','], StringSplitOptions.TrimEntries);
        foreach (var url in Urls)
        {
            if (!Uri.TryCreate(url.Replace("//*", "//0.0.0.0").Replace("//+", "//0.0.0.0"), UriKind.Absolute, out var address) || address is not { Scheme: "http", PathAndQuery: "/" })
            {
                throw new BadInputException($"--urls has '{TextFile.Excerpt(url)}', but takes addresses such as http://127.0.0.1:5080. For https, put a proxy in front.");
            }

            if (!IsLoopback(address.Host) && string.IsNullOrEmpty(token))
            {
                throw new BadInputException($"{url} can be reached from other machines. Set {TokenVariable} to a secret, which they must then present.");
            }
        }

        tokenHash = string.IsNullOrEmpty(token) ? null
            : token.Length >= ShortestToken ? SHA256.HashData(Encoding.UTF8.GetBytes(token))
            : throw new BadInputException($"{TokenVariable} must have at least {ShortestToken} characters.");
    }

    public string[] Urls { get; }

    public Task GuardAsync(HttpContext context, RequestDelegate next)
    {
        context.Response.Headers.XContentTypeOptions = "nosniff";

        // Without a token the host's name is checked, or any web page could reach us by pointing its own name at 127.0.0.1.
        if (context.Request.Path.Value is HealthPath or ReadyPath || (tokenHash is null ? IsLoopback(context.Request.Host.Host) : Presents(context.Request)))
        {
            return next(context);
        }

        context.Response.StatusCode = tokenHash is null ? StatusCodes.Status403Forbidden : StatusCodes.Status401Unauthorized;
        context.Response.Headers.WWWAuthenticate = tokenHash is null ? default : "Basic realm=\"Plimsoll: any name, and the token as the password\"";
        return context.Response.WriteAsJsonAsync(new
        {
            error = tokenHash is null ? $"Use localhost or 127.0.0.1, or start Plimsoll with {TokenVariable} set." : "Send the header 'Authorization: Bearer TOKEN'.",
        });
    }

    private static bool IsLoopback(string host) =>
        host.Equals("localhost", StringComparison.OrdinalIgnoreCase) || (IPAddress.TryParse(host, out var address) && IPAddress.IsLoopback(address));

    private bool Presents(HttpRequest request)
    {
        if (!AuthenticationHeaderValue.TryParse(request.Headers.Authorization, out var header) || header.Parameter is not { } secret)
        {
            return false;
        }

        var decoded = new byte[secret.Length];
        if (header.Scheme.Equals("Basic", StringComparison.OrdinalIgnoreCase) && Convert.TryFromBase64String(secret, decoded, out var length))
        {
            secret = Encoding.UTF8.GetString(decoded, 0, length).Split(':', 2)[^1];
        }

        return CryptographicOperations.FixedTimeEquals(SHA256.HashData(Encoding.UTF8.GetBytes(secret)), tokenHash);
    }
}

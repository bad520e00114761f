using System.Net.Http.Headers;
using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Http;
using Plimsoll.Common;

namespace Plimsoll.Hosting;

/// <summary>A secret that a request must present, as a bearer token or as the password of any name.</summary>
internal sealed class Token
{
    private const int Shortest = 16;

    private readonly byte[] hash;

    /// <exception cref="BadInputException">The variable holds too short a secret, or none.</exception>
    public Token(string variable, string? secret) =>
        hash =
            secret?.Length >= Shortest
                ? SHA256.HashData(Encoding.UTF8.GetBytes(secret))
                : throw new BadInputException($"{variable} must be set to a secret of at least {Shortest} characters.");

    public bool IsPresentedBy(HttpRequest request)
    {
        if (
            !AuthenticationHeaderValue.TryParse(request.Headers.Authorization, out var header)
            || header.Parameter is not { } secret
        )
        {
            return false;
        }

        var decoded = new byte[secret.Length];
        if (
            header.Scheme.Equals("Basic", StringComparison.OrdinalIgnoreCase)
            && Convert.TryFromBase64String(secret, decoded, out var length)
        )
        {
            secret = Encoding.UTF8.GetString(decoded, 0, length).Split(':', 2)[^1];
        }

        return CryptographicOperations.FixedTimeEquals(SHA256.HashData(Encoding.UTF8.GetBytes(secret)), hash);
    }
}

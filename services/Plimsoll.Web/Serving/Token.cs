using System.Net.Http.Headers;
using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Http;
using Plimsoll.Common;

namespace Plimsoll.Web.Serving;

/// <summary>A secret that a request must present, as a bearer token or as the password of any name.</summary>
internal sealed class Token
{
    private const int LeastLength = 16;

    // Hashes all have one length, so the time that a comparison takes tells nothing of the secret's length.
    private readonly byte[] hash;

    /// <param name="variable">Where the secret came from, for the error.</param>
    /// <param name="secret">
    /// The secret. Spaces and line breaks around it are dropped, as they are from a header.
    /// </param>
    /// <exception cref="BadInputException">The variable holds too short a secret, or none.</exception>
    public Token(string variable, string? secret)
    {
        secret = secret?.Trim();
        if (secret is null || secret.Length < LeastLength)
        {
            throw new BadInputException($"{variable} must be set to a secret of at least {LeastLength} characters.");
        }

        hash = Hash(secret);
    }

    public bool IsPresentedBy(HttpRequest request) =>
        SecretIn(request) is { } secret && CryptographicOperations.FixedTimeEquals(Hash(secret.Trim()), hash);

    public bool IsSameAs(Token other) => hash.AsSpan().SequenceEqual(other.hash);

    private static string? SecretIn(HttpRequest request)
    {
        if (!AuthenticationHeaderValue.TryParse(request.Headers.Authorization, out var header))
        {
            return null;
        }

        var isBasic = header.Scheme.Equals("Basic", StringComparison.OrdinalIgnoreCase);
        if (!isBasic || header.Parameter is null)
        {
            return header.Parameter;
        }

        var decoded = new byte[header.Parameter.Length];
        if (!Convert.TryFromBase64String(header.Parameter, decoded, out var length))
        {
            return header.Parameter;
        }

        var nameAndPassword = Encoding.UTF8.GetString(decoded, 0, length);
        return nameAndPassword.Split(':', 2)[^1];
    }

    private static byte[] Hash(string secret) => SHA256.HashData(Encoding.UTF8.GetBytes(secret));
}

using System.Security.Cryptography;
using System.Text;
using Plimsoll.Common;

namespace Plimsoll.Publish.Hooks;

/// <summary>Signatures of the Standard Webhooks specification.</summary>
internal sealed class WebhookSigner
{
    private const string Prefix = "whsec_";
    private const int ShortestKey = 16;

    private readonly byte[][] keys;

    /// <param name="variable">The name of the variable that held the secrets, for the error.</param>
    /// <param name="secrets">One secret, or while one is being replaced two, separated by a space.</param>
    /// <exception cref="BadInputException">A secret is malformed.</exception>
    public WebhookSigner(string variable, string secrets) =>
        keys = Array.ConvertAll(secrets.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries), secret =>
        {
            var key = new byte[secret.Length];
            return
                Convert.TryFromBase64String(
                    secret.StartsWith(Prefix, StringComparison.Ordinal) ? secret[Prefix.Length..] : secret,
                    key,
                    out var length
                )
                && length >= ShortestKey
                ? key[..length]
                : throw new BadInputException(
                    $"{variable} must be '{Prefix}' and then random bytes in base64, at least {ShortestKey} of them, as from 'openssl rand -base64 32'."
                );
        });

    public string Sign(string id, long timestamp, byte[] body)
    {
        byte[] signed = [.. Encoding.UTF8.GetBytes($"{id}.{timestamp}."), .. body];
        return string.Join(' ', keys.Select(key => $"v1,{Convert.ToBase64String(HMACSHA256.HashData(key, signed))}"));
    }
}

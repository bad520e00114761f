using System.Security.Cryptography;
using System.Text;
using Plimsoll.Common;

namespace Plimsoll.Publish.Hooks;

/// <summary>Signatures of the Standard Webhooks specification.</summary>
internal sealed class WebhookSigner
{
    private const string SecretPrefix = "whsec_";
    private const int LeastKeyBytes = 16;

    private readonly byte[][] keys;

    /// <param name="variable">The name of the variable that held the secrets, for the error.</param>
    /// <param name="secrets">One secret, or two separated by a space while one is being replaced.</param>
    /// <exception cref="BadInputException">A secret is malformed.</exception>
    public WebhookSigner(string variable, string secrets)
    {
        // No separator means any white space.
        var each = secrets.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        keys = Array.ConvertAll(each, secret => DecodeKey(variable, secret));
    }

    /// <summary>The value of the signature header: a signature by each key.</summary>
    public string Sign(string id, long timestamp, byte[] body)
    {
        byte[] signed = [.. Encoding.UTF8.GetBytes($"{id}.{timestamp}."), .. body];
        var signatures = keys.Select(key => Convert.ToBase64String(HMACSHA256.HashData(key, signed)));
        return string.Join(' ', signatures.Select(signature => $"v1,{signature}"));
    }

    private static byte[] DecodeKey(string variable, string secret)
    {
        var base64 = secret.StartsWith(SecretPrefix, StringComparison.Ordinal) ? secret[SecretPrefix.Length..] : secret;
        var key = new byte[secret.Length];
        if (!Convert.TryFromBase64String(base64, key, out var length) || length < LeastKeyBytes)
        {
            throw new BadInputException(
                $"{variable} must be '{SecretPrefix}' and then random bytes in base64, "
                    + $"at least {LeastKeyBytes} of them, as from 'openssl rand -base64 32'."
            );
        }

        return key[..length];
    }
}

using System.Security.Cryptography;
using System.Text;

namespace Plimsoll.Common;

/// <summary>Hashes that are the same in every process and release, which string.GetHashCode is not.</summary>
internal static class Digest
{
    public static string Of(string text) => Convert.ToHexStringLower(Hash(text), 0, 12);

    /// <summary>A number from 0 to below <paramref name="count"/>.</summary>
    public static int Bucket(string text, int count) =>
        (int)(System.Buffers.Binary.BinaryPrimitives.ReadUInt32BigEndian(Hash(text)) % count);

    private static byte[] Hash(string text) => SHA256.HashData(Encoding.UTF8.GetBytes(text));
}

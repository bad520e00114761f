using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text;

namespace Plimsoll.Common;

/// <summary>Hashes that are the same in every process and release, which string.GetHashCode is not.</summary>
internal static class Digest
{
    // 96 bits are short enough to show as an id, and too many to collide by chance. Stored data depends on this number.
    private const int ShownBytes = 12;

    /// <summary>The start of a text's SHA-256, in hexadecimal.</summary>
    public static string ShortHash(string text) => Convert.ToHexStringLower(Hash(text), 0, ShownBytes);

    /// <summary>A number from 0 to below <paramref name="count"/>.</summary>
    public static int Bucket(string text, int count) => (int)(BinaryPrimitives.ReadUInt32BigEndian(Hash(text)) % count);

    private static byte[] Hash(string text) => SHA256.HashData(Encoding.UTF8.GetBytes(text));
}

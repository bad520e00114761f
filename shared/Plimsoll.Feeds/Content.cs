using System.Buffers;
using System.IO.Compression;
using Plimsoll.Common;

namespace Plimsoll.Feeds;

/// <summary>The bytes of a file, unpacked if they were gzipped, and never more than a limit.</summary>
internal static class Content
{
    /// <exception cref="BadInputException">It cannot be opened, or holds more than <paramref name="maxBytes"/>.</exception>
    public static ArraySegment<byte> Read(string path, int maxBytes)
    {
        try
        {
            using var stream = new FileStream(
                path,
                FileMode.Open,
                FileAccess.Read,
                FileShare.ReadWrite | FileShare.Delete,
                bufferSize: 0
            );
            return Read(path, stream, maxBytes);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new BadInputException(
                Directory.Exists(path) ? $"{path}: this is a folder. Name the files in it."
                : error is FileNotFoundException or DirectoryNotFoundException or ArgumentException
                    ? $"{path}: no such file. Check the path."
                : $"{path}: cannot be read: {error.Message}"
            );
        }
    }

    /// <exception cref="BadInputException">It is damaged, or holds more than <paramref name="maxBytes"/>.</exception>
    public static ArraySegment<byte> Read(string name, Stream content, int maxBytes)
    {
        var bytes = ReadAll(name, content, maxBytes);

        // A web server may compress a .gz file once more.
        for (var layer = 0; layer < 2 && bytes is [0x1F, 0x8B, ..]; layer++)
        {
            try
            {
                using var unpacked = new GZipStream(bytes.AsStream(), CompressionMode.Decompress);
                bytes = ReadAll(name, unpacked, maxBytes);
            }
            catch (InvalidDataException)
            {
                throw new BadInputException($"{name}: the gzip data is damaged or cut short. Download the file again.");
            }
        }

        return bytes;
    }

    /// <summary>Lets the next file use the same memory: fresh pages cost as much as the reading.</summary>
    /// <param name="bytes">What <see cref="Read(string, int)"/> gave. Nothing may use it afterwards.</param>
    public static void Release(ArraySegment<byte> bytes) => ArrayPool<byte>.Shared.Return(bytes.Array!);

    public static MemoryStream AsStream(this ArraySegment<byte> bytes) =>
        new(bytes.Array!, bytes.Offset, bytes.Count, writable: false);

    public static BadInputException TooLarge(string name, int maxBytes) =>
        new($"{name}: it holds more than the limit of {maxBytes >> 20} MiB. Split it.");

    private static ArraySegment<byte> ReadAll(string name, Stream stream, int maxBytes)
    {
        var known = stream.CanSeek ? stream.Length - stream.Position : 0;
        var buffer = ArrayPool<byte>.Shared.Rent(
            known > maxBytes ? throw TooLarge(name, maxBytes) : (int)Math.Max(known + 1, 1 << 16)
        );
        var count = 0;
        while (stream.Read(buffer, count, buffer.Length - count) is > 0 and var read)
        {
            if ((count += read) > maxBytes)
            {
                throw TooLarge(name, maxBytes);
            }

            if (count == buffer.Length)
            {
                var larger = ArrayPool<byte>.Shared.Rent((int)Math.Min(maxBytes + 1L, 4L * count));
                buffer.CopyTo(larger, 0);
                buffer = larger;
            }
        }

        return new ArraySegment<byte>(buffer, 0, count);
    }
}

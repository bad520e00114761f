using System.Buffers;
using System.IO.Compression;
using Plimsoll.Common;

namespace Plimsoll.Feeds;

/// <summary>The bytes of a file, unpacked if they were gzipped, and never more than a limit.</summary>
internal static class FileBytes
{
    // A web server may compress a .gz file once more.
    private const int MostGzipLayers = 2;

    private const int SmallestBuffer = 1 << 16;
    private const long BufferGrowth = 4;

    /// <exception cref="BadInputException">The file cannot be opened, or is larger than the limit.</exception>
    public static ArraySegment<byte> Read(string path, int maxBytes) =>
        Open(path, stream => Read(path, stream, maxBytes));

    /// <summary>Opens a file for as long as it is read.</summary>
    /// <exception cref="BadInputException">The file cannot be opened or read.</exception>
    public static T Open<T>(string path, Func<Stream, T> read)
    {
        try
        {
            // A logger may be writing to the file, or about to replace it.
            const FileShare Sharing = FileShare.ReadWrite | FileShare.Delete;
            using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, Sharing, bufferSize: 0);
            return read(stream);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new BadInputException($"{path}: {WhyUnreadable(path, error)}");
        }
    }

    /// <exception cref="BadInputException">The content is damaged, or is larger than the limit.</exception>
    public static ArraySegment<byte> Read(string name, Stream content, int maxBytes)
    {
        var bytes = ReadAll(name, content, maxBytes);
        for (var layer = 0; layer < MostGzipLayers && FileSignatures.IsGzip(bytes); layer++)
        {
            bytes = Gunzip(name, bytes, maxBytes);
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

    private static string WhyUnreadable(string path, Exception error)
    {
        if (Directory.Exists(path))
        {
            return "this is a folder. Name the files in it.";
        }

        return error is FileNotFoundException or DirectoryNotFoundException or ArgumentException
            ? "no such file. Check the path."
            : $"cannot be read: {error.Message}";
    }

    private static ArraySegment<byte> Gunzip(string name, ArraySegment<byte> bytes, int maxBytes)
    {
        try
        {
            using var unpacked = new GZipStream(bytes.AsStream(), CompressionMode.Decompress);
            return ReadAll(name, unpacked, maxBytes);
        }
        catch (InvalidDataException)
        {
            throw new BadInputException($"{name}: the gzip data is damaged or cut short. Download the file again.");
        }
    }

    private static ArraySegment<byte> ReadAll(string name, Stream stream, int maxBytes)
    {
        var knownLength = stream.CanSeek ? stream.Length - stream.Position : 0;
        if (knownLength > maxBytes)
        {
            throw TooLarge(name, maxBytes);
        }

        // The spare byte lets the end be found without growing the buffer.
        var buffer = ArrayPool<byte>.Shared.Rent((int)Math.Max(knownLength + 1, SmallestBuffer));
        var count = 0;
        while (true)
        {
            var read = stream.Read(buffer, count, buffer.Length - count);
            if (read == 0)
            {
                return new ArraySegment<byte>(buffer, 0, count);
            }

            count += read;
            if (count > maxBytes)
            {
                throw TooLarge(name, maxBytes);
            }

            if (count == buffer.Length)
            {
                var larger = ArrayPool<byte>.Shared.Rent((int)Math.Min(maxBytes + 1L, BufferGrowth * count));
                buffer.CopyTo(larger, 0);
                buffer = larger;
            }
        }
    }
}

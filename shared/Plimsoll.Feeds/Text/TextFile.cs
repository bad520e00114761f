using System.IO.Compression;
using System.Text;

namespace Plimsoll.Feeds.Text;

/// <summary>The one place where bytes become text: gzip, byte-order marks, UTF-16 and legacy code pages are detected from the content.</summary>
/// <param name="Text">The content.</param>
/// <param name="Guessed">It was not Unicode, and was taken as Windows-1252.</param>
internal sealed record TextFile(string Text, bool Guessed)
{
    /// <exception cref="BadInputException">It cannot be opened, is empty or binary, or holds more than <paramref name="maxBytes"/>.</exception>
    public static TextFile Read(string path, int maxBytes)
    {
        try
        {
            using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            return Read(path, stream, maxBytes);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new BadInputException(
                Directory.Exists(path) ? $"{path}: this is a folder. Name the files in it."
                : error is FileNotFoundException or DirectoryNotFoundException or ArgumentException ? $"{path}: no such file. Check the path."
                : $"{path}: cannot be read: {error.Message}");
        }
    }

    /// <exception cref="BadInputException">It is empty or binary, or holds more than <paramref name="maxBytes"/>.</exception>
    public static TextFile Read(string name, Stream content, int maxBytes)
    {
        var bytes = ReadAll(name, content, maxBytes);

        // A web server may compress a .gz file once more.
        for (var layer = 0; layer < 2 && bytes is [0x1F, 0x8B, ..]; layer++)
        {
            try
            {
                using var unpacked = new GZipStream(new MemoryStream(bytes.Array!, 0, bytes.Count), CompressionMode.Decompress);
                bytes = ReadAll(name, unpacked, maxBytes);
            }
            catch (InvalidDataException)
            {
                throw new BadInputException($"{name}: the gzip data is damaged or cut short. Download the file again.");
            }
        }

        var encoding = EncodingOf(bytes);
        var text = encoding.GetString(bytes).TrimStart('\uFEFF').TrimEnd('\0', '\u001A');
        return string.IsNullOrWhiteSpace(text) ? throw new BadInputException($"{name}: the file is empty.")
            : bytes is [(byte)'P', (byte)'K', 3, 4, ..] ? throw new BadInputException($"{name}: this is a zip archive or a workbook. Unpack it, or save it as text.")
            : text.AsSpan(0, Math.Min(text.Length, 64)).Contains('\0') ? throw new BadInputException($"{name}: this is a binary file, not text.")
            : new TextFile(text, encoding.IsSingleByte);
    }

    /// <summary>A piece of a user's text that is safe to show: short, and with nothing that a terminal would obey.</summary>
    public static string Excerpt(ReadOnlySpan<char> text, int length = 40) =>
        string.Concat(text[..Math.Min(text.Length, length)].ToArray().Select(character => char.IsControl(character) ? ' ' : character))
        + (text.Length > length ? "..." : "");

    private static ArraySegment<byte> ReadAll(string name, Stream stream, int maxBytes)
    {
        using var all = new MemoryStream();
        var buffer = new byte[1 << 16];
        while (stream.Read(buffer) is > 0 and var count)
        {
            if (all.Length + count > maxBytes)
            {
                throw new BadInputException($"{name}: it holds more than the limit of {maxBytes >> 20} MiB. Split it.");
            }

            all.Write(buffer, 0, count);
        }

        return new ArraySegment<byte>(all.GetBuffer(), 0, (int)all.Length);
    }

    private static Encoding EncodingOf(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
        [0xFF, 0xFE, ..] or [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] or [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
        [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
        _ => System.Text.Unicode.Utf8.IsValid(bytes) ? Encoding.UTF8 : CodePagesEncodingProvider.Instance.GetEncoding(1252)!,
    };
}

using System.Text;
using System.Text.Unicode;
using Plimsoll.Common;

namespace Plimsoll.Feeds.Text;

/// <summary>
/// The one place where bytes become text: byte-order marks, UTF-16 and legacy code pages are detected from the content.
/// </summary>
/// <param name="Text">The decoded content of the file.</param>
/// <param name="IsEncodingGuessed">Whether the bytes were not Unicode, and were taken as Windows-1252.</param>
internal sealed record TextFile(string Text, bool IsEncodingGuessed)
{
    public const char ByteOrderMark = '\uFEFF';
    public const char DosEndOfFile = '\u001A';

    private const int WesternCodePage = 1252;

    // A zero within so many characters of the start marks a binary file.
    private const int HeadLength = 64;

    /// <exception cref="BadInputException">The file cannot be opened, or is empty, binary or too large.</exception>
    public static TextFile Read(string path, int maxBytes) => Decode(path, FileBytes.Read(path, maxBytes));

    /// <exception cref="BadInputException">The bytes are empty or binary.</exception>
    public static TextFile Decode(string name, ArraySegment<byte> bytes)
    {
        var encoding = DetectEncoding(bytes);
        var text = encoding.GetString(bytes).TrimStart(ByteOrderMark).TrimEnd('\0', DosEndOfFile);
        if (string.IsNullOrWhiteSpace(text))
        {
            throw new BadInputException($"{name}: the file is empty.") { IsEmpty = true };
        }

        if (FileSignatures.IsZipWithEntries(bytes))
        {
            throw new BadInputException($"{name}: this is a zip archive or a workbook. Unpack it, or save it as text.");
        }

        if (text.AsSpan(0, Math.Min(text.Length, HeadLength)).Contains('\0'))
        {
            throw new BadInputException($"{name}: this is a binary file, not text.");
        }

        return new TextFile(text, IsEncodingGuessed: encoding.IsSingleByte);
    }

    /// <summary>
    /// A piece of a user's text that is safe to show: short, and with nothing that a terminal would obey.
    /// </summary>
    public static string Excerpt(ReadOnlySpan<char> text, int length = 40)
    {
        var start = text[..Math.Min(text.Length, length)].ToArray();
        var shown = string.Concat(start.Select(character => char.IsControl(character) ? ' ' : character));
        return text.Length > length ? shown + "..." : shown;
    }

    /// <summary>An <see cref="Excerpt"/> of some names with commas between them.</summary>
    public static string ExcerptOfList(IEnumerable<string> names, int length = 200) =>
        Excerpt(string.Join(", ", names), length);

    /// <summary>UTF-16 with no byte-order mark shows by the zero in every other byte of ASCII characters.</summary>
    public static Encoding DetectEncoding(ReadOnlySpan<byte> bytes) =>
        bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0xFF, 0xFE, ..] or [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
            [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
            _ when Utf8.IsValid(bytes) => Encoding.UTF8,
            _ => CodePagesEncodingProvider.Instance.GetEncoding(WesternCodePage)!,
        };
}

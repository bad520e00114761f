using System.Text;
using Plimsoll.Common;

namespace Plimsoll.Feeds.Text;

/// <summary>The one place where bytes become text: byte-order marks, UTF-16 and legacy code pages are detected from the content.</summary>
/// <param name="Text">The content.</param>
/// <param name="Guessed">It was not Unicode, and was taken as Windows-1252.</param>
internal sealed record TextFile(string Text, bool Guessed)
{
    /// <exception cref="BadInputException">It cannot be opened, is empty or binary, or holds more than <paramref name="maxBytes"/>.</exception>
    public static TextFile Read(string path, int maxBytes) => Of(path, Content.Read(path, maxBytes));

    /// <exception cref="BadInputException">It is empty or binary.</exception>
    public static TextFile Of(string name, ArraySegment<byte> bytes)
    {
        var encoding = EncodingOf(bytes);
        var text = encoding.GetString(bytes).TrimStart('\uFEFF').TrimEnd('\0', '\u001A');
        return string.IsNullOrWhiteSpace(text)
                ? throw new BadInputException($"{name}: the file is empty.") { IsEmpty = true }
            : bytes is [(byte)'P', (byte)'K', 3, 4, ..]
                ? throw new BadInputException(
                    $"{name}: this is a zip archive or a workbook. Unpack it, or save it as text."
                )
            : text.AsSpan(0, Math.Min(text.Length, 64)).Contains('\0')
                ? throw new BadInputException($"{name}: this is a binary file, not text.")
            : new TextFile(text, encoding.IsSingleByte);
    }

    /// <summary>A piece of a user's text that is safe to show: short, and with nothing that a terminal would obey.</summary>
    public static string Excerpt(ReadOnlySpan<char> text, int length = 40) =>
        string.Concat(
            text[..Math.Min(text.Length, length)]
                .ToArray()
                .Select(character => char.IsControl(character) ? ' ' : character)
        ) + (text.Length > length ? "..." : "");

    private static Encoding EncodingOf(ReadOnlySpan<byte> bytes) =>
        bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0xFF, 0xFE, ..] or [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
            [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
            _ => System.Text.Unicode.Utf8.IsValid(bytes)
                ? Encoding.UTF8
                : CodePagesEncodingProvider.Instance.GetEncoding(1252)!,
        };
}

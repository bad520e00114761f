using System.Text;
using Plimsoll.Common;

namespace Plimsoll.Feeds.Text;

/// <summary>
/// A text in pieces of whole lines. A large file is decoded anew for each pass, since as one string it would take twice
/// its size again.
/// </summary>
/// <param name="Pieces">The text. It can be gone through more than once.</param>
/// <param name="Length">About how many characters it has.</param>
/// <param name="LineCount">How many lines it has, if they end with a line feed.</param>
internal sealed record TextSource(IEnumerable<string> Pieces, int Length, int LineCount)
{
    private const int PieceLength = 1 << 16;
    private const int LargestDecodedWhole = 1 << 20;

    // A quoted cell may run on over so many lines.
    private const int MostLinesOfCell = 9;

    public static TextSource Of(string text) =>
        new([text], text.Length, text.AsSpan().Count('\n') + (text.EndsWith('\n') ? 0 : 1));

    /// <exception cref="BadInputException">The bytes are empty or binary.</exception>
    public static TextSource Decode(string name, ArraySegment<byte> bytes)
    {
        var encoding = TextFile.DetectEncoding(bytes);
        var hasByteBreaks = encoding is UTF8Encoding or { IsSingleByte: true };
        if (bytes.Count <= LargestDecodedWhole || !hasByteBreaks || bytes.AsSpan().Contains((byte)0))
        {
            return Of(TextFile.Decode(name, bytes).Text);
        }

        bytes = bytes[..bytes.AsSpan().TrimEnd((byte)TextFile.DosEndOfFile).Length];
        var lineCount = bytes.AsSpan().Count((byte)'\n') + (bytes is [.., (byte)'\n'] ? 0 : 1);
        return new TextSource(DecodePieces(bytes, encoding), bytes.Count, lineCount);
    }

    /// <summary>The first piece, which holds the first 64 KiB at least.</summary>
    public string Start() => Pieces.FirstOrDefault("").TrimStart(TextFile.ByteOrderMark);

    public string Whole() => string.Concat(Pieces).TrimStart(TextFile.ByteOrderMark);

    private static IEnumerable<string> DecodePieces(ArraySegment<byte> bytes, Encoding encoding)
    {
        while (bytes.Count > 0)
        {
            var length = LengthOfPiece(bytes);
            yield return encoding.GetString(bytes[..length]);
            bytes = bytes[length..];
        }
    }

    private static int LengthOfPiece(ReadOnlySpan<byte> bytes)
    {
        var end = EndOfLine(bytes, Math.Min(PieceLength, bytes.Length));
        for (var line = 0; line < MostLinesOfCell && bytes[..end].Count((byte)'"') % 2 == 1; line++)
        {
            end = EndOfLine(bytes, end);
        }

        return end;
    }

    private static int EndOfLine(ReadOnlySpan<byte> bytes, int from)
    {
        var length = bytes[from..].IndexOfAny((byte)'\r', (byte)'\n');
        if (length < 0)
        {
            return bytes.Length;
        }

        return from + length + (bytes[(from + length)..].StartsWith("\r\n"u8) ? 2 : 1);
    }
}

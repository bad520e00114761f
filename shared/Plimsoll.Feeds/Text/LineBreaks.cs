using System.Runtime.CompilerServices;

namespace Plimsoll.Feeds.Text;

/// <summary>Finds the ends of lines, which may be CR, LF or both.</summary>
internal static class LineBreaks
{
    /// <summary>The length of the first line of a text, without its break.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int LengthOfFirstLine(ReadOnlySpan<char> text)
    {
        var end = text.IndexOfAny('\r', '\n');
        return end >= 0 ? end : text.Length;
    }

    /// <summary>Where the line after one that ends at an index starts; the text's length if there is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int StartOfNextLine(ReadOnlySpan<char> text, int endOfLine)
    {
        var breakLength = text[endOfLine..] is ['\r', '\n', ..] ? 2 : 1;
        return Math.Min(text.Length, endOfLine + breakLength);
    }
}

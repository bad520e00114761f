using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;

namespace Plimsoll.Feeds.Text;

/// <summary>
/// Splits the lines of a numeric table, whether as the provider wrote them or after a trip through a spreadsheet.
/// </summary>
internal static partial class Fields
{
    /// <summary>The separator that stands for any run of white space.</summary>
    public const char WhiteSpace = ' ';

    private const string Padding = " \t\"\u00A0";

    // The full-width forms of the characters from the plus sign to the nine, and how far above ASCII they lie.
    private const char FullWidthPlus = '\uFF0B';
    private const char FullWidthNine = '\uFF19';
    private const int FullWidthOffset = FullWidthPlus - '+';

    private const char MinusSign = '\u2212';
    private const char CurlyApostrophe = '\u2019';

    /// <summary>The separator of a header line.</summary>
    public static char SeparatorOf(ReadOnlySpan<char> header)
    {
        header = header.Trim(Padding + ",;");
        var firstMark = header.IndexOfAny(";,|");
        if (firstMark >= 0)
        {
            return header[firstMark];
        }

        var isTabbed = header.Contains('\t') && !header.Contains("  ", StringComparison.Ordinal);
        return isTabbed ? '\t' : WhiteSpace;
    }

    /// <summary>Finds the fields of a line, without their quotes and padding.</summary>
    /// <returns>Their number. Any that do not fit in <paramref name="fields"/> are left out.</returns>
    public static int Split(ReadOnlySpan<char> line, char separator, Span<Range> fields)
    {
        var count = 0;
        var start = 0;
        while (start <= line.Length && count < fields.Length)
        {
            var end = separator == WhiteSpace ? EndOfWord(line, start) : EndOfCell(line, start, separator);
            if (separator != WhiteSpace || end > start)
            {
                fields[count++] = WithoutPadding(line, start, end);
            }

            start = end + 1;
        }

        return count;
    }

    /// <summary>
    /// Reads a finite number with a decimal point or a decimal comma. A lone comma is taken as decimal, since
    /// sea-state values other than pressure are too small to group thousands.
    /// </summary>
    public static bool TryNumber(ReadOnlySpan<char> field, out double value)
    {
        var isNumber =
            double.TryParse(field, NumberStyles.Float, CultureInfo.InvariantCulture, out value)
            || double.TryParse(InPlainSpelling(field), NumberStyles.Float, CultureInfo.InvariantCulture, out value);
        return isNumber && double.IsFinite(value);
    }

    /// <summary>The number that <see cref="TryNumber"/> reads, or NaN.</summary>
    public static double NumberOrNaN(ReadOnlySpan<char> field) => TryNumber(field, out var value) ? value : double.NaN;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int EndOfWord(ReadOnlySpan<char> line, int start)
    {
        var end = start;
        while (end < line.Length && !char.IsWhiteSpace(line[end]))
        {
            end++;
        }

        return end;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int EndOfCell(ReadOnlySpan<char> line, int start, char separator)
    {
        var end = start;
        var isQuoted = false;
        while (end < line.Length && (isQuoted || line[end] != separator))
        {
            isQuoted ^= line[end] == '"';
            end++;
        }

        return end;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Range WithoutPadding(ReadOnlySpan<char> line, int start, int end)
    {
        var field = line[start..end].TrimEnd(Padding);
        var trimmedEnd = start + field.Length;
        return (trimmedEnd - field.TrimStart(Padding).Length)..trimmedEnd;
    }

    private static string InPlainSpelling(ReadOnlySpan<char> field)
    {
        var text = string.Concat(field.ToString().Select(ToAscii));
        if (GroupedBySpacesOrApostrophes().IsMatch(text))
        {
            text = string.Concat(text.Where(character => !IsGroupMark(character)));
        }

        // With both marks present, the last is the decimal one.
        var hasDecimalComma = text.LastIndexOf(',') > text.LastIndexOf('.');
        return hasDecimalComma ? text.Replace(".", "").Replace(',', '.') : text.Replace(",", "");
    }

    private static char ToAscii(char character) =>
        character switch
        {
            >= FullWidthPlus and <= FullWidthNine => (char)(character - FullWidthOffset),
            MinusSign => '-',
            _ => character,
        };

    private static bool IsGroupMark(char character) =>
        character is '\'' or CurlyApostrophe || char.IsWhiteSpace(character);

    [GeneratedRegex(@"^-?[1-9][0-9]{0,2}([ \u00A0\u202F'\u2019][0-9]{3})+([.,][0-9]+)?$")]
    private static partial Regex GroupedBySpacesOrApostrophes();
}

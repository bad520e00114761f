using System.Globalization;
using System.Text.RegularExpressions;

namespace Plimsoll.Feeds.Text;

/// <summary>Splits the lines of a numeric table, whether as the provider wrote them or after a trip through a spreadsheet.</summary>
internal static partial class Fields
{
    public const int MaxCount = 256,
        MostColumns = 4096;

    private const string Padding = " \t\"\u00A0";

    /// <summary>The separator of a header line; a space stands for any run of white space.</summary>
    public static char SeparatorOf(ReadOnlySpan<char> header)
    {
        header = header.Trim(Padding + ",;");
        return header.IndexOfAny(";,|") is >= 0 and var at ? header[at]
            : header.Contains('\t') && !header.Contains("  ", StringComparison.Ordinal) ? '\t'
            : ' ';
    }

    /// <summary>Finds the fields of a line, without their quotes and padding, and returns their number.</summary>
    public static int Split(ReadOnlySpan<char> line, char separator, Span<Range> fields)
    {
        var count = 0;
        for (var at = 0; at <= line.Length && count < fields.Length; at++)
        {
            var start = at;
            var quoted = false;
            for (
                ;
                at < line.Length && (separator == ' ' ? !char.IsWhiteSpace(line[at]) : quoted || line[at] != separator);
                at++
            )
            {
                quoted ^= line[at] == '"';
            }

            if (separator != ' ' || at > start)
            {
                var field = line[start..at].TrimEnd(Padding);
                var trimmed = field.TrimStart(Padding);
                fields[count++] = (start + field.Length - trimmed.Length)..(start + field.Length);
            }
        }

        return count;
    }

    /// <summary>Reads a finite number with a decimal point or a decimal comma. Sea-state values are too small to group thousands, but for pressure.</summary>
    public static bool TryNumber(ReadOnlySpan<char> field, out double value)
    {
        if (double.TryParse(field, NumberStyles.Float, CultureInfo.InvariantCulture, out value))
        {
            return double.IsFinite(value);
        }

        // Digits may be full-width, or grouped by spaces or apostrophes. With both marks present, the last is the decimal one.
        var text = string.Concat(
            field
                .ToString()
                .Select(character =>
                    character is >= '\uFF0B' and <= '\uFF19' ? (char)(character - 0xFEE0)
                    : character == '\u2212' ? '-'
                    : character
                )
        );
        text = Grouped().IsMatch(text)
            ? string.Concat(
                text.Where(character => character is not ('\'' or '\u2019') && !char.IsWhiteSpace(character))
            )
            : text;
        text =
            text.LastIndexOf(',') > text.LastIndexOf('.')
                ? text.Replace(".", "").Replace(',', '.')
                : text.Replace(",", "");
        return double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value)
            && double.IsFinite(value);
    }

    [GeneratedRegex(@"^-?[1-9][0-9]{0,2}([ \u00A0\u202F'\u2019][0-9]{3})+([.,][0-9]+)?$")]
    private static partial Regex Grouped();
}

using System.Text.RegularExpressions;
using Plimsoll.Feeds.Text;

namespace Plimsoll.Feeds.Tables;

/// <summary>A line of delimited text. It takes in the lines after it if a quoted cell runs on over them.</summary>
/// <param name="Number">The line of the file on which it starts, counted from 1.</param>
/// <param name="Text">The line without its break.</param>
internal readonly partial record struct TextLine(int Number, ReadOnlyMemory<char> Text)
{
    /// <summary>A spectrum or a simulator's hundreds of channels fit in a line of this length.</summary>
    public const int MaxLength = 65_536;

    private const int MostCells = 4096;
    private const int LongestSplitOnStack = 255;

    // A quote that nothing closes within so many characters is damage.
    private const int LongestQuotedCell = 2000;

    // All that an empty row of a spreadsheet, or a rule under a header, is made of.
    private const string Filler = " \t\",;|\u00A0-=";

    /// <summary>The lines that hold something.</summary>
    public static IEnumerable<TextLine> ReadAll(TextSource source)
    {
        var number = 1;
        foreach (var text in source.Pieces)
        {
            var start = 0;
            while (start < text.Length)
            {
                var end = start + LineBreaks.LengthOfFirstLine(text.AsSpan(start));
                var line = new TextLine(number, text.AsMemory(start..end).TrimStart(TextFile.ByteOrderMark));

                // A spreadsheet quotes a cell that has line breaks in it.
                var hasOpenQuote = line.Text.Span.Count('"') % 2 == 1;
                if (hasOpenQuote && MatchRestOfCell(text, end) is { Success: true } rest)
                {
                    line = line with { Text = $"{line.Text}{rest.Value.ReplaceLineEndings(" ")}".AsMemory() };
                    end += rest.Length;
                    number += rest.Groups["break"].Captures.Count;
                }

                start = LineBreaks.StartOfNextLine(text, end);
                number++;
                if (!line.Text.Span.Trim(Filler).IsEmpty)
                {
                    yield return line;
                }
            }
        }
    }

    /// <summary>The line's cells. A line that is too long has none.</summary>
    public TableRow Split(char separator)
    {
        var text = Text.Span;
        if (separator == Fields.WhiteSpace && text is ['#', ' ', ..] or ['%', ..])
        {
            // The mark of a comment is no column of its own.
            text = string.Concat("#", text.TrimStart("#% "));
        }

        if (text.Length > MaxLength)
        {
            return new TableRow(Number, []);
        }

        var mostFields = Math.Min(text.Length + 1, MostCells);
        var fields = text.Length <= LongestSplitOnStack ? stackalloc Range[mostFields] : new Range[mostFields];
        fields = fields[..Fields.Split(text, separator, fields)];
        var cells = new List<string>(fields.Length);
        foreach (var range in fields)
        {
            var field = text[range];
            var mayBelong = separator == Fields.WhiteSpace && cells.Count > 0;
            if (mayBelong && (BelongsTo(cells[^1], field) || ContinuesBrackets(cells[^1], text[range.Start..])))
            {
                cells[^1] += $" {field}";
            }
            else
            {
                cells.Add(field.ToString());
            }
        }

        return new TableRow(Number, [.. cells]);
    }

    // Between spaces, a unit in brackets belongs to the name before it, and a time of day to the date before it.
    private static bool BelongsTo(string previous, ReadOnlySpan<char> field)
    {
        if (field is ['(' or '[', ..])
        {
            var isName = previous.TrimStart('#') is [not ('(' or '['), ..] and not ("UTC" or "GMT");
            return isName && (char.IsLetterOrDigit(previous[^1]) || previous[^1] is ')' or ']');
        }

        var isTimeOfDay = field.Contains(':') && char.IsAsciiDigit(field[0]);
        return isTimeOfDay && DateText.Parse(previous) is not null;
    }

    private static bool ContinuesBrackets(string previous, ReadOnlySpan<char> rest)
    {
        const int LongestInBrackets = 30;
        var isOpen = previous.AsSpan().LastIndexOfAny('(', '[') > previous.AsSpan().LastIndexOfAny(')', ']');
        return isOpen && rest[..Math.Min(rest.Length, LongestInBrackets)].ContainsAny(')', ']');
    }

    private static Match MatchRestOfCell(string text, int endOfLine) =>
        RestOfCell().Match(text, endOfLine, Math.Min(LongestQuotedCell, text.Length - endOfLine));

    // Up to eight more lines of a quoted cell, its closing quote, and the rest of the line that it closes on.
    [GeneratedRegex("""^(?:(?<break>\r\n|\r|\n)(?>(?:[^"\r\n]|"")*)){1,8}"(?=[\t,;|\r\n]|$)[^\r\n]*""")]
    private static partial Regex RestOfCell();
}

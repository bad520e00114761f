using System.Text.RegularExpressions;
using Plimsoll.Common;
using Plimsoll.Feeds.Text;

namespace Plimsoll.Feeds.Tables;

/// <summary>Finds the table in delimited text or in a sheet: its separator, its header below any title rows, and a row of units.</summary>
internal static partial class TextTable
{
    /// <summary>A spectrum or a simulator's hundreds of channels fit in a line of this length.</summary>
    public const int MaxLineLength = 65_536;

    private const int MostLinesBeforeHeader = 100,
        LinesJudged = 20,
        LongestCell = 2000;

    /// <exception cref="BadInputException">The text holds no header with rows of numbers below it.</exception>
    public static Table Parse(string name, string text)
    {
        var start = Lines(text).Take(MostLinesBeforeHeader + LinesJudged).ToList();
        var (layout, separator) = "\t;,| "
            .Select(separator => (Layout: Judge([.. start.Select(line => Split(line, separator))]), separator))
            .MaxBy(choice => choice.Layout.Score);
        var table = Build(name, layout, Lines(text).Select(line => Split(line, separator)), exact: separator == ' ');
        var numbers = new double[table.Headings.Length];
        var quick = Lines(text)
            .Where(line => line.Number > (layout.Units ?? layout.Header).Line)
            .Select(line =>
                PlainNumbers.Read(line.Text.Span, numbers, separator) == numbers.Length
                    ? (numbers, default)
                    : ((double[]?)null, Row: Split(line, separator))
            )
            .Where(row => row.Item1 is not null || layout.IsData(row.Item2));
        return table with { Separator = separator, QuickRows = separator == ';' ? null : quick };
    }

    /// <summary>The same for rows that are cells already.</summary>
    /// <exception cref="BadInputException">They hold no header with rows of numbers below it.</exception>
    public static Table Of(string name, IEnumerable<TableRow> rows) =>
        Build(name, Judge([.. rows.Take(MostLinesBeforeHeader + LinesJudged)]), rows, exact: false);

    private static Table Build(string name, Layout layout, IEnumerable<TableRow> rows, bool exact)
    {
        if (layout.Score == 0)
        {
            throw new BadInputException(
                $"{name}: no table was found in it: a header that names the columns, and rows of numbers below. It starts with '{TextFile.Excerpt(string.Join(' ', rows.FirstOrDefault().Cells ?? []))}'."
            )
            {
                IsEmpty =
                    rows.Take(3).All(row => row.Cells.Length > 1 && !Array.Exists(row.Cells, IsDatum))
                    && rows.Take(3).Count() < 3,
            };
        }

        var header = layout.Header;
        var units = layout.Units;

        // A row may leave out its empty cells at the end, but only if many do: a lone short row has lost a cell, and shifted the rest.
        var named = Used(header);
        var ragged = new Lazy<bool>(() =>
            rows.Where(layout.IsData).CountBy(row => row.Cells.Length < named).ToDictionary() is var counts
            && counts[true] > 2 + (counts.GetValueOrDefault(false) / 50)
        );
        return new Table(
            name,
            [.. header.Cells.Take(named).Select((cell, column) => Heading.Of(cell, units?[column]))],
            rows.Where(layout.IsData)
        )
        {
            HeaderLine = header.Line,
            Preamble = string.Join(
                '\n',
                rows.TakeWhile(row => row.Line < header.Line).Select(row => string.Join(' ', row.Cells))
            ),
            HasUnitsRow = units is not null,
            FaultIn = row =>
                row.Cells.Length == 0 ? $"the line is longer than {MaxLineLength} characters"
                : Used(row) > named || (row.Cells.Length < named && (exact || !ragged.Value))
                    ? $"the line has {row.Cells.Length} fields where the header has {named}"
                : null,
        };
    }

    // The header is the row of words that the most rows of numbers follow with its own width. Of equals, the widest and then the lowest.
    private static Layout Judge(TableRow[] rows)
    {
        var best = default(Layout);
        var numeric = Array.ConvertAll(rows, row => !IsComment(row) && Array.Exists(row.Cells, IsDatum));
        for (var at = 0; at < Math.Min(rows.Length - 1, MostLinesBeforeHeader); at++)
        {
            var header = rows[at];
            var width = Used(rows[at]);
            if (
                width < 2
                || header.Cells.Count(IsDatum) * 2 >= header.Cells.Count(cell => !Numbers.IsBlank(cell))
                || (at > 0 && IsUnits(header) && best.Header.Line == rows[at - 1].Line)
            )
            {
                continue;
            }

            var units =
                !numeric[at + 1] && IsUnits(rows[at + 1]) && Used(rows[at + 1]) <= width
                    ? rows[at + 1]
                    : (TableRow?)null;
            var below = Enumerable
                .Range(at + (units is null ? 1 : 2), LinesJudged)
                .Where(i => i < rows.Length && !IsComment(rows[i]))
                .ToList();
            var fitting =
                below.Count > 0 && numeric[below[0]]
                    ? below.Sum(i =>
                        !numeric[i] || Used(rows[i]) > width ? 0
                        : rows[i].Cells.Length >= width ? 2
                        : 1
                    )
                    : 0;
            var score =
                fitting == 0
                    ? 0
                    : (fitting * 10_000) + (2 * Math.Min(width, 2000)) + (header[0].StartsWith('#') ? 0 : 1);
            best = score >= best.Score && score > 0 ? new Layout(header, units, score) : best;
        }

        return best;
    }

    private static bool IsDatum(string cell) =>
        cell.Length is > 0 and < 40
        && (
            char.IsAsciiDigit(cell[0])
                ? !char.IsAsciiLetter(cell[^1]) || cell.Contains(':')
                : Fields.TryNumber(cell, out _)
        );

    // A spreadsheet's errors start as comments do.
    private static bool IsComment(TableRow row) =>
        row[0] is ['#', ..] and not ("#N/A" or "#DIV/0!" or "#VALUE!" or "#REF!" or "#NUM!" or "#NAME?");

    private static bool IsUnits(TableRow row) =>
        row.Cells.Count(cell => cell.TrimStart('#') is ['(' or '[', ..] or "-" || Units.IsKnown(cell))
            is > 0
                and var units
        && 2 * units >= row.Cells.Count(cell => cell.Length > 0);

    private static int Used(TableRow row) => Array.FindLastIndex(row.Cells, cell => cell.Length > 0) + 1;

    // The lines that hold something, with their numbers.
    private static IEnumerable<(int Number, ReadOnlyMemory<char> Text)> Lines(string text)
    {
        for (var (at, number) = (0, 1); at < text.Length; number++)
        {
            var length = text.AsSpan(at).IndexOfAny('\r', '\n') is >= 0 and var end ? end : text.Length - at;
            var line = text.AsMemory(at, length).TrimStart('\uFEFF');
            var first = number;

            // A spreadsheet quotes a cell that has line breaks in it. A quote that nothing closes soon is damage.
            if (
                line.Span.Count('"') % 2 == 1
                && RestOfCell().Match(text, at + length, Math.Min(LongestCell, text.Length - at - length))
                    is { Success: true } rest
            )
            {
                (line, length) = ($"{line}{rest.Value.ReplaceLineEndings(" ")}".AsMemory(), length + rest.Length);
                number += rest.Groups[1].Captures.Count;
            }

            at += length + (text.AsSpan(at + length).StartsWith("\r\n") ? 2 : 1);
            if (!line.Span.Trim(" \t\",;|\u00A0-=").IsEmpty)
            {
                yield return (first, line);
            }
        }
    }

    // A line that is too long has no cells.
    private static TableRow Split((int Number, ReadOnlyMemory<char> Text) line, char separator)
    {
        var text =
            separator == ' ' && line.Text.Span.StartsWith("# ")
                ? string.Concat("#", line.Text.Span.TrimStart("# "))
                : line.Text.Span;
        if (text.Length > MaxLineLength)
        {
            return new(line.Number, []);
        }

        var fields =
            text.Length < 256
                ? stackalloc Range[text.Length + 1]
                : new Range[Math.Min(text.Length + 1, Fields.MostColumns)];
        var cells = new List<string>();
        foreach (var field in fields[..Fields.Split(text, separator, fields)])
        {
            // Between spaces, the time of day belongs to the date before it, and a unit to its name.
            var joins =
                separator == ' '
                && cells.Count > 0
                && (
                    text[field] is ['(' or '[', ..]
                        ? cells[^1] is [.., var end] && char.IsLetterOrDigit(end)
                        : text[field].Contains(':')
                            && char.IsAsciiDigit(text[field][0])
                            && DateText.Parse(cells[^1]) is not null
                );
            if (joins)
            {
                cells[^1] += $" {text[field]}";
            }
            else
            {
                cells.Add(text[field].ToString());
            }
        }

        return new(line.Number, [.. cells]);
    }

    [GeneratedRegex("""^(?:(\r\n|\r|\n)(?>(?:[^"\r\n]|"")*)){1,8}"(?=[\t,;|\r\n]|$)[^\r\n]*""")]
    private static partial Regex RestOfCell();

    private readonly record struct Layout(TableRow Header, TableRow? Units, int Score)
    {
        public bool IsData(TableRow row) =>
            row.Line > (Units ?? Header).Line
            && !IsComment(row)
            && !row.Cells.SequenceEqual(Header.Cells)
            && !row.Cells.SequenceEqual(Units?.Cells ?? [""]);
    }
}

using Plimsoll.Common;
using Plimsoll.Feeds.Text;

namespace Plimsoll.Feeds.Tables;

/// <summary>
/// Finds the table in delimited text or in a sheet: its separator, its header below any title rows, and a row of units.
/// </summary>
internal static class TextTable
{
    // Of separators that fit equally well, the earlier is taken.
    private const string Separators = "\t;,| ";

    // Short rows are the rule of a table if there are more than this many, plus one for every so many full rows.
    private const int MostStrayShortRows = 2;
    private const int FullRowsPerStrayRow = 50;

    // A header and a row of units.
    private const int MostRowsOfEmptyTable = 2;

    /// <exception cref="BadInputException">The text holds no header with rows of numbers below it.</exception>
    public static Table Parse(string name, string text)
    {
        var lines = TextLine.ReadAll(text);
        var firstLines = lines.Take(TableLayout.RowsNeeded).ToList();
        TableLayout? DetectWith(char separator) =>
            TableLayout.Detect([.. firstLines.Select(line => line.Split(separator))]);
        var (separator, layout) = Separators
            .Select(candidate => (Separator: candidate, Layout: DetectWith(candidate)))
            .MaxBy(choice => choice.Layout?.Score ?? 0);
        var rows = lines.Select(line => line.Split(separator));
        if (layout is null)
        {
            throw NoTable(name, rows);
        }

        // White space cannot show which cell is empty, and semicolons go with decimal commas.
        var table = Build(name, layout, rows, mayHaveShortRows: separator != Fields.WhiteSpace);
        var quickRows = separator == ';' ? null : ReadQuickly(lines, separator, layout);
        return table with { Separator = separator, QuickRows = quickRows };
    }

    /// <summary>Finds the table in rows that are cells already.</summary>
    /// <exception cref="BadInputException">They hold no header with rows of numbers below it.</exception>
    public static Table FromCells(string name, IEnumerable<TableRow> rows)
    {
        var layout = TableLayout.Detect([.. rows.Take(TableLayout.RowsNeeded)]);
        if (layout is null)
        {
            throw NoTable(name, rows);
        }

        return Build(name, layout, rows, mayHaveShortRows: true);
    }

    private static BadInputException NoTable(string name, IEnumerable<TableRow> rows)
    {
        static bool IsWords(TableRow row) => row.Cells.Length > 1 && !Array.Exists(row.Cells, TableLayout.IsDatum);

        var firstRows = rows.Take(MostRowsOfEmptyTable + 1).ToList();
        var start = firstRows.Count > 0 ? string.Join(' ', firstRows[0].Cells) : "";
        var message =
            $"{name}: no table was found in it: a header that names the columns, and rows of numbers below. "
            + $"It starts with '{TextFile.Excerpt(start)}'.";
        var isHeaderAlone = firstRows.Count <= MostRowsOfEmptyTable && firstRows.TrueForAll(IsWords);
        return new BadInputException(message) { IsEmpty = isHeaderAlone };
    }

    private static Table Build(string name, TableLayout layout, IEnumerable<TableRow> rows, bool mayHaveShortRows)
    {
        var width = layout.Header.Width;
        var headings = layout
            .Header.Cells.Take(width)
            .Select((cell, column) => Heading.Parse(cell, layout.UnitsRow?[column]));
        var titleRows = rows.TakeWhile(row => row.Line < layout.Header.Line);
        var dataRows = rows.Where(layout.IsData);

        // This takes a pass over the whole table, so it waits for the first short row.
        var allowsShortRows = new Lazy<bool>(() => mayHaveShortRows && HasManyShortRows(dataRows, width));
        return new Table(name, [.. headings], dataRows)
        {
            HeaderLine = layout.Header.Line,
            Preamble = string.Join('\n', titleRows.Select(row => string.Join(' ', row.Cells))),
            HasUnitsRow = layout.UnitsRow is not null,
            FaultIn = row => FaultIn(row, width, allowsShortRows),
        };
    }

    // A row may leave out its empty cells at the end, but only if many do: a lone short row has lost a cell, and
    // shifted the rest.
    private static bool HasManyShortRows(IEnumerable<TableRow> rows, int width)
    {
        var countsByIsShort = rows.CountBy(row => row.Cells.Length < width).ToDictionary();
        var shortRows = countsByIsShort.GetValueOrDefault(true);
        var fullRows = countsByIsShort.GetValueOrDefault(false);
        return shortRows > MostStrayShortRows + (fullRows / FullRowsPerStrayRow);
    }

    private static string? FaultIn(TableRow row, int width, Lazy<bool> allowsShortRows)
    {
        if (row.Cells.Length == 0)
        {
            return $"the line is longer than {TextLine.MaxLength} characters";
        }

        var fits = row.Width <= width && (row.Cells.Length >= width || allowsShortRows.Value);
        return fits ? null : $"the line has {row.Cells.Length} fields where the header has {width}";
    }

    private static IEnumerable<QuickRow> ReadQuickly(IEnumerable<TextLine> lines, char separator, TableLayout layout)
    {
        var numbers = new double[layout.Header.Width];
        foreach (var line in lines)
        {
            if (line.Number <= layout.LastHeaderLine)
            {
                continue;
            }

            if (PlainNumbers.Read(line.Text.Span, numbers, separator) == numbers.Length)
            {
                yield return new QuickRow(numbers, default);
                continue;
            }

            var row = line.Split(separator);
            if (layout.IsData(row))
            {
                yield return new QuickRow(null, row);
            }
        }
    }
}

using Plimsoll.Common;
using Plimsoll.Domain.Wording;
using Plimsoll.Feeds.Text;

namespace Plimsoll.Feeds.Tables;

/// <summary>
/// Finds the table in delimited text or in a sheet: its separator, its header below any title rows, and a row of units.
/// </summary>
internal static class TextTable
{
    /// <summary>Of separators that fit equally well, the earlier is taken.</summary>
    public const string Separators = "\t;,| ";

    // Short rows are the rule of a table if there are more than this many, plus one for every so many full rows.
    private const int MostStrayShortRows = 2;
    private const int FullRowsPerStrayRow = 50;

    // A header and a row of units.
    private const int MostRowsOfEmptyTable = 2;

    /// <exception cref="BadInputException">The text holds no header with rows of numbers below it.</exception>
    public static Table Parse(string name, string text)
    {
        var source = TextSource.Of(text);
        return Find(name, source) ?? throw NoTable(name, source);
    }

    /// <summary>Null if the text holds no header with rows of numbers below it.</summary>
    public static Table? Find(string name, TextSource text)
    {
        var lines = TextLine.ReadAll(text);
        var (separator, layout) = ChooseSeparator([.. lines.Take(TableLayout.RowsNeeded)]);
        if (layout is null)
        {
            return null;
        }

        var table = Build(name, layout, lines.Select(line => line.Split(separator)), separator);

        // Semicolons go with decimal commas. No row is shorter than two characters for each column.
        return table with
        {
            QuickRows = separator == ';' ? null : ReadQuickly(lines, separator, layout),
            ExpectedRows = Math.Clamp(
                text.LineCount - layout.LastHeaderLine,
                0,
                text.Length / (2 * layout.Header.Width)
            ),
        };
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

        return Build(name, layout, rows, separator: null);
    }

    public static BadInputException NoTable(string name, TextSource text) =>
        NoTable(name, TextLine.ReadAll(text).Select(line => line.Split(Fields.SeparatorOf(line.Text.Span))));

    // Spaces also split names and remarks, and so may seem to give a wider table than the true separator does.
    private static (char Separator, TableLayout? Layout) ChooseSeparator(List<TextLine> lines)
    {
        TableLayout? DetectWith(char separator) => TableLayout.Detect([.. lines.Select(line => line.Split(separator))]);

        var choices = Separators.Select(separator => (separator, Layout: DetectWith(separator))).ToList();
        var spaced = choices[^1];
        var marked = choices[..^1].MaxBy(choice => choice.Layout?.Score ?? 0);
        var weightOfMarked = marked.Layout is { FitsWell: true } ? 2 : 1;
        return weightOfMarked * (marked.Layout?.Score ?? 0) >= (spaced.Layout?.Score ?? 0) ? marked : spaced;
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

    private static Table Build(string name, TableLayout layout, IEnumerable<TableRow> rows, char? separator)
    {
        var width = layout.Header.Width;
        var headings = Enumerable.Range(0, width).Select(column => HeadingOf(layout, column, separator));
        var titleRows = rows.TakeWhile(row => row.Line < layout.Header.Line).ToList();
        var dataRows = DataRows(rows, layout);

        // This takes a pass over the whole table, so it waits for the first short row. White space cannot show which
        // cell is empty.
        var allowsShortRows = new Lazy<bool>(() => separator != Fields.WhiteSpace && HasManyShortRows(dataRows, width));
        var table = new Table(name, [.. headings], dataRows)
        {
            HeaderLine = layout.Header.Line,
            Separator = separator,
            Preamble = string.Join(
                '\n',
                titleRows.Select(row => string.Join(separator ?? '\t', row.Cells[..row.Width]))
            ),
            HasUnitsRow = layout.UnitsRow is not null,
            FaultIn = row => FaultIn(row, width, allowsShortRows),
        };
        return TitleRows.Apply(table, titleRows);
    }

    private static Heading HeadingOf(TableLayout layout, int column, char? separator)
    {
        // Between spaces a unit that is left out shifts the others. One is taken to be the time's, in the first column.
        var isSpaced = separator == Fields.WhiteSpace && layout.UnitsRow is not null;
        var unitsLacking = isSpaced ? layout.Header.Width - layout.UnitsRow!.Value.Width : 0;
        var lacksTimeUnit = unitsLacking == 1 && Units.IsKnown(layout.UnitsRow!.Value[0]) && !HasUnitOfTime(layout);
        if (unitsLacking > 0 && !lacksTimeUnit)
        {
            const string Doubt = "its row of units has gaps, and spaces do not show which column has which";
            return Heading.Parse(layout.Header[column]) with { Doubt = Doubt };
        }

        var heading = Heading.Parse(layout.Header[column], layout.UnitsRow?[column - unitsLacking]);
        return layout.StatisticsRow is { } statistics ? WithStatistic(heading, statistics, column) : heading;
    }

    private static bool HasUnitOfTime(TableLayout layout) =>
        layout.UnitsRow!.Value[0] is "UTC" or "(s)" or "[s]" or "s";

    // A Campbell logger's names need not say that a column holds maxima, nor end as its vectors' do.
    private static Heading WithStatistic(Heading heading, TableRow statistics, int column)
    {
        var name = heading.Text.Replace("_S_WVT", "").Replace("_D1_WVT", "");
        var isSaid = name.Contains(statistics[column], StringComparison.OrdinalIgnoreCase);
        var isExtreme = statistics[column] is "Max" or "Min" or "Std";
        return heading with { Alias = isExtreme && !isSaid ? $"{name} {statistics[column]}" : name };
    }

    private static IEnumerable<TableRow> DataRows(IEnumerable<TableRow> rows, TableLayout layout)
    {
        var otherHeaderLine = 0;
        foreach (var row in rows.Where(row => row.Line > layout.LastHeaderLine))
        {
            otherHeaderLine = layout.FollowHeaders(row, otherHeaderLine);
            if (layout.IsData(row))
            {
                yield return row with
                {
                    OtherHeaderLine = otherHeaderLine,
                };
            }
        }
    }

    // A row may leave out its empty cells at the end, but only if many do: a lone short row has lost a cell, and
    // shifted the rest.
    private static bool HasManyShortRows(IEnumerable<TableRow> rows, int width)
    {
        var countsByIsShort = rows.Where(row => row.OtherHeaderLine == 0)
            .CountBy(row => row.Cells.Length < width)
            .ToDictionary();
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

        if (row.OtherHeaderLine > 0)
        {
            return $"the line is of another table, whose header or units are on line {row.OtherHeaderLine}";
        }

        var fits = row.Width <= width && (row.Cells.Length >= width || allowsShortRows.Value);
        return fits ? null : $"the line has {Phrases.Count(row.Cells.Length, "field")} where the header has {width}";
    }

    private static IEnumerable<QuickRow> ReadQuickly(IEnumerable<TextLine> lines, char separator, TableLayout layout)
    {
        var numbers = new double[layout.Header.Width];
        var otherHeaderLine = 0;
        foreach (var line in lines)
        {
            if (line.Number <= layout.LastHeaderLine)
            {
                continue;
            }

            if (otherHeaderLine == 0 && PlainNumbers.Read(line.Text.Span, numbers, separator) == numbers.Length)
            {
                yield return new QuickRow(numbers, new TableRow(line.Number, []));
                continue;
            }

            var row = line.Split(separator);
            otherHeaderLine = layout.FollowHeaders(row, otherHeaderLine);
            if (layout.IsData(row))
            {
                yield return new QuickRow(null, row with { OtherHeaderLine = otherHeaderLine });
            }
        }
    }
}

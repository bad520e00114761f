using Plimsoll.Feeds.Text;

namespace Plimsoll.Feeds.Tables;

/// <summary>Where a table starts among some rows.</summary>
/// <param name="Header">The row that names the columns.</param>
/// <param name="UnitsRow">The row of units below it, if there is one.</param>
/// <param name="Score">How well the rows below fit the header. Higher is better.</param>
internal sealed record TableLayout(TableRow Header, TableRow? UnitsRow, int Score)
{
    /// <summary>How many of a file's first rows <see cref="Detect"/> looks at.</summary>
    public const int RowsNeeded = MostRowsBeforeHeader + RowsJudged;

    private const int MostRowsBeforeHeader = 200;
    private const int RowsJudged = 20;
    private const int LongestDatum = 39;
    private const int FitOfFullRow = 2;
    private const int FitOfShortRow = 1;

    // The weights let the rows that fit decide first, then the width, and then whether the header is a comment.
    private const int FitWeight = 10_000;
    private const int WidthWeight = 2;
    private const int WidestCounted = 2000;

    private static readonly string[] EmptyRow = [""];

    // The keys of a row that says what holds for a whole file, with its values in the row below.
    private static readonly string[] FileKeys = ["utc_offset_seconds", "location id", "local time zone"];

    /// <summary>The row below the units in which a Campbell logger says how each column was sampled.</summary>
    public TableRow? StatisticsRow { get; init; }

    /// <summary>Whether most of the rows below have just the header's width.</summary>
    public bool FitsWell { get; init; }

    public int LastHeaderLine => (StatisticsRow ?? UnitsRow ?? Header).Line;

    /// <summary>
    /// Takes as the header the row of words that the most rows of numbers follow with its own width. Of equals it takes
    /// the widest, and then the lowest.
    /// </summary>
    /// <returns>Null if no row of words has numbers below it.</returns>
    public static TableLayout? Detect(TableRow[] rows)
    {
        var fromLogger = rows.SkipWhile(row => row[0] != "TOA5").ToArray();
        if (fromLogger is [_, { Width: >= 2 } names, var units, var statistics, _, ..])
        {
            return new TableLayout(names, units, ScoreOf(names, FitOfFullRow * RowsJudged))
            {
                StatisticsRow = Array.Exists(statistics.Cells, IsDatum) ? null : statistics,
                FitsWell = true,
            };
        }

        var isNumeric = Array.ConvertAll(rows, row => !IsComment(row) && Array.Exists(row.Cells, IsDatum));
        TableLayout? best = null;
        for (var index = 0; index < Math.Min(rows.Length - 1, MostRowsBeforeHeader); index++)
        {
            var followsBest = index > 0 && best?.Header.Line == rows[index - 1].Line;
            var repeatsBest = best is not null && rows[index].Cells.SequenceEqual(best.Header.Cells);
            if (!CouldBeHeader(rows[index]) || repeatsBest || (followsBest && IsUnits(rows[index])))
            {
                continue;
            }

            if (WithHeaderAt(index, rows, isNumeric) is { } layout && layout.Score >= (best?.Score ?? 0))
            {
                best = layout;
            }
        }

        return best;
    }

    /// <summary>Whether a cell looks like a number, a date or a time, and not like a name such as "10m".</summary>
    public static bool IsDatum(string cell)
    {
        if (cell.Length is 0 or > LongestDatum)
        {
            return false;
        }

        if (char.IsAsciiDigit(cell[0]))
        {
            return !char.IsAsciiLetter(cell[^1]) || cell.Contains(':');
        }

        return Fields.TryNumber(cell, out _);
    }

    /// <summary>Whether a row holds data. Files that were joined end to end repeat their header and units.</summary>
    public bool IsData(TableRow row) =>
        row.Line > LastHeaderLine
        && !IsComment(row)
        && !row.Cells.SequenceEqual(Header.Cells)
        && !row.Cells.SequenceEqual(UnitsRow?.Cells ?? EmptyRow)
        && !row.Cells.SequenceEqual(StatisticsRow?.Cells ?? EmptyRow);

    /// <summary>
    /// Follows the headers of a file that holds several tables, whose columns may differ in their order or their units.
    /// </summary>
    /// <param name="row">A row below the header.</param>
    /// <param name="otherHeaderLine">What this gave for the row before.</param>
    /// <returns>The line of the other header that holds from this row on; 0 if this one holds.</returns>
    public int FollowHeaders(TableRow row, int otherHeaderLine)
    {
        if (!IsHeaderLike(row, Header))
        {
            var changesUnits = otherHeaderLine == 0 && UnitsRow is { } units && HasOtherUnits(row, units);
            return changesUnits ? row.Line : otherHeaderLine;
        }

        var names = row.Cells.Take(row.Width);
        return names.SequenceEqual(Header.Cells.Take(Header.Width), StringComparer.OrdinalIgnoreCase) ? 0 : row.Line;
    }

    private static bool HasOtherUnits(TableRow row, TableRow units) =>
        !Array.Exists(row.Cells, IsDatum)
        && row.Cells.Zip(units.Cells).Any(pair => Units.Contradict(pair.First, pair.Second));

    // A row of nothing but words, among which is the first name of a header.
    private static bool IsHeaderLike(TableRow row, TableRow header)
    {
        if (Array.Exists(row.Cells, IsDatum) || row.Width < 2)
        {
            return false;
        }

        var firstName = Array.Find(header.Cells, cell => cell.Length > 0);
        return row.Cells.Contains(firstName, StringComparer.OrdinalIgnoreCase);
    }

    private static TableLayout? WithHeaderAt(int index, TableRow[] rows, bool[] isNumeric)
    {
        var header = rows[index];
        var next = rows[index + 1];
        var hasUnits = !isNumeric[index + 1] && IsUnits(next) && next.Width <= header.Width;
        var below = Enumerable
            .Range(hasUnits ? index + 2 : index + 1, RowsJudged)
            .Where(row => row < rows.Length && !IsComment(rows[row]))
            .TakeWhile(row => !IsHeaderLike(rows[row], header) || rows[row].Cells.SequenceEqual(header.Cells))
            .ToList();
        if (below.Count == 0 || !isNumeric[below[0]])
        {
            return null;
        }

        var fit = below.Where(row => isNumeric[row]).Sum(row => Fit(rows[row], header.Width));
        var fullRows = below.Count(row => Fit(rows[row], header.Width) == FitOfFullRow);
        var layout = new TableLayout(header, hasUnits ? next : null, ScoreOf(header, fit));
        return fit == 0 ? null : layout with { FitsWell = 2 * fullRows > below.Count };
    }

    // A full row counts twice as much as a short one, and one that is too wide does not count.
    private static int Fit(TableRow row, int width)
    {
        if (row.Width > width)
        {
            return 0;
        }

        return row.Cells.Length >= width ? FitOfFullRow : FitOfShortRow;
    }

    private static int ScoreOf(TableRow header, int fit)
    {
        var forNotBeingComment = header[0].StartsWith('#') ? 0 : 1;
        return (FitWeight * fit) + (WidthWeight * Math.Min(header.Width, WidestCounted)) + forNotBeingComment;
    }

    // A header has at least two columns, more words than data, and no time of its own.
    private static bool CouldBeHeader(TableRow row)
    {
        var isOfWords = 2 * row.Cells.Count(IsDatum) < row.Cells.Count(cell => !NumberReader.IsBlank(cell));
        var hasTime = row[0].Contains(':') && DateText.Parse(row[0]) is not null;
        return row.Width >= 2 && isOfWords && !hasTime && !IsOfFileKeys(row);
    }

    /// <summary>Whether a row has the keys of what holds for a whole file.</summary>
    public static bool IsOfFileKeys(TableRow row)
    {
        var names = Array.ConvertAll(row.Cells, cell => cell.ToLowerInvariant());
        return names.Any(FileKeys.Contains) && !names.Any(name => name is "time" or "date" or "year" or "timestamp");
    }

    // A spreadsheet's errors start as comments do.
    private static bool IsComment(TableRow row) =>
        row[0] is ['#', ..] and not ("#N/A" or "#DIV/0!" or "#VALUE!" or "#REF!" or "#NUM!" or "#NAME?");

    // At least half of the cells that are not empty must look like units.
    private static bool IsUnits(TableRow row)
    {
        var units = row.Cells.Count(cell => cell.TrimStart('#') is ['(' or '[', ..] or "-" || Units.IsKnown(cell));
        return units > 0 && 2 * units >= row.Cells.Count(cell => cell.Length > 0);
    }
}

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

    private const int MostRowsBeforeHeader = 100;
    private const int RowsJudged = 20;
    private const int LongestDatum = 39;

    // The weights let the rows that fit decide first, then the width, and then whether the header is a comment.
    private const int FitWeight = 10_000;
    private const int WidthWeight = 2;
    private const int WidestCounted = 2000;

    private static readonly string[] EmptyRow = [""];

    public int LastHeaderLine => (UnitsRow ?? Header).Line;

    /// <summary>
    /// Takes as the header the row of words that the most rows of numbers follow with its own width. Of equals it takes
    /// the widest, and then the lowest.
    /// </summary>
    /// <returns>Null if no row of words has numbers below it.</returns>
    public static TableLayout? Detect(TableRow[] rows)
    {
        var isNumeric = Array.ConvertAll(rows, row => !IsComment(row) && Array.Exists(row.Cells, IsDatum));
        TableLayout? best = null;
        for (var index = 0; index < Math.Min(rows.Length - 1, MostRowsBeforeHeader); index++)
        {
            var followsBest = index > 0 && best?.Header.Line == rows[index - 1].Line;
            if (!CouldBeHeader(rows[index]) || (followsBest && IsUnits(rows[index])))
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
        && !row.Cells.SequenceEqual(UnitsRow?.Cells ?? EmptyRow);

    private static TableLayout? WithHeaderAt(int index, TableRow[] rows, bool[] isNumeric)
    {
        var header = rows[index];
        var next = rows[index + 1];
        var hasUnits = !isNumeric[index + 1] && IsUnits(next) && next.Width <= header.Width;
        var below = Enumerable
            .Range(hasUnits ? index + 2 : index + 1, RowsJudged)
            .Where(row => row < rows.Length && !IsComment(rows[row]))
            .ToList();
        if (below.Count == 0 || !isNumeric[below[0]])
        {
            return null;
        }

        var fit = below.Where(row => isNumeric[row]).Sum(row => Fit(rows[row], header.Width));
        return fit == 0 ? null : new TableLayout(header, hasUnits ? next : null, ScoreOf(header, fit));
    }

    // A full row counts twice as much as a short one, and one that is too wide does not count.
    private static int Fit(TableRow row, int width)
    {
        if (row.Width > width)
        {
            return 0;
        }

        return row.Cells.Length >= width ? 2 : 1;
    }

    private static int ScoreOf(TableRow header, int fit)
    {
        var forNotBeingComment = header[0].StartsWith('#') ? 0 : 1;
        return (FitWeight * fit) + (WidthWeight * Math.Min(header.Width, WidestCounted)) + forNotBeingComment;
    }

    // A header has at least two columns, and more words than data.
    private static bool CouldBeHeader(TableRow row) =>
        row.Width >= 2 && 2 * row.Cells.Count(IsDatum) < row.Cells.Count(cell => !NumberReader.IsBlank(cell));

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

using Plimsoll.Common;
using Plimsoll.Feeds.Text;

namespace Plimsoll.Feeds.Tables;

/// <summary>
/// Reads the numbers of one table. "1,234" is read with a decimal comma, which is safe only if the table shows
/// elsewhere that its commas are decimal.
/// </summary>
internal sealed class NumberReader(Table table, Damage damage)
{
    private const int DigitsInGroup = 3;

    private static readonly HashSet<string> Blanks = new(
        ["", "nan", "na", "n/a", "#n/a", "null", "none", "mm", "-", "--", "---", "missing", "msng"],
        StringComparer.OrdinalIgnoreCase
    );

    // The marks that some cell has shown to be decimal, and for each mark the first cell in which it may not be.
    private readonly HashSet<char> decimalMarks = [];
    private readonly Dictionary<char, AmbiguousCell> firstAmbiguous = [];

    // A speed and its direction read the same cells, whose damage is noted once.
    private readonly int[] lastDamagedLine = new int[table.Headings.Length];

    /// <summary>Whether a cell is empty, or marks a missing value.</summary>
    public static bool IsBlank(string cell) => Blanks.Contains(cell);

    /// <summary>The number in a cell; NaN if it is marked as missing, or is damaged, which is noted.</summary>
    public double Read(TableRow row, int column)
    {
        var cell = row[column];
        if (cell.Length == 0)
        {
            return double.NaN;
        }

        if (Fields.TryNumber(cell, out var value))
        {
            NoteDecimalMark(cell, row.Line);
            return value;
        }

        if (!IsBlank(cell) && lastDamagedLine[column] != row.Line)
        {
            lastDamagedLine[column] = row.Line;
            var heading = TextFile.Excerpt(table.Headings[column].Name);
            damage.SkipField(
                row.Line,
                $"{heading} is '{TextFile.Excerpt(cell)}', which is not a number; that value is skipped."
            );
        }

        return double.NaN;
    }

    /// <summary>Must be called once all cells are read.</summary>
    /// <exception cref="BadInputException">A mark could be either a decimal one or a thousands separator.</exception>
    public void CheckDecimalMarks()
    {
        var hasDecimalComma = decimalMarks.Contains(',');
        var hasDecimalPoint = decimalMarks.Contains('.');
        if (!hasDecimalComma || hasDecimalPoint)
        {
            RefuseAmbiguous(',');
        }

        if (hasDecimalComma)
        {
            RefuseAmbiguous('.');
        }
    }

    // As in 1,234 and 123.456, but not in 0,234 or 1234,567.
    private static bool CouldGroupThousands(string cell, int mark) =>
        cell.Length - mark - 1 == DigitsInGroup
        && cell.AsSpan(0, mark).TrimStart("-+") is [>= '1' and <= '9', ..] and { Length: <= DigitsInGroup };

    private void NoteDecimalMark(string cell, int line)
    {
        var mark = cell.AsSpan().LastIndexOfAny(',', '.');
        if (mark < 0)
        {
            return;
        }

        if (CouldGroupThousands(cell, mark))
        {
            firstAmbiguous.TryAdd(cell[mark], new AmbiguousCell(line, cell));
        }
        else
        {
            decimalMarks.Add(cell[mark]);
        }
    }

    private void RefuseAmbiguous(char mark)
    {
        if (firstAmbiguous.TryGetValue(mark, out var cell))
        {
            throw new BadInputException(
                $"{table.Name}:{cell.Line}: '{cell.Text}' may have a decimal mark or a thousands separator. "
                    + "Save the numbers without thousands separators."
            );
        }
    }

    private readonly record struct AmbiguousCell(int Line, string Text);
}

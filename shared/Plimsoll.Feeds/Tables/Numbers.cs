using Plimsoll.Common;
using Plimsoll.Feeds.Text;

namespace Plimsoll.Feeds.Tables;

/// <summary>Reads the numbers of one table. "1,234" is read with a decimal comma, which is safe only if the table shows elsewhere that its commas are decimal.</summary>
internal sealed class Numbers(Table table, Damage damage)
{
    private static readonly HashSet<string> Blanks = new(
        ["", "nan", "na", "n/a", "#n/a", "null", "none", "mm", "-", "--", "---", "missing", "msng"],
        StringComparer.OrdinalIgnoreCase
    );

    private readonly HashSet<char> proven = [];
    private readonly Dictionary<char, (int Line, string Cell)> doubtful = [];

    public static bool IsBlank(string cell) => Blanks.Contains(cell);

    /// <summary>The number in a cell; NaN if it is marked as missing, or is damaged, which is noted.</summary>
    public double In(TableRow row, int column)
    {
        var cell = row[column];
        if (Fields.TryNumber(cell, out var value))
        {
            See(cell, row.Line);
            return value;
        }

        if (!Blanks.Contains(cell))
        {
            damage.SkipField(
                row.Line,
                $"{TextFile.Excerpt(table.Headings[column].Name)} is '{TextFile.Excerpt(cell)}', which is not a number; that value is skipped."
            );
        }

        return double.NaN;
    }

    /// <summary>Call it once all are read.</summary>
    /// <exception cref="BadInputException">A mark could be either a decimal one or a thousands separator.</exception>
    public void Confirm()
    {
        if (
            (doubtful.TryGetValue(',', out var place) && (!proven.Contains(',') || proven.Contains('.')))
            || (doubtful.TryGetValue('.', out place) && proven.Contains(','))
        )
        {
            throw new BadInputException(
                $"{table.Name}:{place.Line}: '{place.Cell}' may have a decimal mark or a thousands separator. Save the numbers without thousands separators."
            );
        }
    }

    private void See(string cell, int line)
    {
        if (cell.AsSpan().LastIndexOfAny(',', '.') is >= 0 and var at)
        {
            _ =
                cell.Length - at == 4
                && cell.AsSpan(0, at).TrimStart("-+") is [>= '1' and <= '9', ..] and { Length: <= 3 }
                    ? doubtful.TryAdd(cell[at], (line, cell))
                    : proven.Add(cell[at]);
        }
    }
}

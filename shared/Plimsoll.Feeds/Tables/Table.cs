using Plimsoll.Common;
using Plimsoll.Feeds.Text;

namespace Plimsoll.Feeds.Tables;

/// <summary>One row of cells, and the line or record that it came from, counted from 1.</summary>
internal readonly record struct TableRow(int Line, string[] Cells)
{
    /// <summary>The line of another header that the row stands under; 0 if it is under the table's own.</summary>
    public int OtherHeaderLine { get; init; }

    /// <summary>Empty past the end of a short row, and for a column that was not found.</summary>
    public string this[int column] => (uint)column < Cells.Length ? Cells[column] : "";

    /// <summary>The number of cells up to the last that is not empty.</summary>
    public int Width => Array.FindLastIndex(Cells, cell => cell.Length > 0) + 1;
}

/// <summary>A row as plain numbers if it holds nothing else, or else as cells.</summary>
/// <param name="Numbers">A number for each column, in an array that the next row overwrites; or null.</param>
/// <param name="Row">The line, with its cells if there are no numbers.</param>
internal readonly record struct QuickRow(double[]? Numbers, TableRow Row);

/// <summary>Named columns of text, whatever kind of file they came from.</summary>
/// <param name="Name">What to call the file in messages.</param>
/// <param name="Headings">The heading of each column.</param>
/// <param name="Rows">The rows of data. They can be gone through more than once.</param>
internal sealed record Table(string Name, Heading[] Headings, IEnumerable<TableRow> Rows)
{
    private const int LongestNameInMapping = 120;

    public int HeaderLine { get; init; } = 1;

    /// <summary>The lines above the header.</summary>
    public string Preamble { get; init; } = "";

    /// <summary>The name of a provider's format, if the table has been recognised as one.</summary>
    public string? Format { get; init; }

    /// <summary>Whether the format fixes the units of the columns that state none.</summary>
    public bool HasKnownUnits { get; init; }

    /// <summary>What the file says of its times' zone outside the headings; null if nothing.</summary>
    public StatedZone? Zone { get; init; }

    /// <summary>Whether a spreadsheet's days count from 1904.</summary>
    public bool CountsFrom1904 { get; init; }

    /// <summary>How many rows there are if every line below the header is one; 0 if that is not known.</summary>
    public int ExpectedRows { get; init; }

    /// <summary>What was assumed or left out in finding the table.</summary>
    public string[] Notes { get; init; } = [];

    /// <summary>What stood between the cells, if the table was text.</summary>
    public char? Separator { get; init; }

    /// <summary>Whether the units have a row of their own.</summary>
    public bool HasUnitsRow { get; init; }

    /// <summary>Why a row cannot be matched with the headings; null if it can.</summary>
    public Func<TableRow, string?> FaultIn { get; init; } = _ => null;

    /// <summary>
    /// The same rows by a faster path, for a reader that needs only numbers; null if there is no such path.
    /// </summary>
    public IEnumerable<QuickRow>? QuickRows { get; init; }

    /// <summary>The first column whose heading has one of these keys, the earlier keys first; -1 if none has.</summary>
    public int Find(params string[] keys) =>
        keys.Select(key => Array.FindIndex(Headings, heading => heading.Key == key))
            .FirstOrDefault(column => column >= 0, -1);

    public bool Has(string key) => Find(key) >= 0;

    /// <summary>The column that a user means, in any letter case, with or without its unit, or by its number.</summary>
    /// <exception cref="BadInputException">There is not exactly one.</exception>
    public int RequireColumn(string name)
    {
        var key = Heading.Parse(name).Key;
        var column = OnlyColumn(heading => heading.Text == name) ?? OnlyColumn(heading => heading.Key == key);
        if (column is null && int.TryParse(name, out var number) && number >= 1 && number <= Headings.Length)
        {
            return number - 1;
        }

        if (column is null)
        {
            throw new BadInputException(
                $"{Name}:{HeaderLine}: the header must have one column named '{TextFile.Excerpt(name)}', "
                    + $"but is '{HeaderExcerpt()}'."
            );
        }

        return column.Value;
    }

    /// <summary>A column as a mapping can name it: by its heading in quotes, or by its number.</summary>
    public string NameForMapping(int column)
    {
        var text = Headings[column].Text;
        var isPlain = text.Length <= LongestNameInMapping && !text.Any(letter => letter is '"' or '\\' or < ' ');
        return isPlain && OnlyColumn(heading => heading.Text == text) is not null ? $"\"{text}\"" : $"{column + 1}";
    }

    public string HeaderExcerpt() => TextFile.ExcerptOfList(Headings.Select(heading => heading.Text));

    /// <summary>Whether a row fits the headings. If not, it is noted as damage.</summary>
    public bool CheckRow(TableRow row, Damage damage)
    {
        if (FaultIn(row) is not { } fault)
        {
            return true;
        }

        damage.SkipLine(row.Line, $"{fault}; skipped.");
        return false;
    }

    /// <summary>The rows that fit the headings. The others are noted as damage as they are passed.</summary>
    public IEnumerable<TableRow> SoundRows(Damage damage) => Rows.Where(row => CheckRow(row, damage));

    /// <summary>The same rows for a further pass, which must not note the damage again.</summary>
    public IEnumerable<TableRow> SoundRows() => Rows.Where(row => FaultIn(row) is null);

    private int? OnlyColumn(Predicate<Heading> matches)
    {
        var first = Array.FindIndex(Headings, matches);
        return first >= 0 && first == Array.FindLastIndex(Headings, matches) ? first : null;
    }
}

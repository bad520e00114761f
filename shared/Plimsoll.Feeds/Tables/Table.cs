using Plimsoll.Common;
using Plimsoll.Feeds.Text;

namespace Plimsoll.Feeds.Tables;

/// <summary>One row of cells, and the line or record that it came from.</summary>
internal readonly record struct TableRow(int Line, string[] Cells)
{
    /// <summary>Empty past the end of a short row, and for a column that was not found.</summary>
    public string this[int column] => (uint)column < Cells.Length ? Cells[column] : "";
}

/// <summary>Named columns of text, whatever kind of file they came from.</summary>
/// <param name="Name">What to call the file in messages.</param>
/// <param name="Headings">The columns.</param>
/// <param name="Rows">The rows of data. They can be gone through more than once.</param>
internal sealed record Table(string Name, Heading[] Headings, IEnumerable<TableRow> Rows)
{
    public int HeaderLine { get; init; } = 1;

    /// <summary>The lines above the header.</summary>
    public string Preamble { get; init; } = "";

    /// <summary>What stood between its cells, if it was text.</summary>
    public char? Separator { get; init; }

    /// <summary>Whether the units have a row of their own.</summary>
    public bool HasUnitsRow { get; init; }

    /// <summary>Why a row cannot be matched with the headings; null if it can.</summary>
    public Func<TableRow, string?> FaultIn { get; init; } = _ => null;

    /// <summary>The rows again, for a reader of plain numbers: each either as those, in an array that the next row overwrites, or as cells.</summary>
    public IEnumerable<(double[]? Numbers, TableRow Row)>? QuickRows { get; init; }

    /// <summary>The first column whose heading has one of these keys, the earlier keys first; -1 if none has.</summary>
    public int Find(params string[] keys) =>
        keys.Select(key => Array.FindIndex(Headings, heading => heading.Key == key))
            .FirstOrDefault(column => column >= 0, -1);

    /// <summary>The column that a user means, in any letter case and with or without its unit.</summary>
    /// <exception cref="BadInputException">There is not exactly one.</exception>
    public int Column(string name)
    {
        int[] Matching(Func<Heading, bool> matches) =>
            [.. Enumerable.Range(0, Headings.Length).Where(column => matches(Headings[column]))];
        return Matching(heading => heading.Text == name) is [var exact] ? exact
            : Matching(heading => heading.Key == Heading.Of(name).Key) is [var alike] ? alike
            : throw new BadInputException(
                $"{Name}:{HeaderLine}: the header must have one column named '{TextFile.Excerpt(name)}', but is '{Header()}'."
            );
    }

    public string Header() => TextFile.Excerpt(string.Join(", ", Headings.Select(heading => heading.Text)), 200);

    /// <summary>The rows that fit the headings. The others are noted as damage.</summary>
    public IEnumerable<TableRow> SoundRows(Damage damage)
    {
        foreach (var row in Rows)
        {
            if (FaultIn(row) is { } fault)
            {
                damage.SkipLine(row.Line, $"{fault}; skipped.");
            }
            else
            {
                yield return row;
            }
        }
    }
}

using Plimsoll.Common;
using Plimsoll.Feeds.Text;

namespace Plimsoll.Feeds.Tables;

/// <summary>Columns of plain numbers, in the rows that have them all.</summary>
/// <param name="Names">The columns' names.</param>
/// <param name="Rows">The columns' values in each row.</param>
/// <param name="Lines">The line of each row.</param>
/// <param name="Damage">What was left out.</param>
internal sealed record NumberTable(string[] Names, List<double[]> Rows, List<int> Lines, Damage Damage)
{
    /// <param name="path">A text file, or a workbook, of which the first sheet is read.</param>
    /// <param name="names">
    /// The columns to read; if null, all that have a name and are neither the time nor text.
    /// </param>
    /// <param name="maxBytes">The most that the file may hold.</param>
    /// <exception cref="BadInputException">
    /// The file cannot be read, lacks a column, or has ambiguous numbers.
    /// </exception>
    public static NumberTable Read(string path, string[]? names, int maxBytes)
    {
        var table = Open(path, maxBytes);
        var columns = names is null ? NamedColumnsBesideTime(table) : Array.ConvertAll(names, table.RequireColumn);
        names ??= Array.ConvertAll(columns, column => table.Headings[column].Name);
        var result = new NumberTable(names, [], [], new Damage());
        result.AddRows(table, columns);
        return result;
    }

    private static Table Open(string path, int maxBytes)
    {
        var bytes = FileBytes.Read(path, maxBytes);
        if (FileSignatures.IsZipWithEntries(bytes))
        {
            var firstSheet = Workbook.ReadSheets(path, bytes, maxBytes).FirstOrDefault();
            return TextTable.FromCells(path, firstSheet?.Rows ?? []);
        }

        var text = TextFile.Decode(path, bytes).Text.TrimEnd();
        if (text.AsSpan().ContainsAny('\r', '\n'))
        {
            return TextTable.Parse(path, text);
        }

        // A table of solver runs starts as its header alone.
        var headings = text.Split(Fields.SeparatorOf(text)).Select(name => Heading.Parse(name.Trim('"')));
        return new Table(path, [.. headings], []);
    }

    private static int[] NamedColumnsBesideTime(Table table)
    {
        var columns = Enumerable.Range(0, table.Headings.Length).Except(TimeColumnSearch.Find(table));
        var sample = table.Rows.Take(TableLayout.RowsNeeded).ToList();
        bool IsText(int column) => sample.Count > 0 && !sample.Exists(row => Fields.TryNumber(row[column], out _));

        return [.. columns.Where(column => table.Headings[column].Key.Length > 0 && !IsText(column))];
    }

    private void AddRows(Table table, int[] columns)
    {
        // A bad cell costs its whole row here, so the reader's own notes on single cells are not kept.
        var numbers = new NumberReader(table, new Damage());
        foreach (var row in table.SoundRows(Damage))
        {
            var values = Array.ConvertAll(columns, column => numbers.Read(row, column));
            var bad = Array.FindIndex(values, double.IsNaN);
            if (bad >= 0)
            {
                var name = TextFile.Excerpt(Names[bad]);
                var cell = TextFile.Excerpt(row[columns[bad]]);
                Damage.SkipLine(row.Line, $"{name} is '{cell}', which is not a number; the row is skipped.");
                continue;
            }

            Rows.Add(values);
            Lines.Add(row.Line);
        }

        numbers.CheckDecimalMarks();
    }
}

using Plimsoll.Common;
using Plimsoll.Feeds.Text;

namespace Plimsoll.Feeds.Tables;

/// <summary>Columns of plain numbers, in the rows that have them all.</summary>
/// <param name="Names">The columns' names.</param>
/// <param name="Rows">Their values in each row.</param>
/// <param name="Lines">The line of each row.</param>
/// <param name="Damage">What was left out.</param>
internal sealed record NumberTable(string[] Names, List<double[]> Rows, List<int> Lines, Damage Damage)
{
    /// <param name="path">The file.</param>
    /// <param name="names">The columns; if null, all that are not the time and have a name.</param>
    /// <param name="maxBytes">The most that it may hold.</param>
    /// <exception cref="BadInputException">It cannot be read, lacks a column, or its numbers are ambiguous.</exception>
    public static NumberTable Read(string path, string[]? names, int maxBytes)
    {
        var bytes = Content.Read(path, maxBytes);
        var table = bytes is [(byte)'P', (byte)'K', 3, 4, ..]
            ? TextTable.Of(path, Workbook.Sheets(path, bytes, maxBytes).FirstOrDefault().Rows ?? [])
            : OfText(path, TextFile.Of(path, bytes).Text.TrimEnd());
        int[] columns = names is null
            ?
            [
                .. Enumerable
                    .Range(0, table.Headings.Length)
                    .Except(TimeColumn.Find(table))
                    .Where(column => table.Headings[column].Key.Length > 0),
            ]
            : Array.ConvertAll(names, table.Column);
        var result = new NumberTable(
            names ?? Array.ConvertAll(columns, column => table.Headings[column].Name),
            [],
            [],
            new Damage()
        );
        var numbers = new Numbers(table, new Damage());
        foreach (var row in table.SoundRows(result.Damage))
        {
            var values = Array.ConvertAll(columns, column => numbers.In(row, column));
            if (Array.FindIndex(values, double.IsNaN) is >= 0 and var bad)
            {
                result.Damage.SkipLine(
                    row.Line,
                    $"{TextFile.Excerpt(result.Names[bad])} is '{TextFile.Excerpt(row[columns[bad]])}', which is not a number; the row is skipped."
                );
            }
            else
            {
                result.Rows.Add(values);
                result.Lines.Add(row.Line);
            }
        }

        numbers.Confirm();
        return result;
    }

    // A table of solver runs starts as its header alone.
    private static Table OfText(string path, string text) =>
        text.AsSpan().ContainsAny('\r', '\n')
            ? TextTable.Parse(path, text)
            : new(path, [.. text.Split(Fields.SeparatorOf(text)).Select(name => Heading.Of(name.Trim('"')))], []);
}

using Plimsoll.Domain.Wording;
using Plimsoll.Feeds.Text;

namespace Plimsoll.Feeds.Tables;

/// <summary>Finds a table that has no header. Its columns are named by their numbers, from 1.</summary>
internal static class HeaderlessTable
{
    /// <summary>Null if the first lines are not mostly rows of data with one width.</summary>
    public static Table? Find(string name, TextSource text)
    {
        var lines = TextLine.ReadAll(text);
        var tables = TextTable.Separators.Select(separator => Find(name, lines.Select(line => line.Split(separator))));
        return tables.FirstOrDefault(table => table is not null);
    }

    /// <inheritdoc cref="Find(string, TextSource)"/>
    public static Table? Find(string name, IEnumerable<TableRow> rows)
    {
        var sample = rows.Where(row => !row[0].StartsWith('#')).Take(TableLayout.RowsNeeded).ToList();
        var usual = sample.Where(IsData).GroupBy(row => row.Cells.Length).MaxBy(group => group.Count());
        if (usual is null || 2 * usual.Count() < sample.Count)
        {
            return null;
        }

        var width = usual.Key;
        var firstLine = sample.Find(IsData).Line;
        var headings = Enumerable.Range(1, width).Select(number => Heading.Parse($"{number}"));
        return new Table(name, [.. headings], rows.Where(row => row.Line >= firstLine && !row[0].StartsWith('#')))
        {
            HeaderLine = firstLine,
            FaultIn = row =>
                row.Cells.Length == width
                    ? null
                    : $"the line has {Phrases.Count(row.Cells.Length, "field")} where most have {width}",
        };
    }

    // Cells with spaces in them, other than dates, show that this is not the separator.
    private static bool IsData(TableRow row) =>
        row.Cells.Count(cell => Fields.TryNumber(cell, out _) || DateText.Parse(cell) is not null) >= 2;
}

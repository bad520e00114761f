using Plimsoll.Feeds.Text;

namespace Plimsoll.Feeds;

/// <summary>A table of solver runs: a header that names its columns, and a row of numbers for each run.</summary>
/// <param name="Runs">The wanted columns of each row that has them all.</param>
/// <param name="Damage">The rows that do not.</param>
internal sealed record RunTable(List<double[]> Runs, Damage Damage)
{
    public const int MaxBytes = 16 << 20;
    public const int MaxRuns = 100_000;

    private const int MostLinesBeforeHeader = 100;

    /// <summary>Finds columns by name, in any letter case and with any unit in brackets after it.</summary>
    /// <exception cref="BadInputException">It cannot be read, lacks a column, is too long, or its numbers are ambiguous.</exception>
    public static RunTable Read(string path, string[] columns)
    {
        var lines = TextFile.Read(path, MaxBytes).Text.ReplaceLineEndings("\n").Split('\n');
        var (headerAt, separator, names) = FindHeader(path, lines, columns);
        var (table, places, marks) = (new RunTable([], new Damage()), Array.ConvertAll(columns, column => Array.IndexOf(names, column.ToLowerInvariant())), new DecimalMarks());
        for (var at = headerAt + 1; at < lines.Length; at++)
        {
            var cells = Cells(lines[at], separator);
            if (cells.Length == 0 || cells[0].StartsWith('#') || Array.TrueForAll(places, place => place < cells.Length && cells[place] is ['(' or '[', ..]))
            {
                continue;
            }

            var run = Array.ConvertAll(places, place => place < cells.Length && Fields.TryNumber(cells[place], out var number) ? number : double.NaN);
            if (cells.Length > names.Length || (separator == ' ' && cells.Length < names.Length))
            {
                table.Damage.SkipLine(at + 1, $"the line has {cells.Length} fields where the header has {names.Length}; skipped.");
            }
            else if (Array.FindIndex(run, double.IsNaN) is >= 0 and var bad)
            {
                table.Damage.SkipLine(at + 1, $"{columns[bad]} is '{TextFile.Excerpt(cells.ElementAtOrDefault(places[bad]))}', which is not a number; the run is skipped.");
            }
            else
            {
                Array.ForEach(places, place => marks.See(cells[place], at + 1));
                table.Runs.Add(run);
            }
        }

        return table.Runs.Count > MaxRuns ? throw new BadInputException($"{path}: it has {table.Runs.Count} runs, and the limit is {MaxRuns}. Keep those in and near storms.")
            : marks.Ambiguous is var (line, cell) ? throw new BadInputException($"{path}:{line}: '{cell}' may have a decimal mark or a thousands separator. Save the numbers without thousands separators.")
            : table;
    }

    // Without the empty cells that a spreadsheet adds at the end.
    private static string[] Cells(string line, char separator)
    {
        var fields = new Range[Math.Min(line.Length + 1, Fields.MaxCount)];
        var cells = Array.ConvertAll(fields[..Fields.Split(line, separator, fields)], field => line[field]);
        return cells[..(Array.FindLastIndex(cells, cell => cell.Length > 0) + 1)];
    }

    private static (int Line, char Separator, string[] Names) FindHeader(string path, string[] lines, string[] columns)
    {
        var (line, separator, names) = lines.Take(MostLinesBeforeHeader)
            .SelectMany((text, at) => ",;\t| ".Select(separator => (Line: at, Separator: separator, Names: Array.ConvertAll(
                Cells(text.TrimStart('#'), separator), cell => cell.Split('(', '[')[0].Trim().Replace(' ', '_').ToLowerInvariant()))))
            .MaxBy(header => columns.Count(column => header.Names.Contains(column.ToLowerInvariant())));
        return Array.Find(columns, column => names.Count(name => name.Equals(column, StringComparison.OrdinalIgnoreCase)) != 1) is { } wrong
            ? throw new BadInputException($"{path}:{line + 1}: the header must have one column named '{wrong}', but is '{TextFile.Excerpt(lines[line], 120)}'. Rename it, or the input or column in the site file.")
            : (line, separator, names);
    }

    /// <summary>"1,234" is read with a decimal comma. That is safe only if the table shows elsewhere that its commas are decimal.</summary>
    private sealed class DecimalMarks
    {
        private readonly HashSet<char> proven = [];
        private readonly Dictionary<char, (int Line, string Cell)> doubtful = [];

        public (int Line, string Cell)? Ambiguous =>
            doubtful.TryGetValue(',', out var comma) && (!proven.Contains(',') || proven.Contains('.')) ? comma
            : doubtful.TryGetValue('.', out var point) && proven.Contains(',') ? point
            : null;

        public void See(string cell, int line)
        {
            if (cell.LastIndexOfAny([',', '.']) is >= 0 and var at)
            {
                var whole = cell[..at].TrimStart('-', '+');
                _ = cell.Length - at == 4 && whole is [>= '1' and <= '9', ..] and { Length: <= 3 } ? doubtful.TryAdd(cell[at], (line, cell)) : proven.Add(cell[at]);
            }
        }
    }
}

using Plimsoll.Common;
using Plimsoll.Domain.Feeds;
using Plimsoll.Feeds.Meanings;
using Plimsoll.Feeds.Tables;

namespace Plimsoll.Feeds.Series;

/// <summary>
/// Turns a table with a row for each value, and a column that names its variable, into the usual kind.
/// </summary>
internal static class LongLayout
{
    private const int MostVariables = 200;
    private const int MostCells = 20_000_000;

    private static readonly string[] ValueKeys = ["value", "val", "result", "reading", "measurement"];

    private static readonly string[] NameKeys = (
        "variable variablename parameter parametername parametercode param var standardname quantity field element"
        + " channel tag sensor name"
    ).Split(' ');

    private static readonly string[] FlagKeys = ["valueqc", "qc", "qcflag", "qcagg", "qualityflag", "flag", "quality"];

    /// <returns>The table itself if it is of the usual kind.</returns>
    /// <exception cref="BadInputException">It has too many variables or values.</exception>
    public static Table Pivot(Table table, ColumnMap map)
    {
        var columns = new LongColumns(
            table.Find(NameKeys),
            table.Find(ValueKeys),
            table.Find("unit", "units"),
            table.Find(FlagKeys)
        );
        var hasNamesAndValues = columns.Name >= 0 && columns.Value >= 0;
        if (!hasNamesAndValues || table.Headings.Any(heading => HeadingMeaning.Read(heading) is not null))
        {
            return table;
        }

        var variables = table.SoundRows().Select(columns.VariableOf).Distinct();
        var named = variables.Take(MostVariables + 1).ToList();
        var mapsValues = map.Variables.Values.Any(choice => choice.Column == table.Headings[columns.Value].Text);
        if (named.Count == 1 && mapsValues)
        {
            return table;
        }

        if (named.Count > MostVariables)
        {
            throw new BadInputException(
                $"{table.Name}: its long layout has more than the limit of {MostVariables} variables."
            );
        }

        var times = TimeColumnSearch.MappedOrFound(table, map);
        int[] keys = [.. times.Union(new SeriesKeys(table).All)];
        var headings = keys.Select(column => table.Headings[column]).ToList();
        foreach (var (name, unit) in named)
        {
            headings.Add(Heading.Parse(name, unit.Length > 0 ? unit : table.Headings[columns.Value].Unit));
            if (columns.Flag >= 0)
            {
                headings.Add(Heading.Parse($"{headings[^1].Name}_qc"));
            }
        }

        // A damaged line is kept as it is, so that it is named.
        var damaged = table.Rows.Where(row => table.FaultIn(row) is not null).ToDictionary(row => row.Line);
        var rows = WideRows(table, columns, keys, named).Concat(damaged.Values).OrderBy(row => row.Line).ToList();
        return table with
        {
            Headings = [.. headings],
            Rows = rows,
            FaultIn = row => damaged.ContainsKey(row.Line) ? table.FaultIn(row) : null,
            QuickRows = null,
            ExpectedRows = rows.Count,
        };
    }

    private static List<TableRow> WideRows(Table table, LongColumns columns, int[] keys, List<Variable> variables)
    {
        var cellsPerVariable = columns.Flag >= 0 ? 2 : 1;
        var width = keys.Length + (cellsPerVariable * variables.Count);
        var places = variables
            .Index()
            .ToDictionary(each => each.Item, each => keys.Length + (cellsPerVariable * each.Index));
        var rows = new List<TableRow>();
        var cellsByKey = new Dictionary<string, string[]>();
        foreach (var row in table.SoundRows())
        {
            var keyCells = Array.ConvertAll(keys, column => row[column]);
            var key = string.Join('\n', keyCells);
            var place = places[columns.VariableOf(row)];

            // A value that comes again starts another row, as a revision or a second series would in any table.
            if (!cellsByKey.TryGetValue(key, out var cells) || cells[place].Length > 0)
            {
                cells = [.. keyCells, .. Enumerable.Repeat("", width - keys.Length)];
                cellsByKey[key] = cells;
                rows.Add(new TableRow(row.Line, cells));
            }

            if ((long)rows.Count * width > MostCells)
            {
                throw new BadInputException(
                    $"{table.Name}: its long layout fills more than the limit of {MostCells} cells. Split it."
                );
            }

            cells[place] = row[columns.Value];
            if (columns.Flag >= 0)
            {
                cells[place + 1] = row[columns.Flag];
            }
        }

        return rows;
    }

    private readonly record struct Variable(string Name, string Unit);

    /// <summary>The columns that a long layout has for each value; -1 for one that is absent.</summary>
    private sealed record LongColumns(int Name, int Value, int Unit, int Flag)
    {
        public Variable VariableOf(TableRow row) => new(row[Name], row[Unit]);
    }
}

using Plimsoll.Feeds.Tables;
using Plimsoll.Feeds.Text;

namespace Plimsoll.Feeds.Series;

/// <summary>
/// Tells revisions from several series in one table. Series become its stations, of which the user must choose one.
/// </summary>
internal sealed class RepeatedTimes
{
    private const int InstantsJudged = 200;
    private const int FewestOfPattern = 3;

    // Series take turns if more than one row in so many is of another series than the row before.
    private const int RowsPerChange = 4;

    private readonly Table table;
    private readonly SeaRows rows;
    private readonly int[] order;
    private readonly List<ArraySegment<int>> firstConflicts = [];
    private readonly HashSet<int> sizes = [];
    private readonly int instantCount;
    private readonly int conflictCount;

    public RepeatedTimes(Table table, SeaRows rows)
    {
        this.table = table;
        this.rows = rows;
        order = rows.Order();
        foreach (var instant in rows.Instants(order))
        {
            instantCount++;
            sizes.Add(instant.Count);
            if (instant.Count > 1 && Array.Exists(rows.Values, values => SeaRows.Disagree(values, instant)))
            {
                conflictCount++;
                if (conflictCount <= InstantsJudged)
                {
                    firstConflicts.Add(instant);
                }
            }
        }
    }

    private bool AreMostInConflict => conflictCount > 1 && 2 * conflictCount > instantCount;

    /// <summary>Gives the rows the names of their series, if there are several.</summary>
    /// <param name="unusedColumns">The columns that may tell series apart.</param>
    /// <param name="notes">Where it is noted if most rows are taken as revisions.</param>
    /// <returns>What the series are, in the plural; null if the table is one series.</returns>
    public string? Separate(IEnumerable<int> unusedColumns, List<string> notes)
    {
        if (!AreMostInConflict)
        {
            return null;
        }

        if (SeparateBy([.. unusedColumns]) is { } kind)
        {
            return kind;
        }

        if (IsInBlocks())
        {
            Label(NumbersWithinInstants());
            return "series, as so many rows for each time";
        }

        if (conflictCount >= FewestOfPattern)
        {
            notes.Add(
                $"{table.Name}: {conflictCount} of its {instantCount} times are given again with other values. "
                    + "The later rows are taken as revisions. If they are of other places, split the file."
            );
        }

        return null;
    }

    /// <summary>As <see cref="Separate"/>, but only by one of some columns, however few times are repeated.</summary>
    public string? SeparateBy(int[] candidates) => FindSeparating(candidates) is { } column ? LabelBy(column) : null;

    /// <summary>As <see cref="SeparateBy"/>, for a column that is named as one of members or places.</summary>
    public string? SeparateMembers(int column) => SeparateBy([column]) ?? (TakesTurns(column) ? LabelBy(column) : null);

    // A model writes its points one after another, or all of them for each time. Two whole runs of the same times may
    // well be a correction.
    private bool IsInBlocks()
    {
        var isRegular = instantCount >= FewestOfPattern && sizes.Count == 1;
        return isRegular && (firstConflicts[0].Count > 2 || firstConflicts[0][1] == firstConflicts[0][0] + 1);
    }

    // Such a column differs between the rows of each time, and has about as many values as a time has rows.
    private int? FindSeparating(int[] candidates)
    {
        if (candidates.Length == 0 || conflictCount == 0)
        {
            return null;
        }

        var wanted = firstConflicts.SelectMany(instant => instant).ToHashSet();
        var cells = TableRows().Take(wanted.Max() + 1).Index().Where(row => wanted.Contains(row.Index));
        var cellsOfRow = cells.ToDictionary(row => row.Index, row => row.Item);
        var mostValues = firstConflicts.Max(instant => instant.Count) * (conflictCount > 2 ? 2 : 1);
        foreach (var column in candidates)
        {
            int CountValues(IEnumerable<int> some) => some.Select(row => cellsOfRow[row][column]).Distinct().Count();
            if (CountValues(wanted) <= mostValues && firstConflicts.TrueForAll(instant => CountValues(instant) > 1))
            {
                return column;
            }
        }

        return null;
    }

    // The cells of each row. A row that was merged from several has those of its first.
    private IEnumerable<TableRow> TableRows()
    {
        var lines = rows.Lines;
        var isInFileOrder = Enumerable.Range(1, lines.Count - 1).All(row => lines[row - 1] < lines[row]);
        var wanted = lines.ToHashSet();
        var found = table.Rows.Where(row => wanted.Contains(row.Line));
        if (isInFileOrder)
        {
            return found;
        }

        var byLine = found.ToDictionary(row => row.Line);
        return lines.Select(line => byLine[line]);
    }

    // Places that report at different minutes repeat no time, but their rows take turns.
    private bool TakesTurns(int column)
    {
        if (rows.Count < 2)
        {
            return false;
        }

        var namesSeen = table.Rows.Select(row => row[column]).Distinct().Take(InstantsJudged).Count();
        var hasOneNameOrTooMany = namesSeen is 1 or InstantsJudged;
        if (hasOneNameOrTooMany)
        {
            return false;
        }

        var cells = TableRows().Select(row => row[column]).ToList();
        var changes = order.Zip(order.Skip(1)).Count(pair => cells[pair.First] != cells[pair.Second]);
        var valueCount = cells.Distinct().Count();
        var valuesRecur = 2 * valueCount <= rows.Count;
        var changesOften = changes > valueCount && RowsPerChange * changes > rows.Count;
        return valuesRecur && changesOften;
    }

    private string LabelBy(int column)
    {
        // The rows of a series share one string, which saves memory in a long file.
        var names = new Dictionary<string, string>();
        string Shared(string name) => names.TryAdd(name, name) ? name : names[name];

        Label(TableRows().Select(row => Shared(row[column])));
        return $"series by its column '{TextFile.Excerpt(table.Headings[column].Text)}'";
    }

    private string[] NumbersWithinInstants()
    {
        var names = Enumerable.Range(1, sizes.Max()).Select(number => $"{number}").ToArray();
        var labels = new string[rows.Count];
        foreach (var (place, row) in rows.Instants(order).SelectMany(instant => instant.Index()))
        {
            labels[row] = names[place];
        }

        return labels;
    }

    private void Label(IEnumerable<string> labels)
    {
        var hasStations = rows.HasSeveralStations;
        rows.Stations = [.. labels.Select((label, row) => hasStations ? $"{rows.Stations[row]}/{label}" : label)];
    }
}

using System.Collections;
using Plimsoll.Domain.Sea;

namespace Plimsoll.Feeds.Series;

/// <summary>
/// The rows of a table, kept by columns. An observation has room for every variable, and would take several times the
/// memory, so each is made when it is asked for.
/// </summary>
/// <param name="variables">The variables that the table has.</param>
/// <param name="capacity">How many rows are expected.</param>
internal sealed class SeaRows(SeaVariable[] variables, int capacity) : IReadOnlyList<Observation>
{
    public SeaVariable[] Variables => variables;

    public bool AreChecked { get; init; }

    public List<long> Times { get; } = new(capacity);

    public List<int> Lines { get; } = new(capacity);

    /// <summary>The values of each of <see cref="Variables"/>.</summary>
    public List<double>[] Values { get; } = Array.ConvertAll(variables, _ => new List<double>(capacity));

    /// <summary>Each row's <see cref="Observation.FlaggedByProvider"/>; empty if the table has no flags.</summary>
    public List<int> Flags { get; } = [];

    /// <summary>Each row's station; empty if the table names none.</summary>
    public List<string> Stations { get; set; } = [];

    public int Count => Times.Count;

    public bool HasSeveralStations => Stations.Distinct().Skip(1).Any();

    public Observation this[int row]
    {
        get
        {
            var values = SeaVariables.Unknown();
            for (var column = 0; column < variables.Length; column++)
            {
                values[(int)variables[column]] = Values[column][row];
            }

            return new Observation(Times[row], values, AreChecked) { FlaggedByProvider = FlagsAt(row) };
        }
    }

    /// <summary>Whether the rows of one instant give a column more than one value.</summary>
    public static bool Disagree(List<double> column, ArraySegment<int> instant) =>
        instant.Select(row => column[row]).Where(double.IsFinite).Distinct().Skip(1).Any();

    public int FlagsAt(int row) => Flags.Count > 0 ? Flags[row] : 0;

    public string StationAt(int row) => Stations.Count > 0 ? Stations[row] : "";

    /// <summary>The rows' numbers by station and then by time. Rows of one station and time keep their order.</summary>
    public int[] Order()
    {
        int Compare(int one, int other)
        {
            var byStation = string.CompareOrdinal(StationAt(one), StationAt(other));
            return byStation != 0 ? byStation : (Times[one], one).CompareTo((Times[other], other));
        }

        var order = Enumerable.Range(0, Count).ToArray();
        if (Enumerable.Range(1, Math.Max(0, Count - 1)).Any(row => Compare(row - 1, row) > 0))
        {
            Array.Sort(order, Compare);
        }

        return order;
    }

    /// <summary>The rows of each station and time, in that order.</summary>
    public IEnumerable<ArraySegment<int>> Instants(int[] order)
    {
        var start = 0;
        for (var end = 1; end <= order.Length; end++)
        {
            var first = order[start];
            if (end == order.Length || Times[order[end]] != Times[first] || StationAt(order[end]) != StationAt(first))
            {
                yield return new ArraySegment<int>(order, start, end - start);
                start = end;
            }
        }
    }

    public SeaRows Pick(IEnumerable<int> rows)
    {
        var picked = new SeaRows(variables, capacity: 0) { AreChecked = AreChecked };
        foreach (var row in rows)
        {
            picked.AddMerged(this, row, _ => row);
        }

        return picked;
    }

    /// <summary>Adds a row whose values come from several rows of another table.</summary>
    /// <param name="source">That table.</param>
    /// <param name="row">The row that gives the time and the station.</param>
    /// <param name="rowOfColumn">The row that gives each of <see cref="Values"/>; -1 for none.</param>
    public void AddMerged(SeaRows source, int row, Func<int, int> rowOfColumn)
    {
        Times.Add(source.Times[row]);
        Lines.Add(source.Lines[row]);
        var flags = 0;
        for (var column = 0; column < variables.Length; column++)
        {
            var from = rowOfColumn(column);
            Values[column].Add(from < 0 ? double.NaN : source.Values[column][from]);
            flags |= from < 0 ? 0 : source.FlagsAt(from) & (1 << (int)variables[column]);
        }

        Flags.Add(flags);
        if (source.Stations.Count > 0)
        {
            Stations.Add(source.Stations[row]);
        }
    }

    public IEnumerator<Observation> GetEnumerator() =>
        Enumerable.Range(0, Count).Select(row => this[row]).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}

using Plimsoll.Common;
using Plimsoll.Domain.Feeds;
using Plimsoll.Domain.Sea;

namespace Plimsoll.Feeds.Tables;

/// <summary>Reads a table as observations: a time, variables and perhaps a station in each row.</summary>
internal sealed class SeaTable
{
    private static readonly string[] StationKeys =
    [
        "station",
        "stationid",
        "stnid",
        "stn",
        "stationname",
        "platformcode",
        "buoyid",
        "buoy",
        "spotterid",
    ];

    private readonly Table table;
    private readonly SeaColumns variables;
    private readonly TimeColumn times;
    private readonly int stationColumn;
    private readonly List<Observation> observations = [];
    private readonly List<string> stations = [];

    private SeaTable(Table table, ColumnMap map)
    {
        this.table = table;
        variables = new SeaColumns(table, map);
        var timeColumns =
            map.Time.Length > 0 ? Array.ConvertAll(map.Time, table.RequireColumn) : TimeColumnSearch.Find(table);
        if (timeColumns.Length == 0)
        {
            throw NotRecognised("the time");
        }

        if (!variables.HasVariables)
        {
            throw NotRecognised("a sea-state variable");
        }

        times = new TimeColumn(table, timeColumns, map);
        stationColumn = table.Find(StationKeys);
    }

    /// <param name="table">The table to read.</param>
    /// <param name="format">The name of its format.</param>
    /// <param name="map">The user's choices of columns.</param>
    /// <param name="amend">Adds to an observation what a provider's own flags say of its row.</param>
    /// <exception cref="BadInputException">
    /// The table has no time, variable or readable row, or is ambiguous.
    /// </exception>
    public static FeedFile Read(
        Table table,
        string format,
        ColumnMap map,
        Func<TableRow, Observation, Observation>? amend = null
    )
    {
        var reader = new SeaTable(table, map);
        reader.ReadRows(amend);
        var file = reader.ToFile(format);
        file.CheckHasRows();
        return file;
    }

    private BadInputException NotRecognised(string missing)
    {
        var fault =
            $"{table.Name}:{table.HeaderLine}: no column was recognised as {missing} in '{table.HeaderExcerpt()}'. "
            + "'inspect' prints a mapping to fill in.";
        return new BadInputException(string.Join('\n', variables.Notes.Append(fault)));
    }

    private void ReadRows(Func<TableRow, Observation, Observation>? amend)
    {
        foreach (var row in table.SoundRows(variables.Damage))
        {
            if (times.Read(row, variables.Damage) is not { } time)
            {
                continue;
            }

            var observation = new Observation(time, variables.ReadValues(row), Checked: false);
            observations.Add(amend is null ? observation : amend(row, observation));
            if (stationColumn >= 0)
            {
                AddStation(row[stationColumn]);
            }
        }

        variables.CheckDecimalMarks();
    }

    // A run of rows of one station shares one string, which saves memory in a long file.
    private void AddStation(string station) =>
        stations.Add(stations is [.., var previous] && previous == station ? previous : station);

    private FeedFile ToFile(string format)
    {
        var notes = variables.Notes.ToList();
        if (times.AssumedUtc)
        {
            notes.Add(
                $"{table.Name}: its times name no zone, and are taken as UTC. "
                    + "If they are local, map the column with its 'zone'."
            );
        }

        return new FeedFile(table.Name, format, observations, variables.Damage)
        {
            Stations = stations,
            Columns = [.. table.Headings.Select(DescribeUse)],
            Notes = [.. notes],
        };
    }

    private ColumnUse DescribeUse(Heading heading, int column)
    {
        foreach (var (index, variable, unit, _) in variables.Used)
        {
            if (index == column)
            {
                return new ColumnUse(heading.Text, variable.Name(), unit.Length > 0 ? unit : variable.Unit());
            }
        }

        if (times.Columns.Contains(column))
        {
            return new ColumnUse(heading.Text, ColumnUse.AsTime, Unit: null);
        }

        return new ColumnUse(heading.Text, column == stationColumn ? ColumnUse.AsStation : null, Unit: null);
    }
}

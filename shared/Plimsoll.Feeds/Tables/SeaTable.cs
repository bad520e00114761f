using Plimsoll.Common;
using Plimsoll.Domain.Feeds;
using Plimsoll.Domain.Sea;
using Plimsoll.Feeds.Series;
using Plimsoll.Feeds.Text;

namespace Plimsoll.Feeds.Tables;

/// <summary>Reads a table as observations: a time, variables and perhaps a station in each row.</summary>
internal sealed class SeaTable
{
    private const double FinalVersionOfEra5 = 1;

    private readonly Table table;
    private readonly ColumnMap map;
    private readonly SeaColumns variables;
    private readonly FlagColumns flags;
    private readonly TimeColumn times;
    private readonly SeriesKeys keys;
    private readonly int heightColumn;
    private readonly List<string> notes;
    private readonly Dictionary<SeaVariable, double> heights = [];

    // What tells each row's series, where the table has such columns.
    private readonly Dictionary<string, string> stationNames = [];
    private readonly List<Position> positions = [];
    private List<double> levels = [];
    private List<double> rowHeights = [];

    private SeaTable(Table table, ColumnMap map)
    {
        this.table = table;
        this.map = map;
        variables = new SeaColumns(table, map);
        notes = [.. table.Notes, .. variables.Notes];
        var timeColumns = TimeColumnSearch.MappedOrFound(table, map);
        if (timeColumns.Length == 0)
        {
            throw NotRecognised("the time");
        }

        if (!variables.HasVariables)
        {
            throw NotRecognised("a sea-state variable");
        }

        times = new TimeColumn(table, timeColumns, map);
        flags = new FlagColumns(table, variables.Used);
        keys = new SeriesKeys(table);
        var ofHeights = HeightColumn.Find(table, keys);
        var isVariable = ofHeights >= 0 && variables.Used.Exists(used => used.Reads(ofHeights));
        heightColumn = isVariable ? -1 : ofHeights;
        foreach (var column in variables.Used.Where(column => column.Height is not null))
        {
            heights[column.Variable] = column.Height!.Value;
        }
    }

    private int LevelColumn => keys.Depth >= 0 ? keys.Depth : keys.Height;

    /// <param name="table">The table to read.</param>
    /// <param name="format">The name of its format.</param>
    /// <param name="map">The user's choices of columns.</param>
    /// <param name="archiveFlags">
    /// For a provider's checked archive of one station, the variables that it rejects in a row.
    /// </param>
    /// <exception cref="BadInputException">
    /// The table has no time, variable or readable row, or is ambiguous.
    /// </exception>
    public static FeedFile Read(Table table, string format, ColumnMap map, Func<TableRow, int>? archiveFlags = null)
    {
        var reader = new SeaTable(LongLayout.Pivot(table, map), map);
        var rows = reader.ReadRows(archiveFlags);
        var file = archiveFlags is null ? reader.ToOneSeries(rows, format) : reader.ToFile(rows, format);
        file.CheckHasRows();
        return file;
    }

    private BadInputException NotRecognised(string missing)
    {
        var fault =
            $"{table.Name}:{table.HeaderLine}: no column was recognised as {missing} in '{table.HeaderExcerpt()}'. "
            + "'inspect' prints a mapping to fill in.";
        return new BadInputException(string.Join('\n', notes.Append(fault)));
    }

    private SeaRows ReadRows(Func<TableRow, int>? archiveFlags)
    {
        var used = variables.Used;
        var rows = new SeaRows([.. used.Select(column => column.Variable)], table.ExpectedRows)
        {
            AreChecked = archiveFlags is not null,
        };
        var flagsOf = archiveFlags ?? (flags.IsEmpty ? null : flags.Read);
        foreach (var row in RowsInOrderOfTrust())
        {
            if (times.Read(row, variables.Damage) is not { } time)
            {
                continue;
            }

            rows.Times.Add(time);
            rows.Lines.Add(row.Line);
            for (var column = 0; column < used.Count; column++)
            {
                rows.Values[column].Add(variables.Read(row, used[column]));
            }

            if (flagsOf is not null)
            {
                rows.Flags.Add(flagsOf(row));
            }

            AddKeys(row, rows);
        }

        variables.CheckDecimalMarks();
        return rows;
    }

    // Of two values for one time the later stands, so ERA5's final rows come after its provisional ones.
    private IEnumerable<TableRow> RowsInOrderOfTrust()
    {
        var rows = table.SoundRows(variables.Damage);
        if (keys.Version < 0)
        {
            return rows;
        }

        bool IsFinal(TableRow row) => Fields.NumberOrNaN(row[keys.Version]) == FinalVersionOfEra5;
        var final = table.Rows.Where(row => IsFinal(row) && table.FaultIn(row) is null);
        return rows.Where(row => !IsFinal(row)).Concat(final);
    }

    private void AddKeys(TableRow row, SeaRows rows)
    {
        if (keys.Station >= 0)
        {
            // The rows of a station share one string, which saves memory in a long file.
            var station = row[keys.Station];
            rows.Stations.Add(stationNames.TryAdd(station, station) ? station : stationNames[station]);
        }

        if (keys is { Latitude: >= 0, Longitude: >= 0 })
        {
            positions.Add(
                new Position(Fields.NumberOrNaN(row[keys.Latitude]), Fields.NumberOrNaN(row[keys.Longitude]))
            );
        }

        if (LevelColumn >= 0)
        {
            levels.Add(Fields.NumberOrNaN(row[LevelColumn]));
        }

        if (heightColumn >= 0)
        {
            rowHeights.Add(Fields.NumberOrNaN(row[heightColumn]));
        }
    }

    private FeedFile ToOneSeries(SeaRows rows, string format)
    {
        if (positions.Count > 0 && new PlaceChoice(table.Name, rows, positions).Choose(map, notes) is { } ofPlace)
        {
            rows = rows.Pick(ofPlace);
            levels = levels.Count > 0 ? ofPlace.ConvertAll(row => levels[row]) : levels;
            rowHeights = rowHeights.Count > 0 ? ofPlace.ConvertAll(row => rowHeights[row]) : rowHeights;
        }

        // Members are told apart first, since each has all the levels.
        var seriesKind = keys.Member < 0 ? null : new RepeatedTimes(table, rows).SeparateMembers(keys.Member);
        var withUnusedHeights = rowHeights.Count > 0 ? ReadHeightColumn(rows) : [];
        if (levels.Count > 0)
        {
            rows = AtOneLevel(rows);
        }

        // A wind of several levels has got its height from the level that was chosen.
        notes.AddRange(withUnusedHeights.Where(wind => !heights.ContainsKey(wind.Key)).Select(wind => wind.Value));

        if (keys.Version < 0)
        {
            var unused = Enumerable.Range(0, table.Headings.Length).Where(column => Describe(column).ReadAs is null);
            seriesKind = new RepeatedTimes(table, rows).Separate(unused, notes) ?? seriesKind;
        }

        return ToFile(rows, format) with
        {
            SeriesKind = seriesKind,
        };
    }

    /// <returns>A note for each wind to which the column's heights could not be applied.</returns>
    private Dictionary<SeaVariable, string> ReadHeightColumn(SeaRows rows)
    {
        var column = new HeightColumn(table.Headings[heightColumn], rows, rowHeights);
        var unused = new Dictionary<SeaVariable, string>();
        var winds = rows.Variables.Where(variable => variable is SeaVariable.WindSpeed or SeaVariable.WindGust);
        foreach (var wind in winds.Except(heights.Keys).ToList())
        {
            var (height, doubt) = column.BringToOneHeight(wind);
            if (height is not null)
            {
                heights[wind] = height.Value;
            }

            if (doubt is null)
            {
                continue;
            }

            if (height is null)
            {
                unused[wind] = $"{table.Name}: {doubt}";
            }
            else
            {
                notes.Add($"{table.Name}: {doubt}");
            }
        }

        return unused;
    }

    private SeaRows AtOneLevel(SeaRows rows)
    {
        var isOfDepths = keys.Depth >= 0;
        var heading = table.Headings[LevelColumn];
        var toMetres = Units.FindConversion(SeaVariable.Hs, heading.Unit) ?? Conversion.None;
        var choice = new LevelChoice(
            rows,
            row => toMetres.Apply(levels[row]),
            isOfDepths ? 0 : WindProfile.StandardHeight
        );
        var chosen = choice.Choose();
        foreach (var (variable, level) in choice.Levels)
        {
            var which = isOfDepths ? "the shallowest" : "the nearest to 10 m";
            notes.Add(
                $"{table.Name}: {variable.Name()} has several levels, and {which} is read: {heading.Name} {level:g4}."
            );

            // An IOOS station's z is above the sea for its wind.
            var isWindSpeed = variable is SeaVariable.WindSpeed or SeaVariable.WindGust;
            if (isWindSpeed && (!isOfDepths || heading.Key == "z") && level >= 1)
            {
                heights.TryAdd(variable, level);
            }
        }

        return chosen;
    }

    private FeedFile ToFile(SeaRows rows, string format)
    {
        if (times.AssumedUtc)
        {
            notes.Add(
                $"{table.Name}: its times name no zone, and are taken as UTC. "
                    + "If they are local, map the column with its 'zone'."
            );
        }

        foreach (var (variable, height) in heights.Where(stated => stated.Value != WindProfile.StandardHeight))
        {
            notes.Add(
                $"{table.Name}: {variable.Name()} is at {height:g4} m, and is brought to 10 m wherever it is used."
            );
        }

        return new FeedFile(table.Name, format, rows, variables.Damage)
        {
            Stations = rows.Stations,
            WindHeights = heights,
            StatesZone = times.HasZone,
            Columns = [.. Enumerable.Range(0, table.Headings.Length).Select(Describe)],
            Notes = [.. notes],
        };
    }

    // The eastward column of a vector is shown as its speed, and the northward one as its direction.
    private ColumnUse Describe(int column)
    {
        var text = table.Headings[column].Text;
        var readers = variables.Used.FindAll(used => used.Reads(column));
        if (readers.Count > 0)
        {
            var used = readers[0].Source.Index == column ? readers[0] : readers[^1];
            return new ColumnUse(text, used.Variable.Name(), used.Unit) { UnitAssumed = used.IsUnitAssumed };
        }

        if (times.Columns.Contains(column))
        {
            return new ColumnUse(text, ColumnUse.AsTime, Unit: null);
        }

        var asKey = column == keys.Station ? ColumnUse.AsStation : null;
        return new ColumnUse(text, flags.Has(column) ? ColumnUse.AsFlag : asKey, Unit: null);
    }
}

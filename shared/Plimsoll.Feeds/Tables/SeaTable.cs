using Plimsoll.Common;
using Plimsoll.Domain.Feeds;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Feeds.Text;

namespace Plimsoll.Feeds.Tables;

/// <summary>How one column was understood.</summary>
/// <param name="Column">Its heading.</param>
/// <param name="ReadAs">The variable, "time" or "station"; null if it is not used.</param>
/// <param name="Unit">The unit that it was read in.</param>
internal sealed record ColumnUse(string Column, string? ReadAs, string? Unit);

/// <summary>Reads a table as observations: the columns that the user maps, and those that are recognised.</summary>
internal sealed class SeaTable
{
    private static readonly double[] Markers =
    [
        99,
        99.9,
        99.99,
        999,
        999.9,
        999.99,
        9999,
        9999.9,
        99999,
        -9,
        -99,
        -99.9,
        -99.99,
        -999,
        -999.9,
        -999.99,
        -9999,
        -99999,
        -32767,
        -32768,
    ];

    private readonly Table table;
    private readonly Numbers numbers;
    private readonly List<(int Column, SeaVariable Variable, string Unit, Conversion Conversion)> columns = [];

    /// <exception cref="BadInputException">A mapped column is absent, or no column is a sea-state variable.</exception>
    public SeaTable(Table table, ColumnMap map)
    {
        this.table = table;
        numbers = new Numbers(table, Damage);
        var recognised = Array.ConvertAll(table.Headings, VariableNames.In);
        foreach (var (variable, choice) in map.Variables.Where(choice => choice.Value.Column is not null))
        {
            var column = table.Column(choice.Column!);
            Use(column, variable, choice.Unit ?? recognised[column]?.Unit ?? table.Headings[column].Unit);
        }

        var open = recognised
            .Index()
            .Where(found =>
                found.Item is { } match
                && !map.Variables.ContainsKey(match.Variable)
                && !columns.Exists(used => used.Column == found.Index)
            )
            .ToList();
        foreach (var rivals in open.GroupBy(found => found.Item!.Value.Variable))
        {
            var ranked = rivals
                .OrderBy(found => Units.Into(rivals.Key, found.Item!.Value.Unit) is null)
                .ThenBy(found => found.Item!.Value.Rank)
                .ToList();
            Use(ranked[0].Index, rivals.Key, ranked[0].Item!.Value.Unit);
            if (ranked.Count > 1 && ranked[1].Item!.Value.Rank == ranked[0].Item!.Value.Rank)
            {
                Notes.Add(
                    $"{table.Name}: several columns could be {rivals.Key.Name()}, and the first is used. Map another under 'columns:' if that is wrong."
                );
            }
        }
    }

    public Damage Damage { get; } = new();

    /// <summary>What was assumed or left out.</summary>
    public List<string> Notes { get; } = [];

    public bool HasVariables => columns.Count > 0;

    public IEnumerable<(int Column, SeaVariable Variable)> Used => columns.Select(used => (used.Column, used.Variable));

    /// <summary>The columns of the time: those mapped, or else those found.</summary>
    public static int[] TimeColumns(Table table, ColumnMap map) =>
        map.Time.Length > 0 ? Array.ConvertAll(map.Time, table.Column) : TimeColumn.Find(table);

    /// <param name="table">The table.</param>
    /// <param name="format">The name of its format.</param>
    /// <param name="map">The user's choices.</param>
    /// <param name="amend">What a provider's own flags say of a row, or what else its format needs done.</param>
    /// <exception cref="BadInputException">It has no time, no variable or no row that can be read, or is ambiguous.</exception>
    public static FeedFile Read(
        Table table,
        string format,
        ColumnMap map,
        Func<TableRow, Observation, Observation>? amend = null
    )
    {
        var reader = new SeaTable(table, map);
        var timeColumns = TimeColumns(table, map);
        if (timeColumns.Length == 0 || !reader.HasVariables)
        {
            throw new BadInputException(
                string.Join(
                    '\n',
                    reader.Notes.Append(
                        $"{table.Name}:{table.HeaderLine}: no column was recognised as {(timeColumns.Length == 0 ? "the time" : "a sea-state variable")} in '{table.Header()}'. 'inspect' prints a mapping to fill in."
                    )
                )
            );
        }

        var times = new TimeColumn(table, timeColumns, map);
        var station = table.Find(
            "station",
            "stationid",
            "stnid",
            "stn",
            "stationname",
            "platformcode",
            "buoyid",
            "buoy",
            "spotterid"
        );
        var observations = new List<Observation>();
        var stations = new List<string>();
        foreach (var row in table.SoundRows(reader.Damage))
        {
            if (times.Read(row, reader.Damage) is { } time)
            {
                var observation = new Observation(time, reader.Values(row), Checked: false);
                observations.Add(amend?.Invoke(row, observation) ?? observation);
                stations.AddRange(
                    station < 0 ? [] : [stations is [.., var before] && before == row[station] ? before : row[station]]
                );
            }
        }

        reader.Confirm();
        ColumnUse UseOf(Heading heading, int column) =>
            reader.columns.FindIndex(used => used.Column == column) is >= 0 and var at
                ? new(
                    heading.Text,
                    reader.columns[at].Variable.Name(),
                    reader.columns[at].Unit is { Length: > 0 } unit ? unit : reader.columns[at].Variable.Unit()
                )
                : new(
                    heading.Text,
                    timeColumns.Contains(column) ? "time"
                        : column == station ? "station"
                        : null,
                    null
                );
        return new FeedFile(table.Name, format, observations, reader.Damage)
        {
            Stations = stations,
            Columns = [.. table.Headings.Select(UseOf)],
            Notes =
            [
                .. reader.Notes,
                .. times.AssumedUtc
                    ? (string[])
                        [
                            $"{table.Name}: its times name no zone, and are taken as UTC. If they are local, map the column with its 'zone'.",
                        ]
                    : [],
            ],
        }.WithRows();
    }

    /// <summary>A value for each variable, in its own unit; NaN where the row has none.</summary>
    public double[] Values(TableRow row)
    {
        var values = SeaVariables.Unknown();
        foreach (var (column, variable, _, conversion) in columns)
        {
            // 99 is a marker as a wave height, and a measurement as a direction or in km/h.
            var written = numbers.In(row, column);
            var value = conversion.Of(written);
            var isMarker =
                Markers.Contains(written)
                && (
                    !QualitySettings.Default.IsInRange(variable, value)
                    || (variable == SeaVariable.WindGust && value >= 99)
                    || (variable >= SeaVariable.Own1 && written is -999 or -9999)
                );
            values[(int)variable] = isMarker ? double.NaN : value;
        }

        return values;
    }

    /// <inheritdoc cref="Numbers.Confirm"/>
    public void Confirm() => numbers.Confirm();

    private void Use(int column, SeaVariable variable, string unit)
    {
        if (Units.Into(variable, unit) is { } conversion)
        {
            columns.Add((column, variable, unit, conversion));
        }
        else
        {
            Notes.Add(
                $"{table.Name}:{table.HeaderLine}: '{TextFile.Excerpt(table.Headings[column].Text)}' is left out, since '{TextFile.Excerpt(unit)}' is not a known unit of {variable.Name()}. Map it under 'columns:' with its unit."
            );
        }
    }
}

using Plimsoll.Common;
using Plimsoll.Domain.Feeds;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Feeds.Text;

namespace Plimsoll.Feeds.Tables;

/// <summary>A column that is read as a variable, from the unit that the table or the user gives.</summary>
internal readonly record struct SeaColumn(int Index, SeaVariable Variable, string Unit, Conversion Conversion);

/// <summary>
/// Chooses and reads a table's columns of sea-state variables: those that the user maps, and those that are recognised.
/// </summary>
internal sealed class SeaColumns
{
    // The numbers that loggers and providers write for a missing value.
    private static readonly double[] MissingMarks =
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
    private readonly NumberReader numbers;

    /// <exception cref="BadInputException">A mapped column is absent.</exception>
    public SeaColumns(Table table, ColumnMap map)
    {
        this.table = table;
        numbers = new NumberReader(table, Damage);
        UseMapped(map);
        foreach (var rivals in Recognise(map).GroupBy(candidate => candidate.Match.Variable))
        {
            UseBest(rivals.Key, rivals);
        }
    }

    public List<SeaColumn> Used { get; } = [];

    public Damage Damage { get; } = new();

    /// <summary>What was assumed or left out.</summary>
    public List<string> Notes { get; } = [];

    public bool HasVariables => Used.Count > 0;

    /// <summary>A value for each variable, in its own unit; NaN where the row has none.</summary>
    public double[] ReadValues(TableRow row)
    {
        var values = SeaVariables.Unknown();
        foreach (var (column, variable, _, conversion) in Used)
        {
            var written = numbers.Read(row, column);
            var value = conversion.Apply(written);
            values[(int)variable] = MarksMissing(variable, written, value) ? double.NaN : value;
        }

        return values;
    }

    /// <inheritdoc cref="NumberReader.CheckDecimalMarks"/>
    public void CheckDecimalMarks() => numbers.CheckDecimalMarks();

    // 99 marks a missing wave height, but is a measurement as a direction or in km/h.
    private static bool MarksMissing(SeaVariable variable, double written, double value)
    {
        if (!MissingMarks.Contains(written))
        {
            return false;
        }

        // The range of gusts reaches just beyond 99 m/s, and a user's own variable has no range to go by.
        var isImpossibleGust = variable == SeaVariable.WindGust && value >= 99;
        var isMarkInOwnVariable = variable >= SeaVariable.Own1 && written is -999 or -9999;
        return !QualitySettings.Default.IsInRange(variable, value) || isImpossibleGust || isMarkInOwnVariable;
    }

    private void UseMapped(ColumnMap map)
    {
        foreach (var (variable, choice) in map.Variables)
        {
            // A variable that is mapped to no column is left out.
            if (choice.Column is not null)
            {
                var column = table.RequireColumn(choice.Column);
                var heading = table.Headings[column];
                Use(column, variable, choice.Unit ?? VariableNames.Recognise(heading)?.Unit ?? heading.Unit);
            }
        }
    }

    // The columns that name a variable, where the user has spoken for neither the column nor the variable.
    private List<ColumnMatch> Recognise(ColumnMap map)
    {
        var candidates = new List<ColumnMatch>();
        foreach (var (column, heading) in table.Headings.Index())
        {
            var isUsed = Used.Exists(used => used.Index == column);
            if (!isUsed && VariableNames.Recognise(heading) is { } match && !map.Variables.ContainsKey(match.Variable))
            {
                candidates.Add(new ColumnMatch(column, match));
            }
        }

        return candidates;
    }

    // A column in a known unit comes first, and then the one with the better name.
    private void UseBest(SeaVariable variable, IEnumerable<ColumnMatch> rivals)
    {
        var ranked = rivals
            .OrderBy(rival => Units.FindConversion(variable, rival.Match.Unit) is null)
            .ThenBy(rival => rival.Match.Rank)
            .ToList();
        var best = ranked[0];
        Use(best.Column, variable, best.Match.Unit);
        if (ranked.Count > 1 && ranked[1].Match.Rank == best.Match.Rank)
        {
            Notes.Add(
                $"{table.Name}: several columns could be {variable.Name()}, and the first is used. "
                    + "Map another under 'columns:' if that is wrong."
            );
        }
    }

    private void Use(int column, SeaVariable variable, string unit)
    {
        if (Units.FindConversion(variable, unit) is { } conversion)
        {
            Used.Add(new SeaColumn(column, variable, unit, conversion));
            return;
        }

        Notes.Add(
            $"{table.Name}:{table.HeaderLine}: '{TextFile.Excerpt(table.Headings[column].Text)}' is left out, "
                + $"since '{TextFile.Excerpt(unit)}' is not a known unit of {variable.Name()}. "
                + "Map it under 'columns:' with its unit."
        );
    }

    private readonly record struct ColumnMatch(int Column, VariableMatch Match);
}

using Plimsoll.Common;
using Plimsoll.Domain.Feeds;
using Plimsoll.Domain.Sea;
using Plimsoll.Feeds.Meanings;
using Plimsoll.Feeds.Text;

namespace Plimsoll.Feeds.Tables;

/// <summary>
/// Chooses and reads a table's columns of sea-state variables: those that the user maps, and those that are recognised.
/// </summary>
internal sealed class SeaColumns
{
    private const int MostCausesOfVariable = 3;
    private const int LongestHeading = 80;

    // Wind is brought to 10 m only from heights at which its profile is known.
    private const double LowestWind = 1;
    private const double HighestWind = 300;

    private readonly Table table;
    private readonly NumberReader numbers;
    private readonly TableMeanings context;

    /// <exception cref="BadInputException">A mapped column is absent.</exception>
    public SeaColumns(Table table, ColumnMap map)
    {
        this.table = table;
        numbers = new NumberReader(table, Damage);
        context = new TableMeanings(table);
        UseMapped(map);

        var unmapped = Candidates().Where(candidate => !map.Variables.ContainsKey(candidate.Variable));
        foreach (var rivals in unmapped.GroupBy(candidate => candidate.Variable).ToList())
        {
            if (!Used.Exists(used => used.Variable == rivals.Key))
            {
                UseBest([.. rivals]);
            }
        }
    }

    public List<SeaColumn> Used { get; } = [];

    public Damage Damage { get; } = new();

    /// <summary>What was assumed or left out.</summary>
    public List<string> Notes { get; } = [];

    public bool HasVariables => Used.Count > 0;

    /// <summary>The value of one of the <see cref="Used"/> columns, with wind at its own height.</summary>
    public double Read(TableRow row, SeaColumn column) => column.Read(row, numbers);

    /// <summary>A value for each variable, in its own unit and with wind at 10 m; NaN where the row has none.</summary>
    public double[] ReadValues(TableRow row)
    {
        var values = SeaVariables.Unknown();
        foreach (var column in Used)
        {
            var value = Read(row, column);
            values[(int)column.Variable] = column.Height is { } height ? WindProfile.Convert(value, height) : value;
        }

        return values;
    }

    /// <inheritdoc cref="NumberReader.CheckDecimalMarks"/>
    public void CheckDecimalMarks() => numbers.CheckDecimalMarks();

    private static SeaVariable DirectionOf(SeaVariable speed) =>
        speed == SeaVariable.CurrentSpeed ? SeaVariable.CurrentDir : SeaVariable.WindDir;

    private static SeaVariable SpeedOf(SeaVariable variable) =>
        variable switch
        {
            SeaVariable.CurrentDir => SeaVariable.CurrentSpeed,
            SeaVariable.WindDir => SeaVariable.WindSpeed,
            _ => variable,
        };

    private static bool IsWindSpeed(SeaVariable variable) => variable is SeaVariable.WindSpeed or SeaVariable.WindGust;

    // Wind is wanted near 10 m, and all else near the surface.
    private static double DistanceFromWantedLevel(Meaning meaning)
    {
        var wanted = meaning.IsOfWind ? WindProfile.StandardHeight : 0;
        return Math.Abs((meaning.Height ?? wanted) - wanted);
    }

    private void UseMapped(ColumnMap map)
    {
        // A variable that is mapped to no column is left out.
        foreach (var (variable, choice) in map.Variables.Where(entry => entry.Value.Column is not null))
        {
            var column = table.RequireColumn(choice.Column!);
            var north = choice.North is null ? -1 : table.RequireColumn(choice.North);
            var mapped = new Candidate(variable, column, MappedMeaning(variable, column, choice), north);
            if (north >= 0)
            {
                mapped = mapped with { NorthUnit = MappedMeaning(variable, north, choice).Unit };
            }
            else if (context.Meanings[column] is { Component: not Component.None } && variable < SeaVariable.Own1)
            {
                Note(column, "is mapped alone, but seems to be one component. Map both, as {east: u, north: v}.");
            }

            Use(mapped);
            var isWithDirection = north >= 0 && (variable is SeaVariable.WindSpeed or SeaVariable.CurrentSpeed);
            if (isWithDirection && !map.Variables.ContainsKey(DirectionOf(variable)))
            {
                Use(mapped with { Variable = DirectionOf(variable) });
            }
        }
    }

    // What the heading says still holds, unless the user says otherwise.
    private Meaning MappedMeaning(SeaVariable variable, int column, ColumnChoice choice)
    {
        var stated = context.Meanings[column] ?? new Meaning(variable) { Unit = table.Headings[column].Unit };
        return new Meaning(variable)
        {
            Unit = choice.Unit ?? stated.Unit,
            UsualUnit = variable.IsPeriod() ? stated.UsualUnit : "",
            Height = choice.Height ?? stated.Height,
            Convention = choice.Convention ?? stated.Convention,
        };
    }

    // The columns that name a variable, and that the user has not mapped.
    private IEnumerable<Candidate> Candidates()
    {
        foreach (var (column, meaning) in context.Meanings.Index())
        {
            if (meaning is null || Used.Exists(used => used.Reads(column)))
            {
                continue;
            }

            var partner = meaning.Component == Component.None ? -1 : TableMeanings.PartnerOf(meaning, context.Meanings);
            if (partner < 0)
            {
                const string Alone = "it is one component, and the file lacks the other";
                var cause = meaning.Component == Component.None ? null : Alone;
                yield return new Candidate(meaning.Variable, column, meaning.LeaveOut(cause));
            }
            else if (meaning.Component == Component.East)
            {
                var speed = new Candidate(meaning.Variable, column, meaning, partner, context.Meanings[partner]!.Unit);
                yield return speed;
                if (meaning is { IsAlongGrid: false, LeftOut: null })
                {
                    yield return speed with
                    {
                        Variable = DirectionOf(meaning.Variable),
                    };
                }
            }
        }
    }

    private void UseBest(List<Candidate> rivals)
    {
        var ranked = rivals
            .Where(rival => WhyUnusable(rival) is null)
            .OrderBy(rival => DistanceFromWantedLevel(rival.Meaning))
            .ThenBy(rival => !rival.Meaning.IsTotal)
            .ThenBy(rival => rival.North >= 0)
            .ThenBy(rival => rival.Meaning.Rank)
            .ToList();
        if (ranked.Count == 0)
        {
            // Using each says why it cannot be used.
            foreach (var rival in rivals.Take(MostCausesOfVariable))
            {
                Use(rival);
            }

            return;
        }

        var best = ranked[0];
        var name = best.Variable.Name();
        Use(best);
        if (ranked.Skip(1).Any(rival => rival.Meaning with { Unit = best.Meaning.Unit } == best.Meaning))
        {
            Notes.Add(
                $"{table.Name}: several columns could be {name}, and the first is used. "
                    + "Map another under 'columns:' if that is wrong."
            );
        }
        else if (
            best.Variable == SeaVariable.CurrentSpeed
            && ranked.Exists(rival => rival.Meaning.Height > best.Meaning.Height)
        )
        {
            Note(best.Column, $"is the shallowest of several depths, and is read as {name}.");
        }
        else if (best is { Meaning.IsBareLetter: true, North: < 0 })
        {
            Note(
                best.Column,
                "is taken as the wind's speed. If it is the eastward component, the file lacks the other."
            );
        }
    }

    private static string? WhyUnusable(Candidate candidate)
    {
        var meaning = candidate.Meaning;
        var measured = candidate.North >= 0 ? SpeedOf(candidate.Variable) : candidate.Variable;
        string[] units = [meaning.Unit, candidate.NorthUnit];
        if (Array.Find(units, unit => Units.FindConversion(measured, unit) is null) is { } unknown)
        {
            return meaning.LeftOut ?? $"'{TextFile.Excerpt(unknown)}' is not a known unit of {measured.Name()}";
        }

        if (meaning.LeftOut is not null)
        {
            return meaning.LeftOut;
        }

        var isOutOfReach = IsWindSpeed(candidate.Variable) && meaning.Height is < LowestWind or > HighestWind;
        return isOutOfReach ? $"wind at {meaning.Height:g4} m cannot be brought to 10 m" : null;
    }

    private void Use(Candidate candidate)
    {
        var (variable, column, meaning, north, northUnit) = candidate;
        if (WhyUnusable(candidate) is { } cause)
        {
            Note(column, $"is left out, since {cause}. To read it all the same, map it as {MappingFor(candidate)}.");
            return;
        }

        var measured = north >= 0 ? SpeedOf(variable) : variable;
        string[] choices = [meaning.Unit, northUnit, meaning.UsualUnit, context.UnitBySize(measured, column)];
        var unit = Array.Find(choices, choice => choice.Length > 0) ?? measured.Unit();
        NumberSource SourceOf(int index, string stated) =>
            new(index, Units.FindConversion(measured, stated.Length > 0 ? stated : unit) ?? Conversion.None);

        var isUnitStated = meaning.Unit.Length > 0 || northUnit.Length > 0 || table.HasKnownUnits;
        Used.Add(
            new SeaColumn(variable, SourceOf(column, meaning.Unit), unit)
            {
                North = north >= 0 ? SourceOf(north, northUnit) : null,
                Convention = meaning.Convention,
                Height = IsWindSpeed(variable) ? meaning.Height : null,
                IsUnitAssumed = !isUnitStated && variable < SeaVariable.Own1 && (north < 0 || !variable.IsDirection()),
            }
        );
    }

    private string MappingFor(Candidate candidate)
    {
        var variable = candidate.Variable;
        var column = table.NameForMapping(candidate.Column);
        var unit = candidate.Meaning.Unit;
        var keys = $"column: {column}";
        if (candidate.Meaning.Component != Component.None)
        {
            var isNorth = candidate.Meaning.Component == Component.North;
            var other = candidate.North >= 0 ? table.NameForMapping(candidate.North) : "COLUMN";
            keys = isNorth ? $"east: {other}, north: {column}" : $"east: {column}, north: {other}";
        }

        keys += Units.FindConversion(variable, unit) is null ? ", unit: UNIT" : "";
        keys += variable.IsDirection() ? ", direction: from" : "";
        return $"'columns: {{{variable.Name()}: {{{keys}}}}}'";
    }

    private void Note(int column, string remark)
    {
        var heading = TextFile.Excerpt(table.Headings[column].Text, LongestHeading);
        Notes.Add($"{table.Name}:{table.HeaderLine}: '{heading}' {remark}");
    }

    /// <summary>A column that could give a variable, with that of its northward component if it has one.</summary>
    private sealed record Candidate(
        SeaVariable Variable,
        int Column,
        Meaning Meaning,
        int North = -1,
        string NorthUnit = ""
    );
}

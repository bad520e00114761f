using Plimsoll.Common;
using Plimsoll.Domain.Sea;
using Plimsoll.Feeds.Tables;
using Plimsoll.Feeds.Text;

namespace Plimsoll.Feeds.Meanings;

/// <summary>Settles what a heading leaves open by the other columns of its table, and by its first values.</summary>
internal sealed class TableMeanings
{
    private const int RowsJudged = 200;

    // No wave period is so short, and nearly all hourly rain in metres is less.
    private const double MostRain = 0.5;

    private static readonly string[] Era5Keys = ["expver", "swh", "pp1d", "mp2", "mwp", "msl", "t2m", "i10fg", "v10"];

    private readonly Table table;
    private readonly List<TableRow> sample;
    private readonly Meaning?[] ofHeadings;
    private readonly Lazy<bool> isOfDays;

    public TableMeanings(Table table)
    {
        this.table = table;
        sample = [.. table.Rows.Take(RowsJudged)];
        isOfDays = new Lazy<bool>(IsOfDays);
        ofHeadings = Array.ConvertAll(table.Headings, HeadingMeaning.Read);
        Meanings = [.. ofHeadings.Select((meaning, column) => meaning is null ? null : Settle(meaning, column))];
    }

    /// <summary>The meaning of each column; null for one that names no variable.</summary>
    public Meaning?[] Meanings { get; }

    private bool IsOfEra5 => table.Find(Era5Keys) >= 0 && !table.Has("hs");

    /// <summary>The column with the other component of the same vector; -1 if there is none.</summary>
    public static int PartnerOf(Meaning meaning, Meaning?[] meanings) =>
        Array.FindIndex(meanings, other =>
            other is { Component: not Component.None }
            && other.Component != meaning.Component
            && other.Variable == meaning.Variable
            && other.Height == meaning.Height
            && other.IsAlongGrid == meaning.IsAlongGrid
            && other.IsBareLetter == meaning.IsBareLetter
            && (other.LeftOut is null) == (meaning.LeftOut is null)
        );

    /// <summary>The unit that a column's first values show, where only one gives possible values; else empty.</summary>
    public string UnitBySize(SeaVariable variable, int column) =>
        (variable, Median(column)) switch
        {
            (SeaVariable.Pressure, > 85_000 and < 110_000) => "Pa",
            (SeaVariable.AirTemp or SeaVariable.SeaTemp, > 220 and < 325) => "K",
            _ => "",
        };

    private Meaning Settle(Meaning meaning, int column)
    {
        if (meaning.IsBareLetter)
        {
            meaning = SettleLetter(meaning, column);
        }

        var key = table.Headings[column].Key;
        if (meaning.Unit.Length == 0 && table.Find($"{key}unit", $"{key}units") is >= 0 and var ofUnits)
        {
            // Two units are no known unit together, so the column is left out with a note that shows both.
            var units = table.SoundRows().Select(row => row[ofUnits]).Where(unit => unit.Length > 0);
            meaning = meaning with { Unit = string.Join(" or ", units.Distinct().Take(2)) };
        }

        if (meaning.MayBeStatistic && (isOfDays.Value || HasMinimumBeside(column)))
        {
            return meaning.LeaveOut($"it is a maximum or a mean over a longer time, and not {meaning.Variable.Name()}");
        }

        if (key == "tp" && IsRain(meaning.Unit, column))
        {
            return meaning.LeaveOut("ERA5's tp is precipitation, and its peak period is pp1d");
        }

        return meaning;
    }

    private bool IsRain(string unit, int column) =>
        unit.Length > 0
            ? Units.FindConversion(SeaVariable.Hs, unit) is not null
            : IsOfEra5 && (table.Has("pp1d") || Median(column) < MostRain);

    // Ocean models write u_0m for the current at the surface, and weather models u10 for the wind.
    private Meaning SettleLetter(Meaning meaning, int column)
    {
        if (Array.Exists(ofHeadings, other => other is { IsBareLetter: true, Height: 0 }))
        {
            return meaning with { Variable = SeaVariable.CurrentSpeed };
        }

        var words = table.Headings[column].Words;
        if (meaning.Height is null || words[0].Length == 1)
        {
            return meaning.LeaveOut("it may be a component of the wind or of the current");
        }

        var isAlone = meaning.Component == Component.East && PartnerOf(meaning, ofHeadings) < 0;
        return isAlone && MayBeSpeed(column) ? meaning with { Component = Component.None } : meaning;
    }

    // Engineers call the wind speed U10, and ERA5 its eastward component, which is often below zero.
    private bool MayBeSpeed(int column)
    {
        static bool IsNegative(double value) => value < 0 && !MissingMarks.Contains(value);

        var isFromEra5 = IsOfEra5 || (table.Has("validtime") && !table.Has("issuetime"));
        return !isFromEra5 && !table.Rows.Any(row => IsNegative(Fields.NumberOrNaN(row[column])));
    }

    private bool HasMinimumBeside(int column)
    {
        var key = table.Headings[column].Key;
        var isOfWaves = ofHeadings[column]!.IsOfWaves;
        return isOfWaves && key.EndsWith("max", StringComparison.Ordinal) && table.Has($"{key[..^3]}min");
    }

    private bool IsOfDays()
    {
        var columns = TimeColumnSearch.Find(table);
        if (columns is not [var column])
        {
            return columns.Length == TimeColumnSearch.PartsOfDate;
        }

        var cells = sample.Select(row => row[column]).Distinct().ToList();
        if (TimeCount.Detect(table, column) is { } count)
        {
            var seconds = cells.Select(cell => count.ClockSeconds(Fields.NumberOrNaN(cell))).ToList();
            return seconds.Count > 1
                && seconds.Zip(seconds.Skip(1)).All(pair => Math.Abs(pair.First - pair.Second) >= Duration.Day);
        }

        // A single row at midnight is an hour's, unless its date has no time at all.
        var timesOfDay = cells.Select(cell => DateText.Parse(cell)?.SecondsOfDay).OfType<double>().ToList();
        var isBareDate = cells is [{ Length: <= 10 }] && timesOfDay is [0];
        return isBareDate || (timesOfDay.Count > 1 && timesOfDay.Distinct().Count() == 1);
    }

    private double Median(int column)
    {
        var numbers = sample
            .Select(row => Fields.NumberOrNaN(row[column]))
            .Where(number => double.IsFinite(number) && !MissingMarks.Contains(number))
            .Order()
            .ToList();
        return numbers.Count == 0 ? double.NaN : numbers[numbers.Count / 2];
    }
}

using Plimsoll.Common;
using Plimsoll.Domain.Feeds;
using Plimsoll.Domain.Sea;
using Plimsoll.Feeds.Tables;
using Plimsoll.Feeds.Text;

namespace Plimsoll.Feeds.NetCdf;

/// <summary>
/// Reads the time series of a NetCDF file by the CF conventions, with the quality flags of Copernicus and CDIP. Each
/// clock, which is a variable of time, makes one table with the variables along it.
/// </summary>
internal sealed class NetCdfTables
{
    private const int LongestListShown = 300;

    // Copernicus marks bad values 3 and 4. CDIP's 3 is only questionable.
    private const int ProbablyBadFlag = 3;
    private const int BadFlag = 4;

    private readonly string name;
    private readonly NetCdfFile file;
    private readonly ColumnMap map;

    private NetCdfTables(string name, NetCdfFile file, ColumnMap map)
    {
        this.name = name;
        this.file = file;
        this.map = map;
    }

    /// <exception cref="BadInputException">The file holds no time series of a sea-state variable.</exception>
    public static FeedFile Read(string name, NetCdfFile file, ColumnMap map)
    {
        // CDIP gives each sensor a clock of its own.
        var clocks = file.Variables.Where(IsClock).DistinctBy(clock => clock.Dimensions[0].Name).ToList();
        if (clocks.Count == 0)
        {
            throw new BadInputException($"{name}: no variable is a time, with units such as 'days since 1950-01-01'.");
        }

        var reader = new NetCdfTables(name, file, map);
        var parts = clocks.Select(reader.ReadAlong).OfType<FeedFile>().ToList();
        if (parts.Count == 0)
        {
            var listed = TextFile.ExcerptOfList(file.Variables.Select(variable => variable.Name), LongestListShown);
            throw new BadInputException(
                $"{name}: no variable was recognised as one of the sea state at one place, among {listed}. "
                    + "Map one under 'columns:'."
            );
        }

        return FeedFile.Join(name, parts, []);
    }

    private static bool IsClock(NetCdfVariable variable) =>
        variable.Dimensions.Length == 1 && variable.Text("units").Contains(" since ", StringComparison.Ordinal);

    private static Heading HeadingOf(NetCdfVariable variable) =>
        Heading.Parse(variable.Name, variable.Text("units")) with
        {
            Alias = variable.Text("standard_name"),
        };

    // A grid of places, or a spectrum, is no series of one place. Levels of depth are.
    private static bool IsSeriesOfOnePlace(NetCdfVariable variable, string timeDimension) =>
        variable.HasDimension(timeDimension)
        && variable.Dimensions.All(each => each.Name == timeDimension || each.Length == 1 || IsVertical(each));

    private static bool IsVertical(NetCdfDimension dimension) =>
        Heading.Parse(dimension.Name).Key is "depth" or "deph" or "z" or "height" or "level";

    // The wave direction that is read is the one that the waves come from.
    private static bool IsRecognised(NetCdfVariable variable) =>
        VariableNames.Recognise(HeadingOf(variable)) is not null
        && !variable.Text("standard_name").Contains("wave_to_direction", StringComparison.Ordinal);

    private bool IsMapped(NetCdfVariable variable) =>
        map.Variables.Values.Any(choice => variable.Name.Equals(choice.Column, StringComparison.OrdinalIgnoreCase));

    private string DetectFormat()
    {
        if (file.Find("waveTime") is not null)
        {
            return "cdip-nc";
        }

        var isCopernicus = file.Attributes.ContainsKey("platform_code") || file.Find("TIME_QC") is not null;
        return isCopernicus ? "copernicus-nc" : "netcdf";
    }

    /// <returns>Null if no sea-state variable runs along this clock.</returns>
    private FeedFile? ReadAlong(NetCdfVariable clock)
    {
        var timeDimension = clock.Dimensions[0].Name;
        var wanted = file
            .Variables.Where(variable => variable != clock && IsSeriesOfOnePlace(variable, timeDimension))
            .Where(variable => IsMapped(variable) || IsRecognised(variable))
            .ToList();
        if (wanted.Count == 0)
        {
            return null;
        }

        CheckCalendar(clock);
        var columns = wanted.Prepend(clock).Select(each => NetCdfSeries.Read(name, each, timeDimension)).ToArray();
        var table = ToTable(columns);
        var tableMap = MapFor(table);
        var used = new SeaColumns(table, tableMap).Used;
        if (used.Count == 0)
        {
            return null;
        }

        var flags = used.Select(column => ReadFlags(column.Variable, columns[column.Index], timeDimension))
            .OfType<ProviderFlags>()
            .ToList();
        Observation WithFlags(TableRow row, Observation observation) =>
            observation with
            {
                FlaggedByProvider = flags.Where(each => each.Rejects(row.Line - 1)).Sum(each => each.Mask),
            };

        return SeaTable.Read(table, DetectFormat(), tableMap, WithFlags);
    }

    private void CheckCalendar(NetCdfVariable clock)
    {
        var calendar = clock.Text("calendar");
        if (calendar.ToLowerInvariant() is not ("" or "standard" or "gregorian" or "proleptic_gregorian"))
        {
            throw new BadInputException(
                $"{name}: its calendar is '{TextFile.Excerpt(calendar)}', whose days are not those of the real year."
            );
        }
    }

    // The first column is the clock.
    private Table ToTable(NetCdfSeries[] columns)
    {
        var headings = Array.ConvertAll(columns, column => HeadingOf(column.Variable));
        headings[0] = headings[0] with { Alias = null };
        var rows = Enumerable
            .Range(0, columns[0].Values.Length)
            .Select(row => new TableRow(row + 1, Array.ConvertAll(columns, column => column.Cell(row))));
        return new Table(name, headings, rows);
    }

    // A column that the user maps may run along another clock, and so be in another table.
    private ColumnMap MapFor(Table table)
    {
        bool Applies(ColumnChoice choice) => choice.Column is null || table.Find(Heading.Parse(choice.Column).Key) >= 0;
        return new ColumnMap
        {
            Time = [table.Headings[0].Text],
            Variables = map.Variables.Where(choice => Applies(choice.Value)).ToDictionary(),
        };
    }

    // Copernicus has a variable of flags beside each variable. CDIP has one for each clock.
    private ProviderFlags? ReadFlags(SeaVariable variable, NetCdfSeries series, string timeDimension)
    {
        var copernicusFlags = file.Find($"{series.Variable.Name}_QC");
        var flags = copernicusFlags ?? file.Find($"{timeDimension.Replace("Time", "")}FlagPrimary");
        if (flags is null || !flags.HasDimension(timeDimension))
        {
            return null;
        }

        var values = NetCdfSeries.Read(name, flags, timeDimension, series.Level);
        var leastBad = copernicusFlags is null ? BadFlag : ProbablyBadFlag;
        return new ProviderFlags(Observation.MaskOf(variable), values, leastBad);
    }

    /// <summary>
    /// A provider's flags for the variable with a bit in <see cref="Observation.FlaggedByProvider"/>.
    /// </summary>
    private sealed record ProviderFlags(int Mask, NetCdfSeries Flags, int LeastBad)
    {
        public bool Rejects(int row) => Flags[row] >= LeastBad && Flags[row] <= BadFlag;
    }
}

using System.Globalization;
using Plimsoll.Common;
using Plimsoll.Domain.Feeds;
using Plimsoll.Domain.Sea;
using Plimsoll.Feeds.Tables;
using Plimsoll.Feeds.Text;

namespace Plimsoll.Feeds.NetCdf;

/// <summary>Reads the time series of a NetCDF file by the CF conventions, with the quality flags of Copernicus and CDIP.</summary>
internal static class NetCdfTables
{
    // What a variable holds where nothing was written, if it names no value of its own.
    private static readonly double[] DefaultFills = [-32767, -2147483647, 9.969209968386869e36];

    /// <exception cref="BadInputException">It holds no time series of a sea-state variable.</exception>
    public static FeedFile Read(string name, NetCdfFile file, ColumnMap map)
    {
        var format =
            file.Variables.Exists(variable => variable.Name == "waveTime") ? "cdip-nc"
            : file.Attributes.ContainsKey("platform_code")
            || file.Variables.Exists(variable => variable.Name == "TIME_QC")
                ? "copernicus-nc"
            : "netcdf";

        // CDIP gives each sensor a clock of its own.
        var clocks = file
            .Variables.FindAll(variable =>
                variable.Dimensions.Length == 1 && variable.Text("units").Contains(" since ", StringComparison.Ordinal)
            )
            .DistinctBy(clock => clock.Dimensions[0].Name)
            .ToList();
        var parts = clocks.Select(clock => Part(name, file, clock, format, map)).OfType<FeedFile>().ToList();
        return parts.Count > 0
            ? FeedFile.Joined(name, parts, [])
            : throw new BadInputException(
                clocks.Count == 0
                    ? $"{name}: no variable is a time, with units such as 'days since 1950-01-01'."
                    : $"{name}: no variable was recognised as one of the sea state at one place, among {TextFile.Excerpt(string.Join(", ", file.Variables.Select(variable => variable.Name)), 300)}. Map one under 'columns:'."
            );
    }

    private static FeedFile? Part(string name, NetCdfFile file, NetCdfVariable clock, string format, ColumnMap map)
    {
        static Heading HeadingOf(NetCdfVariable variable) =>
            Heading.Of(variable.Name, variable.Text("units")) with
            {
                Alias = variable.Text("standard_name"),
            };
        bool IsMapped(NetCdfVariable variable) =>
            map.Variables.Values.Any(choice => variable.Name.Equals(choice.Column, StringComparison.OrdinalIgnoreCase));

        // A grid of places, or a spectrum, is no series of one place. Levels of depth are.
        var along = clock.Dimensions[0].Name;
        var wanted = file.Variables.FindAll(variable =>
            variable != clock
            && variable.Dimensions.Any(dimension => dimension.Name == along)
            && variable.Dimensions.All(dimension =>
                dimension.Name == along
                || dimension.Length == 1
                || Heading.Of(dimension.Name).Key is "depth" or "deph" or "z" or "height" or "level"
            )
            && (
                IsMapped(variable)
                || (
                    VariableNames.In(HeadingOf(variable)) is not null
                    && !variable.Text("standard_name").Contains("wave_to_direction", StringComparison.Ordinal)
                )
            )
        );
        if (wanted.Count == 0)
        {
            return null;
        }

        if (clock.Text("calendar").ToLowerInvariant() is not ("" or "standard" or "gregorian" or "proleptic_gregorian"))
        {
            throw new BadInputException(
                $"{name}: its calendar is '{TextFile.Excerpt(clock.Text("calendar"))}', whose days are not those of the real year."
            );
        }

        var times = Series(name, clock, along, null);
        var columns = wanted.ConvertAll(variable => Series(name, variable, along, null));
        var table = new Table(
            name,
            [HeadingOf(clock) with { Alias = null }, .. wanted.Select(HeadingOf)],
            Enumerable
                .Range(0, times.Values.Length)
                .Select(row => new TableRow(
                    row + 1,
                    [
                        Cell(clock, times.Values[row]),
                        .. wanted.Select(
                            (variable, i) =>
                                Cell(variable, row < columns[i].Values.Length ? columns[i].Values[row] : double.NaN)
                        ),
                    ]
                ))
        );
        var own = new ColumnMap
        {
            Time = [table.Headings[0].Text],
            Variables = map
                .Variables.Where(choice =>
                    choice.Value.Column is null || table.Find(Heading.Of(choice.Value.Column).Key) >= 0
                )
                .ToDictionary(),
        };

        // Copernicus marks bad values 3 and 4. CDIP's 3 is only questionable.
        var flags = new SeaTable(table, own)
            .Used.Select(read =>
            {
                var variable = wanted[read.Column - 1];
                var level = columns[read.Column - 1].Level;
                var twin = file.Variables.Find(flag => flag.Name == $"{variable.Name}_QC");
                var flag = twin ?? file.Variables.Find(flag => flag.Name == $"{along.Replace("Time", "")}FlagPrimary");
                return (
                    Mask: Observation.MaskOf(read.Variable),
                    Least: twin is null ? 4 : 3,
                    Values: flag?.Dimensions.Any(dimension => dimension.Name == along) == true
                        ? Series(name, flag, along, level).Values
                        : []
                );
            })
            .ToList();
        return flags.Count == 0
            ? null
            : SeaTable.Read(table, format, own, (row, observation) =>
                observation with
                {
                    Condemned = flags
                        .Where(flag =>
                            row.Line <= flag.Values.Length
                            && flag.Values[row.Line - 1] >= flag.Least
                            && flag.Values[row.Line - 1] <= 4
                        )
                        .Sum(flag => flag.Mask),
                }
            );
    }

    // The values along time, at a given level or else the first that has any. A variable that was written only in part is shorter than its clock.
    private static (double[] Values, int Level) Series(string name, NetCdfVariable variable, string along, int? level)
    {
        var at = Array.FindIndex(variable.Dimensions, dimension => dimension.Name == along);
        var length = variable.Dimensions[at].Length;
        var total = variable.Dimensions.Aggregate(1.0, (product, dimension) => product * dimension.Length);
        var raw =
            total <= NetCdfVariable.MaxValues
                ? variable.Read()
                : throw new BadInputException(
                    $"{name}: {TextFile.Excerpt(variable.Name)} has more than the limit of {NetCdfVariable.MaxValues} values."
                );
        var stride = (int)
            variable.Dimensions[(at + 1)..].Aggregate(1L, (product, dimension) => product * dimension.Length);
        var levels = raw.Length == 0 ? 0 : (int)(raw.Length / length);
        double?[] fills = [variable.Number("_FillValue"), variable.Number("missing_value")];
        var scale = Shortest(variable.Number("scale_factor") ?? 1);
        var offset = Shortest(variable.Number("add_offset") ?? 0);
        double Unpacked(double value) =>
            fills.Contains(value) || !double.IsFinite(value) || (fills[0] is null && DefaultFills.Contains(value))
                ? double.NaN
            : scale == 1 && offset == 0 ? value
            : Math.Round((value * scale) + offset, 9);
        double[] Level(int k) =>
            [
                .. Enumerable
                    .Range(0, (int)length)
                    .Select(row => Unpacked(raw[(k / stride * stride * length) + ((long)row * stride) + (k % stride)])),
            ];

        return Enumerable
            .Range(0, levels)
            .Where(k => k == (level ?? k))
            .Select(k => (Values: Level(k), k))
            .FirstOrDefault(series => !Array.TrueForAll(series.Values, double.IsNaN), ([], 0));
    }

    // A single-precision 0.001 means 0.001.
    private static double Shortest(double value) =>
        (float)value == value
            ? double.Parse(((float)value).ToString("R", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture)
            : value;

    private static string Cell(NetCdfVariable variable, double value) =>
        (variable.IsSingle && Math.Abs(value) < 1e5 ? Shortest(value) : value).ToString(
            "R",
            CultureInfo.InvariantCulture
        );
}

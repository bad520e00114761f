using Plimsoll.Domain.Feeds;
using Plimsoll.Domain.Sea;
using Plimsoll.Feeds.Meanings;
using Plimsoll.Feeds.Tables;

namespace Plimsoll.Feeds.NetCdf;

/// <summary>A column of a table that is made from a NetCDF file.</summary>
/// <param name="Heading">What it holds.</param>
/// <param name="Values">One for each time, NaN where missing. It may end early.</param>
/// <param name="IsSingle">Whether they were stored with single precision.</param>
internal sealed record NetCdfColumn(Heading Heading, double[] Values, bool IsSingle = false)
{
    public string Cell(int row) =>
        row < Values.Length && !double.IsNaN(Values[row]) ? NetCdfValues.Cell(Values[row], IsSingle) : "";
}

/// <summary>Reads the variables of one place along time, each at one level and with its quality flags.</summary>
/// <param name="file">The file.</param>
/// <param name="values">Reads its values.</param>
/// <param name="timeDimension">The name of the dimension to read along.</param>
/// <param name="place">The index of the place, the station or the member, in each of their dimensions.</param>
internal sealed class NetCdfSeries(
    NetCdfFile file,
    NetCdfValues values,
    string timeDimension,
    Dictionary<string, IndexRange> place
)
{
    private const int MostLevels = 200;

    /// <summary>Which level was taken of each variable that has several.</summary>
    public List<string> Notes { get; } = [];

    public static Heading HeadingOf(NetCdfVariable variable) =>
        Heading.Parse(variable.Name, variable.Text("units")) with
        {
            StandardName = variable.Text("standard_name"),
            LongName = variable.Text("long_name"),
            Height = variable.Number("sensor_height") ?? variable.Number("height"),
        };

    /// <returns>The variable's column, and one for each of its flags; none if it has no values.</returns>
    public List<NetCdfColumn> Read(NetCdfVariable variable)
    {
        var heading = HeadingOf(variable);
        var open = variable.OpenDimensions([timeDimension, .. place.Keys]);
        var layered = open.Where(each => file.AxisOf(each) == Axis.Vertical).Take(1);
        var unreadable = open.Except(layered).Where(each => file.AxisOf(each) != Axis.Version).ToList();
        if (unreadable.Count > 0)
        {
            var doubt = $"it has {unreadable[0].Length} values for each time, along '{unreadable[0].Name}'";
            return [new NetCdfColumn(heading with { Doubt = doubt }, [])];
        }

        var isWind = HeadingMeaning.Read(heading) is { IsOfWind: true };
        var levels = Levels(variable, isWind);
        foreach (var (ranges, height, isPressure) in levels.Take(MostLevels))
        {
            var series = ReadMerged(variable, ranges);
            if (Array.TrueForAll(series, double.IsNaN))
            {
                continue;
            }

            var isOneOfSeveral =
                levels.Count > 1
                && height is not null
                && (ranges != levels[0].Ranges || HasValuesBelow(variable, levels));
            if (isOneOfSeveral && height is { } level)
            {
                var which = isWind ? "the nearest to 10 m" : "the shallowest";
                Notes.Add(
                    $"{variable.Name} has several levels, and {which} with values is read: {Math.Abs(level):g4} m."
                );
            }

            heading = heading with
            {
                Height = isWind && height >= 1 ? height : heading.Height,
                Doubt = isPressure && isWind ? "it is at a pressure level, and not near the sea" : null,
            };
            var flags = NetCdfFlags.Read(file, variable, timeDimension, each => ReadFlags(each, ranges));
            return [new NetCdfColumn(heading, series, variable.IsSingle), .. flags];
        }

        return [];
    }

    private bool HasValuesBelow(NetCdfVariable variable, List<Level> levels) =>
        Array.Exists(ReadMerged(variable, levels[1].Ranges), double.IsFinite);

    private double[] ReadFlags(NetCdfVariable flags, Dictionary<string, IndexRange> ranges) =>
        flags.OpenDimensions([timeDimension, .. ranges.Keys]).Length == 0 ? values.Read(flags, ranges) : [];

    // ERA5 lists its final data first, and each time has values in only one version.
    private double[] ReadMerged(NetCdfVariable variable, Dictionary<string, IndexRange> ranges)
    {
        var versions = Array.Find(variable.Dimensions, each => file.AxisOf(each) == Axis.Version);
        if (versions.Length <= 1)
        {
            return values.Read(variable, ranges);
        }

        var numbers = file.Find(versions.Name) is { } coordinate ? values.Read(coordinate) : [];
        return Enumerable
            .Range(0, (int)Math.Min(versions.Length, MostLevels))
            .OrderBy(numbers.ElementAtOrDefault)
            .Select(index =>
                values.Read(variable, new Dictionary<string, IndexRange>(ranges) { [versions.Name] = new(index) })
            )
            .Aggregate(
                (final, provisional) => [.. final.Zip(provisional, (one, other) => double.IsNaN(one) ? other : one)]
            );
    }

    // The levels of a variable, the best first.
    private List<Level> Levels(NetCdfVariable variable, bool isWind)
    {
        var vertical = variable
            .Dimensions.Where(each => file.AxisOf(each) == Axis.Vertical)
            .OrderBy(each => -each.Length);
        if (vertical.ToList() is not [var dimension, ..])
        {
            var scalar = variable.Text("coordinates").Split(' ').Select(file.Find).FirstOrDefault(IsScalarHeight);
            return [new Level(place, scalar is null ? null : HeightIn(scalar, place))];
        }

        // Copernicus has the depth of every level at every time.
        var coordinate = file.Find(dimension.Name) ?? file.Find("DEPH");
        var isPressure = coordinate?.Text("units") is "hPa" or "millibars" or "Pa" or "mbar";
        var levels = Enumerable
            .Range(0, (int)Math.Min(dimension.Length, MostLevels))
            .Select(index => new Dictionary<string, IndexRange>(place) { [dimension.Name] = new(index) })
            .Select(ranges => new Level(ranges, isPressure ? null : HeightIn(coordinate, ranges), isPressure));
        var wanted = isWind ? WindProfile.StandardHeight : 0;
        return [.. levels.OrderBy(level => level.Height is { } height ? Math.Abs(height - wanted) : double.MaxValue)];
    }

    private static bool IsScalarHeight(NetCdfVariable? variable) =>
        variable is { Dimensions: [] } && variable.Name.StartsWith("height", StringComparison.OrdinalIgnoreCase);

    // In metres above the sea; null if it is not known.
    private double? HeightIn(NetCdfVariable? coordinate, Dictionary<string, IndexRange> ranges)
    {
        if (coordinate is null || Units.FindConversion(SeaVariable.Hs, coordinate.Text("units")) is not { } toMetres)
        {
            return null;
        }

        var known = Array.FindAll(values.Read(coordinate, ranges), double.IsFinite);
        var isDown =
            coordinate.Text("positive") == "down"
            || coordinate.Name.StartsWith("dep", StringComparison.OrdinalIgnoreCase);
        var isLevelNumber =
            coordinate.Text("units").Length == 0
            && coordinate.Name.StartsWith("lev", StringComparison.OrdinalIgnoreCase);
        return known.Length == 0 || isLevelNumber ? null : toMetres.Apply(isDown ? -known[0] : known[0]);
    }

    private sealed record Level(Dictionary<string, IndexRange> Ranges, double? Height, bool IsPressure = false);
}

using Plimsoll.Common;
using Plimsoll.Domain.Feeds;
using Plimsoll.Feeds.Series;

namespace Plimsoll.Feeds.NetCdf;

/// <summary>The places of a variable: the points of a grid or a mesh, or a list of stations.</summary>
internal sealed class NetCdfPlaces
{
    // Land is looked for among so many of the nearest places, at so many times, since ice may cover the sea at some.
    private const int MostCandidates = 2500;
    private const int TimesSampled = 13;

    private const long MostPlaces = 4L * NetCdfValues.MostValues;

    private readonly NetCdfValues values;
    private readonly Coordinate latitudes;
    private readonly Coordinate longitudes;

    private NetCdfPlaces(
        NetCdfValues values,
        NetCdfDimension[] dimensions,
        NetCdfVariable latitude,
        NetCdfVariable longitude
    )
    {
        this.values = values;
        Dimensions = dimensions;
        latitudes = ReadCoordinate(latitude);
        longitudes = ReadCoordinate(longitude);
    }

    /// <summary>The one or two dimensions along which the places lie.</summary>
    public NetCdfDimension[] Dimensions { get; }

    private long Columns => Dimensions[^1].Length;

    private long Count => Dimensions.Length == 1 ? Columns : Columns * Dimensions[0].Length;

    public static bool IsLatitude(NetCdfVariable variable) => IsCoordinate(variable, "latitude", "lat", "north");

    public static bool IsLongitude(NetCdfVariable variable) => IsCoordinate(variable, "longitude", "lon", "east");

    /// <returns>Null if the variable has one place, or the file does not say where its places are.</returns>
    public static NetCdfPlaces? Find(
        NetCdfFile file,
        NetCdfValues values,
        NetCdfVariable variable,
        string timeDimension
    )
    {
        bool Spans(NetCdfVariable coordinate) => coordinate.Dimensions.All(each => variable.HasDimension(each.Name));
        var latitude = file.Variables.Find(each => IsLatitude(each) && Spans(each));
        var longitude = file.Variables.Find(each => IsLongitude(each) && Spans(each));
        if (latitude is null || longitude is null)
        {
            return null;
        }

        var dimensions = Array.FindAll(variable.Dimensions, each =>
            each.Length > 1
            && each.Name != timeDimension
            && (latitude.HasDimension(each.Name) || longitude.HasDimension(each.Name))
        );
        return dimensions.Length is 1 or 2 ? new NetCdfPlaces(values, dimensions, latitude, longitude) : null;
    }

    public BadInputException AskForPosition()
    {
        var shape = string.Join(" by ", Dimensions.Select(dimension => dimension.Length));
        static string Span(Coordinate coordinate)
        {
            var known = coordinate.Values.Where(double.IsFinite).DefaultIfEmpty(double.NaN);
            return $"{known.Min():0.###} to {known.Max():0.###}";
        }

        return new BadInputException(
            $"{values.FileName}: it is a grid of {shape} places, at latitudes {Span(latitudes)} and longitudes "
                + $"{Span(longitudes)}. {NearestPlace.Remedy}"
        );
    }

    /// <summary>
    /// The index, in each of the <see cref="Dimensions"/>, of the nearest place at which a variable has data.
    /// </summary>
    /// <exception cref="BadInputException">None is within reach.</exception>
    public Dictionary<string, IndexRange> Nearest(
        Position wanted,
        NetCdfVariable variable,
        NetCdfDimension time,
        List<string> notes
    )
    {
        var candidates = NearestPlaces(wanted);
        var box = BoxAround(candidates);
        var best = candidates.Count;
        for (var sample = 0; sample < TimesSampled && best > 0; sample++)
        {
            box[time.Name] = new IndexRange((time.Length - 1) * sample / (TimesSampled - 1));
            var wet = WetPlaces(variable, box);
            var firstWet = candidates.FindIndex(0, best, wet.Contains);
            if (firstWet >= 0)
            {
                best = firstWet;
            }
        }

        if (best == candidates.Count)
        {
            throw new BadInputException(
                $"{values.FileName}: no place near {wanted} has any {variable.Name}, so it seems to be on land. "
                    + "Give the latitude first, and west and south as negative."
            );
        }

        notes.Add(NearestPlace.Note(values.FileName, wanted, PositionOf(candidates[best])));
        return BoxAround([candidates[best]]);
    }

    private static bool IsCoordinate(NetCdfVariable variable, string name, string shortName, string side) =>
        variable.Text("standard_name") == name
        || variable.Text("units") == $"degrees_{side}"
        || variable.Name.Equals(name, StringComparison.OrdinalIgnoreCase)
        || variable.Name.Equals(shortName, StringComparison.OrdinalIgnoreCase);

    // A station's position may be given for every time, of which the first is taken.
    private Coordinate ReadCoordinate(NetCdfVariable variable)
    {
        var others = variable.Dimensions.Where(each => !Array.Exists(Dimensions, place => place.Name == each.Name));
        var read = values.Read(
            variable,
            others.DistinctBy(each => each.Name).ToDictionary(each => each.Name, _ => new IndexRange(0))
        );
        var kept = variable.Dimensions.Except(others).ToArray();
        long StrideOf(NetCdfDimension place)
        {
            var axis = Array.FindIndex(kept, each => each.Name == place.Name);
            return axis < 0 ? 0 : kept.Skip(axis + 1).Aggregate(1L, (stride, each) => stride * each.Length);
        }

        return new Coordinate(read, Dimensions.Length == 1 ? 0 : StrideOf(Dimensions[0]), StrideOf(Dimensions[^1]));
    }

    private Position PositionOf(long place) =>
        new(latitudes.At(place / Columns, place % Columns), longitudes.At(place / Columns, place % Columns));

    /// <exception cref="BadInputException">None is within reach.</exception>
    private List<long> NearestPlaces(Position wanted)
    {
        if (Count > MostPlaces)
        {
            throw new BadInputException($"{values.FileName}: it has more than the limit of {MostPlaces} places.");
        }

        var near = new List<(double Distance, long Place)>();
        var nearest = (Distance: double.PositiveInfinity, Place: 0L);
        for (var place = 0L; place < Count; place++)
        {
            var position = PositionOf(place);
            var leastDistance = Math.Abs(position.Latitude - wanted.Latitude) * Position.KilometresPerDegree;
            if (!position.IsValid || leastDistance > Math.Max(NearestPlace.Reach, nearest.Distance))
            {
                continue;
            }

            var distance = wanted.KilometresTo(position);
            if (distance < nearest.Distance)
            {
                nearest = (distance, place);
            }

            if (distance <= NearestPlace.Reach)
            {
                near.Add((distance, place));
            }
        }

        if (near.Count == 0)
        {
            throw NearestPlace.OutOfReach(values.FileName, wanted, PositionOf(nearest.Place));
        }

        return [.. near.Order().Take(MostCandidates).Select(each => each.Place)];
    }

    private Dictionary<string, IndexRange> BoxAround(List<long> places)
    {
        static IndexRange Around(IEnumerable<long> indices) => new(indices.Min(), indices.Max() - indices.Min() + 1);

        var box = new Dictionary<string, IndexRange>
        {
            [Dimensions[0].Name] = Around(places.Select(place => place / Columns)),
        };
        box[Dimensions[^1].Name] = Around(places.Select(place => place % Columns));
        return box;
    }

    // The places in a box that have a value at any level.
    private HashSet<long> WetPlaces(NetCdfVariable variable, Dictionary<string, IndexRange> box)
    {
        var wet = new HashSet<long>();
        foreach (var (index, _) in values.Read(variable, box).Index().Where(each => !double.IsNaN(each.Item)))
        {
            long rest = index;
            var place = 0L;
            foreach (var dimension in Enumerable.Reverse(variable.Dimensions))
            {
                var range = box.GetValueOrDefault(dimension.Name, new IndexRange(0, dimension.Length));
                var at = range.Start + (rest % range.Count);
                rest /= range.Count;
                if (Dimensions.Contains(dimension))
                {
                    place += dimension == Dimensions[^1] ? at : at * Columns;
                }
            }

            wet.Add(place);
        }

        return wet;
    }

    private sealed record Coordinate(double[] Values, long RowStride, long ColumnStride)
    {
        public double At(long row, long column)
        {
            var index = (row * RowStride) + (column * ColumnStride);
            return index < Values.Length ? Values[index] : double.NaN;
        }
    }
}

namespace Plimsoll.Feeds.NetCdf;

/// <summary>A NetCDF file's numeric variables, its lists of names, and its global attributes.</summary>
internal sealed record NetCdfFile(
    List<NetCdfVariable> Variables,
    List<NetCdfLabels> Labels,
    Dictionary<string, object> Attributes
)
{
    public NetCdfVariable? Find(string name) => Variables.Find(variable => variable.Name == name);

    /// <summary>The names of the stations along a dimension; null if the file has none.</summary>
    public string[]? StationsAlong(string dimension) =>
        Labels
            .Find(labels =>
                labels.Dimension == dimension
                && labels.Name.ToLowerInvariant() is "station" or "station_name" or "station_id" or "platform_code"
            )
            ?.Read();
}

internal readonly record struct NetCdfDimension(string Name, long Length);

/// <summary>A variable that has a text for each index of one dimension.</summary>
internal sealed record NetCdfLabels(string Name, string Dimension, Func<string[]> Read);

/// <summary>A block of a variable: its first index and its length in each dimension.</summary>
internal sealed record Slab(long[] Starts, long[] Counts)
{
    /// <summary>A double, since the product of a damaged file's dimensions can overflow.</summary>
    public double Size => Counts.Aggregate(1.0, (product, count) => product * count);
}

/// <summary>A numeric variable of either kind of NetCDF file.</summary>
/// <param name="Name">The name under which it is stored.</param>
/// <param name="Dimensions">The dimensions, of which the last runs fastest.</param>
/// <param name="Attributes">The text or the numbers of each attribute.</param>
/// <param name="Read">Reads a block of the values as stored, without unpacking them.</param>
internal sealed record NetCdfVariable(
    string Name,
    NetCdfDimension[] Dimensions,
    Dictionary<string, object> Attributes,
    Func<Slab, double[]> Read
)
{
    /// <summary>Whether the values are stored with single precision.</summary>
    public bool IsSingle { get; init; }

    /// <summary>The size of a whole number that is stored with a sign; 0 for any other type.</summary>
    public int SignedBits { get; init; }

    /// <summary>An attribute's text; empty if it is absent or a number.</summary>
    public string Text(string attribute) => Attributes.GetValueOrDefault(attribute) as string ?? "";

    /// <summary>An attribute's numbers; empty if it is absent or text.</summary>
    public double[] Numbers(string attribute) => Attributes.GetValueOrDefault(attribute) as double[] ?? [];

    public double? Number(string attribute) => Numbers(attribute) is [var first, ..] ? first : null;

    public bool HasDimension(string name) => Array.Exists(Dimensions, dimension => dimension.Name == name);
}

namespace Plimsoll.Feeds.NetCdf;

/// <summary>A NetCDF file's numeric variables, and its global attributes.</summary>
internal sealed record NetCdfFile(List<NetCdfVariable> Variables, Dictionary<string, object> Attributes)
{
    public NetCdfVariable? Find(string name) => Variables.Find(variable => variable.Name == name);
}

internal readonly record struct NetCdfDimension(string Name, long Length);

/// <summary>A numeric variable of either kind of NetCDF file.</summary>
/// <param name="Name">The name under which it is stored.</param>
/// <param name="Dimensions">The dimensions, of which the last runs fastest.</param>
/// <param name="Attributes">The text, or the first number, of each attribute.</param>
/// <param name="IsSingle">Whether the values are stored with single precision.</param>
/// <param name="Read">Reads the values as stored, without unpacking them.</param>
internal sealed record NetCdfVariable(
    string Name,
    NetCdfDimension[] Dimensions,
    Dictionary<string, object> Attributes,
    bool IsSingle,
    Func<double[]> Read
)
{
    /// <summary>An attribute's text; empty if it is absent or a number.</summary>
    public string Text(string attribute) => Attributes.GetValueOrDefault(attribute) as string ?? "";

    /// <summary>An attribute's first number; null if it is absent or text.</summary>
    public double? Number(string attribute) => Attributes.GetValueOrDefault(attribute) as double?;

    public bool HasDimension(string name) => Array.Exists(Dimensions, dimension => dimension.Name == name);
}

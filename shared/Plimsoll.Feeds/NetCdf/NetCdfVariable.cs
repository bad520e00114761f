namespace Plimsoll.Feeds.NetCdf;

/// <summary>A numeric variable of either kind of NetCDF file.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Dimensions">The name and the length of each dimension.</param>
/// <param name="Attributes">Its attributes: text, or the first number of each.</param>
/// <param name="IsSingle">Whether it is stored with single precision.</param>
/// <param name="Read">Reads its values as stored, with the last dimension running fastest.</param>
internal sealed record NetCdfVariable(
    string Name,
    (string Name, long Length)[] Dimensions,
    Dictionary<string, object> Attributes,
    bool IsSingle,
    Func<double[]> Read
)
{
    /// <summary>The most values that one variable may have.</summary>
    public const int MaxValues = 1 << 24;

    public string Text(string attribute) => Attributes.GetValueOrDefault(attribute) as string ?? "";

    public double? Number(string attribute) => Attributes.GetValueOrDefault(attribute) as double?;
}

/// <summary>A NetCDF file's variables, and its own attributes.</summary>
internal sealed record NetCdfFile(List<NetCdfVariable> Variables, Dictionary<string, object> Attributes);

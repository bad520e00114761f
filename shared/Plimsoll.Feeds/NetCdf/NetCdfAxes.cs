using Plimsoll.Feeds.Tables;

namespace Plimsoll.Feeds.NetCdf;

/// <summary>What a dimension other than time stands for.</summary>
internal enum Axis
{
    Unknown,
    Vertical,

    /// <summary>ERA5's final and provisional data.</summary>
    Version,
    Member,
    Station,
    Frequency,
    Direction,
}

internal static class NetCdfAxes
{
    public static Axis AxisOf(this NetCdfFile file, NetCdfDimension dimension)
    {
        var coordinate = file.Find(dimension.Name);
        var key = Heading.Parse(dimension.Name).Key.TrimEnd("0123456789".ToCharArray());
        return key switch
        {
            "expver" => Axis.Version,
            "number" or "realization" or "member" or "ensemble" or "ensemblemember" or "ens" => Axis.Member,
            "station" or "stations" or "timeseries" or "site" or "points" or "location" => Axis.Station,
            "frequency" or "freq" or "wavefrequency" => Axis.Frequency,
            "direction" or "dir" => Axis.Direction,
            "depth" or "deph" or "z" or "height" or "level" or "lev" or "altitude" => Axis.Vertical,
            _ when coordinate?.Text("positive").Length > 0 || coordinate?.Text("axis") == "Z" => Axis.Vertical,
            _ => Axis.Unknown,
        };
    }

    /// <summary>The dimensions of a variable that have several indices, other than those that are settled.</summary>
    public static NetCdfDimension[] OpenDimensions(this NetCdfVariable variable, IEnumerable<string> settled) =>
        Array.FindAll(variable.Dimensions, dimension => dimension.Length > 1 && !settled.Contains(dimension.Name));
}

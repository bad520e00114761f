using Plimsoll.Feeds.Tables;

namespace Plimsoll.Feeds.Series;

/// <summary>The columns of a table that tell its series apart; -1 for those that it lacks.</summary>
internal sealed class SeriesKeys(Table table)
{
    public int Station { get; } =
        table.Find(
            "station",
            "stationid",
            "stnid",
            "stn",
            "stationname",
            "platformcode",
            "platformid",
            "locationid",
            "buoyid",
            "buoy",
            "spotterid"
        );

    public int Latitude { get; } = table.Find("latitude", "lat", "latdeg");

    public int Longitude { get; } = table.Find("longitude", "lon", "long", "lng", "londeg");

    public int Depth { get; } =
        table.Find("depth", "deph", "depthm", "bindepth", "sensordepth", "z", "bin", "cell", "layer");

    public int Height { get; } = table.Find("height", "heightm", "altitude", "sensorheight");

    /// <summary>ERA5's version: 1 for final data, and 5 for the provisional data of the last months.</summary>
    public int Version { get; } = table.Find("expver");

    /// <summary>A column that names an ensemble's member or a place, if its table repeats times.</summary>
    public int Member { get; } =
        table.Find("member", "ensemblemember", "realization", "ensemble", "number", "site", "location", "point");

    public IEnumerable<int> All =>
        new[] { Station, Latitude, Longitude, Depth, Height, Version, Member }.Where(column => column >= 0);
}

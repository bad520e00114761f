namespace Plimsoll.Feeds;

/// <summary>The variables of a sea state. A value's number is its place in messages and its slot in formulas, so new ones go last.</summary>
internal enum SeaVariable
{
    Hs,
    Hmax,
    Tp,
    Tz,
    WaveDir,
    WindSpeed,
    WindGust,
    WindDir,
    CurrentSpeed,
    CurrentDir,
    Pressure,
    AirTemp,
    SeaTemp,
}

/// <summary>The names and units that users see.</summary>
internal static class SeaVariables
{
    public static SeaVariable[] All { get; } = Enum.GetValues<SeaVariable>();

    public static string[] Names { get; } =
    [
        "hs", "hmax", "tp", "tz", "wave_dir", "wind_speed", "wind_gust", "wind_dir", "current_speed", "current_dir", "pressure", "air_temp", "sea_temp",
    ];

    public static string Name(this SeaVariable variable) => Names[(int)variable];

    public static bool IsDirection(this SeaVariable variable) => variable is SeaVariable.WaveDir or SeaVariable.WindDir or SeaVariable.CurrentDir;

    public static bool IsPeriod(this SeaVariable variable) => variable is SeaVariable.Tp or SeaVariable.Tz;

    /// <summary>Whether its zero is a convention, so that it can be extreme on either side.</summary>
    public static bool IsLevel(this SeaVariable variable) => variable is SeaVariable.Pressure or SeaVariable.AirTemp or SeaVariable.SeaTemp;

    public static string Unit(this SeaVariable variable) => variable switch
    {
        SeaVariable.Hs or SeaVariable.Hmax => "m",
        SeaVariable.Pressure => "hPa",
        _ => variable.IsPeriod() ? "s" : variable.IsDirection() ? "deg" : variable.IsLevel() ? "deg C" : "m/s",
    };

    /// <summary>A value for each variable, all unknown.</summary>
    public static double[] Unknown()
    {
        var values = new double[All.Length];
        Array.Fill(values, double.NaN);
        return values;
    }
}

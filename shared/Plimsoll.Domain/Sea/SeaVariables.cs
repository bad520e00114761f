namespace Plimsoll.Domain.Sea;

/// <summary>The names and units that users see.</summary>
internal static class SeaVariables
{
    /// <summary>What the stored names of a user's own variables begin with.</summary>
    public const string OwnPrefix = "own_";

    public static SeaVariable[] All { get; } = Enum.GetValues<SeaVariable>();

    /// <summary>The names of the variables that every site has.</summary>
    public static string[] Standard { get; } =
    [
        "hs",
        "hmax",
        "tp",
        "tz",
        "wave_dir",
        "wind_speed",
        "wind_gust",
        "wind_dir",
        "current_speed",
        "current_dir",
        "pressure",
        "air_temp",
        "sea_temp",
    ];

    /// <summary>The name under which each variable is stored.</summary>
    public static string[] Names { get; } = [.. Standard, .. Enumerable.Range(1, MaxOwn).Select(n => OwnPrefix + n)];

    /// <summary>How many variables of their own a user can add to a site.</summary>
    public static int MaxOwn => All.Length - Standard.Length;

    /// <summary>A site's name for the variable that is stored under a name. Any other name stays as it is.</summary>
    public static string SiteName(string stored, string[] siteNames)
    {
        var slot = Array.IndexOf(Names, stored);
        return slot >= 0 && siteNames[slot].Length > 0 ? siteNames[slot] : stored;
    }

    /// <summary>Pads values from a release with fewer variables, so that the newer variables are unknown.</summary>
    public static double[] Padded(double[] values) =>
        values.Length >= All.Length ? values : [.. values, .. Unknown()[values.Length..]];

    public static string Name(this SeaVariable variable) => Names[(int)variable];

    public static bool IsDirection(this SeaVariable variable) =>
        variable is SeaVariable.WaveDir or SeaVariable.WindDir or SeaVariable.CurrentDir;

    public static bool IsPeriod(this SeaVariable variable) => variable is SeaVariable.Tp or SeaVariable.Tz;

    /// <summary>Whether a variable's zero is a convention, so that it can be extreme on either side.</summary>
    public static bool IsLevel(this SeaVariable variable) =>
        variable is SeaVariable.Pressure or SeaVariable.AirTemp or >= SeaVariable.SeaTemp;

    /// <summary>Whether it is a height or a speed, so that its highest value stands for a span of time.</summary>
    public static bool IsHeightOrSpeed(this SeaVariable variable) =>
        !variable.IsDirection() && !variable.IsPeriod() && !variable.IsLevel();

    public static string Unit(this SeaVariable variable) =>
        variable switch
        {
            SeaVariable.Hs or SeaVariable.Hmax => "m",
            SeaVariable.Pressure => "hPa",
            >= SeaVariable.Own1 => "",
            SeaVariable.AirTemp or SeaVariable.SeaTemp => "deg C",
            _ when variable.IsPeriod() => "s",
            _ when variable.IsDirection() => "deg",
            _ => "m/s",
        };

    /// <summary>A value for each variable, all unknown.</summary>
    public static double[] Unknown()
    {
        var values = new double[(int)SeaVariable.Own4 + 1];
        values.AsSpan().Fill(double.NaN);
        return values;
    }
}

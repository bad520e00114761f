using System.Text.Json.Serialization;

namespace Plimsoll.Feeds;

/// <summary>The variables of a sea state. A value's number is its place in messages and its slot in formulas, so new ones go last.</summary>
internal enum SeaVariable
{
    [JsonStringEnumMemberName("hs")]
    Hs,
    [JsonStringEnumMemberName("hmax")]
    Hmax,
    [JsonStringEnumMemberName("tp")]
    Tp,
    [JsonStringEnumMemberName("tz")]
    Tz,
    [JsonStringEnumMemberName("wave_dir")]
    WaveDir,
    [JsonStringEnumMemberName("wind_speed")]
    WindSpeed,
    [JsonStringEnumMemberName("wind_gust")]
    WindGust,
    [JsonStringEnumMemberName("wind_dir")]
    WindDir,
    [JsonStringEnumMemberName("current_speed")]
    CurrentSpeed,
    [JsonStringEnumMemberName("current_dir")]
    CurrentDir,
    [JsonStringEnumMemberName("pressure")]
    Pressure,
    [JsonStringEnumMemberName("air_temp")]
    AirTemp,
    [JsonStringEnumMemberName("sea_temp")]
    SeaTemp,

    /// <summary>The places of the columns that a user maps in under names of their own, which only the site knows.</summary>
    [JsonStringEnumMemberName("own1")]
    Own1,
    [JsonStringEnumMemberName("own2")]
    Own2,
    [JsonStringEnumMemberName("own3")]
    Own3,
    [JsonStringEnumMemberName("own4")]
    Own4,
}

/// <summary>The names and units that users see.</summary>
internal static class SeaVariables
{
    public static SeaVariable[] All { get; } = Enum.GetValues<SeaVariable>();

    /// <summary>The names of the variables that every site has.</summary>
    public static string[] Standard { get; } =
    [
        "hs", "hmax", "tp", "tz", "wave_dir", "wind_speed", "wind_gust", "wind_dir", "current_speed", "current_dir", "pressure", "air_temp", "sea_temp",
    ];

    /// <summary>The name under which each is stored.</summary>
    public static string[] Names { get; } = [.. Standard, .. All[Standard.Length..].Select((_, i) => $"own_{i + 1}")];

    /// <summary>A text with a site's names in place of those under which its own variables are stored.</summary>
    [return: System.Diagnostics.CodeAnalysis.NotNullIfNotNull(nameof(text))]
    public static string? Named(string? text, string[] names) =>
        text?.Contains("own_", StringComparison.Ordinal) == true
            ? Enumerable.Range(Standard.Length, Names.Length - Standard.Length).Aggregate(text, (named, slot) => named.Replace(Names[slot], names[slot]))
            : text;

    /// <summary>Values that were stored before the last variables were added, with those unknown.</summary>
    public static double[] Padded(double[] values) => values.Length >= All.Length ? values : [.. values, .. Unknown()[values.Length..]];

    public static string Name(this SeaVariable variable) => Names[(int)variable];

    public static bool IsDirection(this SeaVariable variable) => variable is SeaVariable.WaveDir or SeaVariable.WindDir or SeaVariable.CurrentDir;

    public static bool IsPeriod(this SeaVariable variable) => variable is SeaVariable.Tp or SeaVariable.Tz;

    /// <summary>Whether its zero is a convention, so that it can be extreme on either side.</summary>
    public static bool IsLevel(this SeaVariable variable) => variable is SeaVariable.Pressure or SeaVariable.AirTemp or >= SeaVariable.SeaTemp;

    public static string Unit(this SeaVariable variable) => variable switch
    {
        SeaVariable.Hs or SeaVariable.Hmax => "m",
        SeaVariable.Pressure => "hPa",
        >= SeaVariable.Own1 => "",
        _ => variable.IsPeriod() ? "s" : variable.IsDirection() ? "deg" : variable.IsLevel() ? "deg C" : "m/s",
    };

    /// <summary>A value for each variable, all unknown.</summary>
    public static double[] Unknown()
    {
        var values = new double[(int)SeaVariable.Own4 + 1];
        values.AsSpan().Fill(double.NaN);
        return values;
    }
}

using System.Text.Json.Serialization;

namespace Plimsoll.Domain.Sea;

/// <summary>
/// The variables of a sea state. A value's number is its index in messages and its slot in formulas, so new ones go
/// last.
/// </summary>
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

    /// <summary>The first of the slots for a user's own variables, whose names only the site knows.</summary>
    [JsonStringEnumMemberName("own1")]
    Own1,

    [JsonStringEnumMemberName("own2")]
    Own2,

    [JsonStringEnumMemberName("own3")]
    Own3,

    [JsonStringEnumMemberName("own4")]
    Own4,
}

using System.Runtime.CompilerServices;
using Plimsoll.Domain.Sea;
using Plimsoll.Feeds.Tables;

namespace Plimsoll.Feeds.Ndbc;

/// <summary>A column of an NDBC table that holds a sea-state variable.</summary>
/// <param name="Index">The column's place in a row.</param>
/// <param name="Variable">What it holds.</param>
/// <param name="MissingMark">The number that stands for a missing value.</param>
/// <param name="Conversion">From NDBC's unit into the variable's.</param>
internal readonly record struct NdbcColumn(int Index, SeaVariable Variable, double MissingMark, Conversion Conversion)
{
    private static readonly Conversion FromCentimetresPerSecond = new(0.01);

    /// <summary>The column with this name in any era; null if it is no sea-state variable.</summary>
    public static NdbcColumn? Recognise(int index, string name)
    {
        NdbcColumn Column(SeaVariable variable, double missingMark) =>
            new(index, variable, missingMark, Conversion.None);

        // Each column has its own mark for a missing value: 99 is a valid direction, and 999 a valid pressure.
        return name switch
        {
            "WD" or "WDIR" => Column(SeaVariable.WindDir, 999),
            "WSPD" => Column(SeaVariable.WindSpeed, 99),
            "GST" => Column(SeaVariable.WindGust, 99),
            "WVHT" => Column(SeaVariable.Hs, 99),
            "DPD" => Column(SeaVariable.Tp, 99),
            "APD" => Column(SeaVariable.Tz, 99),
            "MWD" => Column(SeaVariable.WaveDir, 999),
            "BAR" or "BARO" or "PRES" => Column(SeaVariable.Pressure, 9999),
            "ATMP" => Column(SeaVariable.AirTemp, 999),
            "WTMP" => Column(SeaVariable.SeaTemp, 999),
            "OTMP" => Column(SeaVariable.SeaTemp, 99),
            "DIR01" => Column(SeaVariable.CurrentDir, 999),
            "SPD01" => new NdbcColumn(index, SeaVariable.CurrentSpeed, 999, FromCentimetresPerSecond),
            _ => null,
        };
    }

    /// <summary>A number of this column in the variable's unit; NaN if it marks a missing value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double ToValue(double written)
    {
        // The wave summaries write -99, and the ocean files 999 as well as 99.
        var isMissing = written == MissingMark || written == -99 || (written == 999 && MissingMark == 99);
        return isMissing ? double.NaN : Conversion.Apply(written);
    }
}

using Plimsoll.Feeds.Text;

namespace Plimsoll.Feeds.Ndbc;

/// <summary>The layout of an NDBC standard meteorological table, of any era.</summary>
internal sealed class NdbcHeader
{
    // Each column has its own marker for a missing value: 99 is a valid direction, and 999 a valid pressure.
    private static readonly Dictionary<string, (SeaVariable Variable, double Marker)> Known = new()
    {
        ["WD"] = (SeaVariable.WindDir, 999),
        ["WDIR"] = (SeaVariable.WindDir, 999),
        ["WSPD"] = (SeaVariable.WindSpeed, 99),
        ["GST"] = (SeaVariable.WindGust, 99),
        ["WVHT"] = (SeaVariable.Hs, 99),
        ["DPD"] = (SeaVariable.Tp, 99),
        ["APD"] = (SeaVariable.Tz, 99),
        ["MWD"] = (SeaVariable.WaveDir, 999),
        ["BAR"] = (SeaVariable.Pressure, 9999),
        ["BARO"] = (SeaVariable.Pressure, 9999),
        ["PRES"] = (SeaVariable.Pressure, 9999),
        ["ATMP"] = (SeaVariable.AirTemp, 999),
        ["WTMP"] = (SeaVariable.SeaTemp, 999),
    };

    private NdbcHeader(string[] names, char separator)
    {
        (Names, Separator) = (names, separator);

        // MM is the month and mm the minute. The order tells them apart even where the letter case was lost.
        var month = Array.IndexOf(names, "MM");
        Time = [Array.FindIndex(names, name => name is "YY" or "YYYY"), month, Array.IndexOf(names, "DD"), Array.IndexOf(names, "HH"), Array.IndexOf(names, "MM", month + 1)];
        Columns = [.. names.Index().Where(name => Known.ContainsKey(name.Item)).Select(name => (name.Index, Known[name.Item].Variable, Known[name.Item].Marker))];
    }

    /// <summary>The column names, in upper case.</summary>
    public string[] Names { get; }

    public char Separator { get; }

    /// <summary>The columns of the year, month, day, hour and minute; -1 for the minute of the eras before 2005.</summary>
    public int[] Time { get; }

    public (int Index, SeaVariable Variable, double Marker)[] Columns { get; }

    /// <summary>Only the 45-day files have the pressure tendency.</summary>
    public bool IsRealtime => Names.Contains("PTDY");

    /// <summary>Whether the table is standard meteorological, and not another NDBC product with the same time columns.</summary>
    public bool IsStandard => Columns.Length > 0 && !Names.Any(name => name is "STN" or "SWH" or "GDR");

    /// <summary>The layout that a line announces, or null if it is no header.</summary>
    public static NdbcHeader? Parse(ReadOnlySpan<char> line)
    {
        if (!line.Contains("YY", StringComparison.OrdinalIgnoreCase))
        {
            return null;
        }

        var separator = Fields.SeparatorOf(line);
        var fields = new Range[Fields.MaxCount];
        var text = separator == ' ' ? line.TrimStart("# \t\"").ToString() : line.ToString();
        var names = fields[..Fields.Split(text, separator, fields)].Select(field => text[field].TrimStart('#', ' ').ToUpperInvariant()).ToArray();
        var header = new NdbcHeader(names[..(Array.FindLastIndex(names, name => name.Length > 0) + 1)], separator);
        return header.Time.AsSpan(0, 4).Contains(-1) ? null : header;
    }

    /// <summary>A column that the row of units gives in a unit other than NDBC's metric one, if there is one.</summary>
    public string? ForeignUnit(ReadOnlySpan<char> line, ReadOnlySpan<Range> fields)
    {
        foreach (var (index, _, _) in Columns)
        {
            if (index < fields.Length && line[fields[index]].ToString().ToLowerInvariant() is ("ft" or "kt" or "kts" or "knots" or "mph" or "km/h" or "degf" or "in") and var unit)
            {
                return $"{Names[index]} is in {unit}";
            }
        }

        return null;
    }
}

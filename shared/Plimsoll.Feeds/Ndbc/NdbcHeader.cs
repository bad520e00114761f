using Plimsoll.Domain.Sea;
using Plimsoll.Feeds.Tables;
using Plimsoll.Feeds.Text;

namespace Plimsoll.Feeds.Ndbc;

/// <summary>The layout of an NDBC table, of any kind and era.</summary>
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
        ["OTMP"] = (SeaVariable.SeaTemp, 99),
        ["DIR01"] = (SeaVariable.CurrentDir, 999),
        ["SPD01"] = (SeaVariable.CurrentSpeed, 999),
    };

    private NdbcHeader(string[] names, char separator)
    {
        Names = names;
        Separator = separator;

        // MM is the month and mm the minute. The order tells them apart even where the letter case was lost.
        var month = Array.IndexOf(names, "MM");
        Time =
        [
            Array.FindIndex(names, name => name is "YY" or "YYYY"),
            month,
            Array.IndexOf(names, "DD"),
            Array.IndexOf(names, "HH"),
            Array.IndexOf(names, "MM", month + 1),
        ];
        Columns =
        [
            .. names
                .Index()
                .Where(name => Known.ContainsKey(name.Item))
                .Select(name =>
                    (
                        name.Index,
                        Known[name.Item].Variable,
                        Known[name.Item].Marker,
                        new Conversion(name.Item == "SPD01" ? 0.01 : 1)
                    )
                ),
        ];
        Frequencies =
        [
            .. names
                .Skip(FirstValue)
                .Select(name => Fields.TryNumber(name, out var frequency) ? frequency : double.NaN)
                .TakeWhile(frequency => frequency is > 0 and < 10),
        ];

        // Only the 45-day files have the pressure tendency.
        Format =
            names.Contains("STN") ? "ndbc-latest-obs"
            : names.Contains("SEP_FREQ") ? "ndbc-data-spec"
            : Frequencies.Length > 2 ? "ndbc-swden"
            : Columns.Length == 0 ? null
            : names.Contains("SWH") ? "ndbc-spec"
            : names.Contains("DIR01") ? "ndbc-adcp"
            : names.Contains("OTMP") ? "ndbc-ocean"
            : names.Contains("GDR") ? "ndbc-cwind"
            : names.Contains("PTDY") ? "ndbc-realtime2"
            : "ndbc-stdmet";
        IsChecked = Format == "ndbc-stdmet";
        IsRagged = Format is "ndbc-adcp" or "ndbc-data-spec";
        EndsWithTide = names[^1] == "TIDE";
    }

    /// <summary>The column names, in upper case.</summary>
    public string[] Names { get; }

    public char Separator { get; }

    /// <summary>The columns of the year, month, day, hour and minute; -1 for the minute of the eras before 2005.</summary>
    public int[] Time { get; }

    public (int Index, SeaVariable Variable, double Marker, Conversion Conversion)[] Columns { get; }

    /// <summary>The bands of a spectrum whose header lists them, in Hz.</summary>
    public double[] Frequencies { get; }

    /// <summary>The first column after the time.</summary>
    public int FirstValue => Time.Max() + 1;

    /// <summary>The name of its kind; null for a product that holds no sea state.</summary>
    public string? Format { get; }

    /// <summary>Whether it is the quality-checked archive.</summary>
    public bool IsChecked { get; }

    /// <summary>Whether its rows vary in length.</summary>
    public bool IsRagged { get; }

    public bool EndsWithTide { get; }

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
        var names = fields[..Fields.Split(text, separator, fields)]
            .Select(field => text[field].TrimStart('#', ' ').ToUpperInvariant())
            .ToArray();
        return
            names.Contains("DD")
            && names.Contains("HH")
            && names.Contains("MM")
            && (names.Contains("YY") || names.Contains("YYYY"))
            ? new NdbcHeader(names[..(Array.FindLastIndex(names, name => name.Length > 0) + 1)], separator)
            : null;
    }

    /// <summary>A column that the row of units gives in a unit other than NDBC's metric one, if there is one.</summary>
    public string? ForeignUnit(ReadOnlySpan<char> line, ReadOnlySpan<Range> fields)
    {
        foreach (var (index, variable, _, conversion) in Columns)
        {
            if (
                index < fields.Length
                && line[fields[index]].ToString() is { Length: > 0 } unit
                && Units.Into(variable, unit) is { } stated
                && stated != conversion
            )
            {
                return $"{Names[index]} is in {unit}";
            }
        }

        return null;
    }
}

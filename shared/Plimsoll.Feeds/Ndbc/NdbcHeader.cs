using System.Runtime.CompilerServices;
using Plimsoll.Feeds.Tables;
using Plimsoll.Feeds.Text;

namespace Plimsoll.Feeds.Ndbc;

/// <summary>The layout of an NDBC table, of any product and era.</summary>
internal sealed class NdbcHeader
{
    /// <summary>The most fields of a line that are read.</summary>
    public const int MostFields = 256;

    // A heading is a band of a wave spectrum if it is a number of hertz below this.
    private const double HighestFrequency = 10;
    private const int FewestBands = 3;

    private readonly bool endsWithTide;

    private NdbcHeader(string[] names, char separator, NdbcTimeColumns time)
    {
        Names = names;
        Separator = separator;
        Time = time;
        FirstValue = time.Last + 1;
        Columns = [.. names.Select((name, index) => NdbcColumn.Recognise(index, name)).OfType<NdbcColumn>()];
        var numbers = names.Skip(FirstValue).Select(name => Fields.NumberOrNaN(name));
        Frequencies = [.. numbers.TakeWhile(number => number is > 0 and < HighestFrequency)];
        Directions = Array.Find(DirectionalFile.All, file => names.Contains(file.FirstHeading));
        Format = Directions?.Format ?? DetectFormat();
        IsChecked = Format == NdbcFormats.Archive;
        IsSpectrum = Directions is not null || Format is NdbcFormats.ArchiveSpectrum or NdbcFormats.RealtimeSpectrum;
        IsRagged = Directions is not null || Format is NdbcFormats.Currents or NdbcFormats.RealtimeSpectrum;
        endsWithTide = names[^1] == "TIDE";
    }

    /// <summary>The column names, in upper case.</summary>
    public string[] Names { get; }

    public char Separator { get; }

    public NdbcTimeColumns Time { get; }

    /// <summary>The first column after the time.</summary>
    public int FirstValue { get; }

    public NdbcColumn[] Columns { get; }

    /// <summary>The bands of a spectrum whose header lists them, in Hz.</summary>
    public double[] Frequencies { get; }

    /// <summary>
    /// What a live file of directions holds; null for any other file, the archives of directions too.
    /// </summary>
    public DirectionalFile? Directions { get; }

    /// <summary>One of <see cref="NdbcFormats"/>; null for a product that holds no sea state.</summary>
    public string? Format { get; }

    /// <summary>Whether the table is of the quality-checked archive.</summary>
    public bool IsChecked { get; }

    public bool IsSpectrum { get; }

    /// <summary>Whether the rows vary in length.</summary>
    public bool IsRagged { get; }

    /// <summary>The layout that a line announces, or null if it is no header.</summary>
    public static NdbcHeader? Parse(ReadOnlySpan<char> line)
    {
        line = line.TrimStart(TextFile.ByteOrderMark);
        if (!line.Contains("YY", StringComparison.OrdinalIgnoreCase))
        {
            return null;
        }

        var separator = Fields.SeparatorOf(line);
        var text = separator == Fields.WhiteSpace ? line.TrimStart("# \t\"").ToString() : line.ToString();
        var fields = new Range[MostFields];
        var count = Fields.Split(text, separator, fields);
        var names = Array.ConvertAll(fields[..count], field => text[field].TrimStart('#', ' ').ToUpperInvariant());
        if (NdbcTimeColumns.Find(names) is not { } time)
        {
            return null;
        }

        var lastNamed = Array.FindLastIndex(names, name => name.Length > 0);
        return new NdbcHeader(names[..(lastNamed + 1)], separator, time);
    }

    /// <summary>Whether a row with so many fields can be matched with the columns.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Fits(int fieldCount)
    {
        if (!IsRagged)
        {
            return fieldCount == Names.Length || (endsWithTide && fieldCount == Names.Length - 1);
        }

        // Currents come in threes, and a spectrum in pairs, after one frequency if of densities. So a lost field shows.
        var values = fieldCount - FirstValue;
        if (values < 3)
        {
            return false;
        }

        var holdsCurrents = Columns.Length > 0;
        var unpaired = Directions is null ? 1 : 0;
        return holdsCurrents ? values % 3 == 0 : values % 2 == unpaired;
    }

    /// <summary>Whether a field goes into a sea state, as a variable or as part of a spectrum.</summary>
    public bool HoldsValueAt(int index) =>
        index >= FirstValue && (IsSpectrum || Array.Exists(Columns, column => column.Index == index));

    /// <summary>
    /// Names a column that a row of units gives in a unit other than NDBC's metric one, if there is one.
    /// </summary>
    public string? FindForeignUnit(ReadOnlySpan<char> line, ReadOnlySpan<Range> fields)
    {
        foreach (var column in Columns)
        {
            var unit = column.Index < fields.Length ? line[fields[column.Index]].ToString() : "";
            var stated = unit.Length > 0 ? Units.FindConversion(column.Variable, unit) : null;
            if (stated is { } conversion && conversion != column.Conversion)
            {
                return $"{Names[column.Index]} is in {unit}";
            }
        }

        return null;
    }

    // Each product is told by a column that no other has. PTDY, the pressure tendency, is in the 45-day files only.
    private string? DetectFormat() =>
        Names switch
        {
            _ when Names.Contains("STN") => NdbcFormats.LatestObservations,
            _ when Names.Contains("SEP_FREQ") => NdbcFormats.RealtimeSpectrum,
            _ when Frequencies.Length >= FewestBands => NdbcFormats.ArchiveSpectrum,
            _ when Columns.Length == 0 => null,
            _ when Names.Contains("SWH") => NdbcFormats.WaveSummary,
            _ when Names.Contains("DIR01") => NdbcFormats.Currents,
            _ when Names.Contains("OTMP") => NdbcFormats.Ocean,
            _ when Names.Contains("GDR") => NdbcFormats.ContinuousWinds,
            _ when Names.Contains("PTDY") => NdbcFormats.Realtime,
            _ => NdbcFormats.Archive,
        };
}

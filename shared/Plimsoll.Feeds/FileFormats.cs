using Plimsoll.Common;
using Plimsoll.Domain.Feeds;
using Plimsoll.Feeds.Channels;
using Plimsoll.Feeds.Ndbc;
using Plimsoll.Feeds.NetCdf;
using Plimsoll.Feeds.Providers;
using Plimsoll.Feeds.Series;
using Plimsoll.Feeds.Tables;
using Plimsoll.Feeds.Text;

namespace Plimsoll.Feeds;

/// <summary>
/// Hands a file to the reader of its format, which is told from its content and never from its name. A new format is
/// added here.
/// </summary>
internal static class FileFormats
{
    // How far into XML its root element is looked for.
    private const int XmlHeadLength = 1000;

    private const int SignatureLength = 8;

    /// <exception cref="BadInputException">Nothing can be read, or the file unpacks to more than the limit.</exception>
    public static DataFile Read(string name, ArraySegment<byte> bytes, ColumnMap map, int maxBytes)
    {
        if (FileSignatures.IsZip(bytes))
        {
            return ZipFiles.Read(name, bytes, map, maxBytes);
        }

        if (ReadInPlace(name, bytes.AsStream(), map) is { } netCdf)
        {
            return netCdf;
        }

        if (FileSignatures.IsCompoundDocument(bytes))
        {
            throw new BadInputException(
                $"{name}: this is an old or a locked Excel workbook. Save it as .xlsx without a password, or as CSV."
            );
        }

        if (FileSignatures.IsFastBinary(bytes))
        {
            return FastBinary.Read(name, bytes);
        }

        if (MayUseNdbcReader(map) && NdbcReader.TryReadAscii(name, bytes) is { } ndbc)
        {
            return ndbc;
        }

        return ReadText(name, TextSource.Decode(name, bytes), map);
    }

    /// <summary>Reads the formats that hold grids, which may be too large to load. Null for any other.</summary>
    /// <exception cref="BadInputException">Nothing can be read.</exception>
    public static FeedFile? ReadInPlace(string name, Stream content, ColumnMap map)
    {
        // What is read from a pipe cannot be read again.
        if (!content.CanSeek)
        {
            return null;
        }

        Span<byte> start = stackalloc byte[SignatureLength];
        start = start[..content.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)];
        content.Position = 0;
        if (FileSignatures.IsGrib(start))
        {
            throw new BadInputException(
                $"{name}: this is GRIB, which is not read. Download it as NetCDF, or convert it with "
                    + "'grib_to_netcdf -o out.nc FILE' (ecCodes) or 'cdo -f nc4 copy FILE out.nc'."
            );
        }

        if (FileSignatures.IsClassicNetCdf(start))
        {
            return NetCdfTables.Read(name, ClassicNetCdf.Open(name, content), map);
        }

        return FileSignatures.IsHdf5(start) ? Hdf5NetCdf.Read(name, content, map) : null;
    }

    /// <summary>Reads one sheet of a workbook, which may be an NDBC file that was opened in a spreadsheet.</summary>
    /// <exception cref="BadInputException">Nothing can be read.</exception>
    public static DataFile ReadSheet(string name, Sheet sheet, ColumnMap map)
    {
        static string TextOf(IEnumerable<TableRow> rows) =>
            string.Join('\n', rows.Select(row => string.Join('\t', row.Cells)));

        if (MayUseNdbcReader(map) && NdbcReader.Recognises(TextOf(sheet.Rows.Take(TableLayout.RowsNeeded))))
        {
            return NdbcReader.Read(name, TextOf(sheet.Rows));
        }

        var lacksHeader =
            map.Variables.Count > 0 && TableLayout.Detect([.. sheet.Rows.Take(TableLayout.RowsNeeded)]) is null;
        var table = (lacksHeader ? HeaderlessTable.Find(name, sheet.Rows) : null)
            ?? TextTable.FromCells(name, sheet.Rows);
        return ReadTable(table with { CountsFrom1904 = sheet.CountsFrom1904 }, "xlsx", map);
    }

    // NDBC's reader knows its own columns only, so a user's mapping needs the general reader.
    private static bool MayUseNdbcReader(ColumnMap map) => map.Variables.Count == 0;

    private static DataFile ReadText(string name, TextSource text, ColumnMap map)
    {
        var start = text.Start().TrimStart();
        if (start is ['<', ..])
        {
            return ReadMarkup(name, text.Whole().TrimStart());
        }

        // A table may start with a bracket too, as in "[time],[hs]".
        var isJson = start is ['{', ..] or ['[', '{' or ']' or ' ' or '\r' or '\n', ..];
        if (isJson)
        {
            return JsonTables.Read(name, text.Whole(), map);
        }

        if (MayUseNdbcReader(map) && NdbcReader.Recognises(start))
        {
            return NdbcReader.Read(name, text.Whole());
        }

        var table = WaveWatchText.Find(name, text) ?? TextTable.Find(name, text);
        if (table is null && !map.HoldsChannels && HeaderlessTable.Find(name, text) is { } numbered)
        {
            table = DatawellTable.Name(numbered, map);
        }

        return ReadTable(table ?? throw TextTable.NoTable(name, text), "csv", map);
    }

    private static StationList ReadMarkup(string name, string text)
    {
        var head = text.AsSpan(0, Math.Min(text.Length, XmlHeadLength));
        if (!head.Contains("<stations", StringComparison.Ordinal))
        {
            throw new BadInputException(
                $"{name}: this is an HTML page or XML, not data: probably a server's error page. "
                    + "Download the file again."
            );
        }

        return StationList.Read(name, text);
    }

    // Unless the user says, a table is of sea states if it has dates and a known variable. Any other is of channels.
    private static DataFile ReadTable(Table table, string plainFormat, ColumnMap map)
    {
        table = LongLayout.Pivot(ProviderTables.Amend(table), map);
        if (map.HoldsChannels)
        {
            return ChannelTable.Read(table, map);
        }

        if (map.Variables.Count > 0 || map.Time.Length > 0 || MedsTable.Recognises(table))
        {
            return ProviderTables.Read(table, plainFormat, map);
        }

        if (ElapsedTime.FindColumn(table) >= 0 || TimeColumnSearch.Find(table).Length == 0)
        {
            return ChannelTable.Read(table, map);
        }

        var variables = new SeaColumns(table, map);
        return variables.HasVariables
            ? ProviderTables.Read(table, plainFormat, map)
            : ChannelTable.Read(table with { Notes = [.. table.Notes, .. variables.Notes] }, map);
    }
}

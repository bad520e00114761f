using Plimsoll.Common;
using Plimsoll.Domain.Feeds;
using Plimsoll.Feeds.Channels;
using Plimsoll.Feeds.Ndbc;
using Plimsoll.Feeds.NetCdf;
using Plimsoll.Feeds.Providers;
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

    /// <exception cref="BadInputException">Nothing can be read, or the file unpacks to more than the limit.</exception>
    public static DataFile Read(string name, ArraySegment<byte> bytes, ColumnMap map, int maxBytes)
    {
        if (FileSignatures.IsZip(bytes))
        {
            return ZipFiles.Read(name, bytes, map, maxBytes);
        }

        if (FileSignatures.IsClassicNetCdf(bytes))
        {
            return NetCdfTables.Read(name, ClassicNetCdf.Open(name, bytes), map);
        }

        if (FileSignatures.IsHdf5(bytes))
        {
            return Hdf5NetCdf.Read(name, bytes, map);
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

        return ReadText(name, TextFile.Decode(name, bytes).Text, map);
    }

    /// <summary>Reads one sheet of a workbook, which may be an NDBC file that was opened in a spreadsheet.</summary>
    /// <exception cref="BadInputException">Nothing can be read.</exception>
    public static DataFile ReadSheet(string name, List<TableRow> rows, ColumnMap map)
    {
        var text = string.Join('\n', rows.Select(row => string.Join('\t', row.Cells)));
        return NdbcReader.Recognises(text)
            ? NdbcReader.Read(name, text)
            : ReadTable(TextTable.FromCells(name, rows), "xlsx", map);
    }

    // NDBC's reader knows its own columns only, so a user's mapping needs the general reader.
    private static bool MayUseNdbcReader(ColumnMap map) => map.Variables.Count == 0;

    private static DataFile ReadText(string name, string text, ColumnMap map)
    {
        var start = text.AsSpan().TrimStart();
        if (start is ['<', ..])
        {
            return ReadMarkup(name, text.TrimStart());
        }

        // A table may start with a bracket too, as in "[time],[hs]".
        var isJson = start is ['{', ..] or ['[', '{' or ']' or ' ' or '\r' or '\n', ..];
        if (isJson)
        {
            return JsonTables.Read(name, text, map);
        }

        if (MayUseNdbcReader(map) && NdbcReader.Recognises(text))
        {
            return NdbcReader.Read(name, text);
        }

        return ReadTable(TextTable.Parse(name, text), "csv", map);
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

    private static DataFile ReadTable(Table table, string plainFormat, ColumnMap map) =>
        HoldsSeaStates(table, map) ? ProviderTables.Read(table, plainFormat, map) : ChannelTable.Read(table, map);

    // Unless the user says, a table is of sea states if it has dates and a known variable. Any other is of channels.
    private static bool HoldsSeaStates(Table table, ColumnMap map)
    {
        if (map.HoldsChannels)
        {
            return false;
        }

        if (map.Variables.Count > 0 || map.Time.Length > 0)
        {
            return true;
        }

        return ElapsedTime.FindColumn(table) < 0
            && TimeColumnSearch.Find(table).Length > 0
            && ProviderTables.HasVariables(table);
    }
}

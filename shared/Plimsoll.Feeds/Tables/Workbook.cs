using System.IO.Compression;
using System.Xml;
using Plimsoll.Common;
using Plimsoll.Domain.Feeds;
using Plimsoll.Feeds.Text;

namespace Plimsoll.Feeds.Tables;

/// <summary>A sheet of a workbook, without its empty rows.</summary>
internal sealed record Sheet(string Name, List<TableRow> Rows, bool CountsFrom1904);

/// <summary>Reads an Excel workbook.</summary>
internal static class Workbook
{
    /// <summary>Reads the first sheet that holds sea states, or else the first that holds any table.</summary>
    /// <exception cref="BadInputException">The workbook is damaged, or no sheet can be read.</exception>
    public static DataFile Read(string name, ArraySegment<byte> bytes, ColumnMap map)
    {
        var sheets = ReadSheets(name, bytes, DataFile.MaxBytes);
        var readable = new List<(Sheet Sheet, DataFile File)>();
        BadInputException? firstFault = null;
        foreach (var sheet in sheets)
        {
            try
            {
                readable.Add((sheet, FileFormats.ReadSheet(name, sheet, map)));
            }
            catch (BadInputException fault)
            {
                firstFault ??= fault;
            }
        }

        if (readable.Count == 0)
        {
            throw firstFault ?? new BadInputException($"{name}: the workbook is empty.");
        }

        var (chosen, file) = readable.FirstOrDefault(each => each.File is FeedFile, readable[0]);
        if (sheets.Count == 1)
        {
            return file;
        }

        var note = $"{name}: of its {sheets.Count} sheets, only '{TextFile.Excerpt(chosen.Name)}' is read.";
        return file with { Notes = [note, .. file.Notes] };
    }

    /// <summary>The sheets that hold anything.</summary>
    /// <exception cref="BadInputException">The workbook is damaged, or too large.</exception>
    public static List<Sheet> ReadSheets(string name, ArraySegment<byte> bytes, int maxBytes)
    {
        try
        {
            using var archive = new ZipArchive(bytes.AsStream());
            ZipFiles.CheckUnpackedSize(name, archive, maxBytes);
            return new WorkbookParts(name, archive).ReadSheets().FindAll(sheet => sheet.Rows.Count > 0);
        }
        catch (Exception error)
            when (error is XmlException or InvalidDataException or IOException or NotSupportedException)
        {
            throw new BadInputException(
                $"{name}: the workbook is damaged. Open it and save it again, or save it as CSV."
            );
        }
    }
}

using System.Globalization;
using System.IO.Compression;
using MiniExcelLibs;
using MiniExcelLibs.OpenXml;
using Plimsoll.Common;
using Plimsoll.Domain.Feeds;
using Plimsoll.Feeds.Text;

namespace Plimsoll.Feeds.Tables;

/// <summary>A sheet of a workbook, without its empty rows.</summary>
internal sealed record Sheet(string Name, List<TableRow> Rows);

/// <summary>Reads an Excel workbook.</summary>
internal static class Workbook
{
    private const int MostSheets = 20;
    private const int MostCells = 20_000_000;

    // Excel's own limit.
    private const int MostRows = 1 << 20;

    // Times are stored as fractions of a day, and come back a little off. Adding this rounds them to the second.
    private const int HalfSecondInMilliseconds = 500;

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
                readable.Add((sheet, FileFormats.ReadSheet(name, sheet.Rows, map)));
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

            var settings = new OpenXmlConfiguration { EnableSharedStringCache = false };
            var sheets = new List<Sheet>();
            var cellCount = 0L;
            foreach (var sheetName in bytes.AsStream().GetSheetNames(settings).Take(MostSheets))
            {
                var rows = bytes
                    .AsStream()
                    .Query(sheetName: sheetName, excelType: ExcelType.XLSX, configuration: settings);
                sheets.Add(new Sheet(sheetName, ReadRows(name, rows, ref cellCount)));
            }

            return sheets.FindAll(sheet => sheet.Rows.Count > 0);
        }
        catch (Exception error) when (error is not (BadInputException or OutOfMemoryException))
        {
            // MiniExcel throws whatever its XML reader or its own arithmetic does.
            throw new BadInputException(
                $"{name}: the workbook is damaged. Open it and save it again, or save it as CSV."
            );
        }
    }

    private static List<TableRow> ReadRows(string name, IEnumerable<object> stored, ref long cellCount)
    {
        var rows = new List<TableRow>();
        foreach (var (index, row) in stored.Cast<IDictionary<string, object>>().Take(MostRows).Index())
        {
            // A row with no cells takes time too, and counts as one.
            cellCount += row.Count + 1;
            if (cellCount > MostCells)
            {
                throw new BadInputException($"{name}: it has more than the limit of {MostCells} cells. Split it.");
            }

            var cells = row.Values.Select(CellText).ToArray();
            if (Array.Exists(cells, cell => cell.Length > 0))
            {
                rows.Add(new TableRow(index + 1, cells));
            }
        }

        return rows;
    }

    private static string CellText(object? cell) =>
        cell switch
        {
            DateTime time => TimeText(time, "s"),
            TimeSpan timeOfDay => TimeText(DateTime.UnixEpoch.Add(timeOfDay), "HH:mm:ss"),
            double number => NumberText(number),
            _ => Convert.ToString(cell, CultureInfo.InvariantCulture)?.Trim().ReplaceLineEndings(" ") ?? "",
        };

    private static string TimeText(DateTime time, string format) =>
        time.AddMilliseconds(HalfSecondInMilliseconds).ToString(format, CultureInfo.InvariantCulture);

    // Three decimals get a fourth, so that NumberReader cannot take the point for a thousands separator.
    private static string NumberText(double number)
    {
        var text = number.ToString("R", CultureInfo.InvariantCulture);
        return text is [.., '.', _, _, _] ? text + "0" : text;
    }
}

using System.Globalization;
using MiniExcelLibs;
using MiniExcelLibs.OpenXml;
using Plimsoll.Common;
using Plimsoll.Feeds.Text;

namespace Plimsoll.Feeds.Tables;

/// <summary>Reads an Excel workbook: the first of its sheets that holds sea states, or else the first that holds any table.</summary>
internal static class Workbook
{
    private const int MostSheets = 20,
        MostCells = 20_000_000,
        MostRows = 1 << 20;

    /// <param name="name">What to call it.</param>
    /// <param name="bytes">Its content.</param>
    /// <param name="asText">Reads a sheet as lines of text, if it is of a format with a reader of its own.</param>
    /// <param name="asTable">Reads any other.</param>
    /// <exception cref="BadInputException">It is damaged, or no sheet can be read.</exception>
    public static DataFile Read(
        string name,
        ArraySegment<byte> bytes,
        Func<string, DataFile?> asText,
        Func<Table, DataFile> asTable
    )
    {
        var files = new List<(string Sheet, DataFile File)>();
        var faults = new List<BadInputException>();
        var sheets = Sheets(name, bytes, DataFile.MaxBytes);
        foreach (var (sheet, rows) in sheets)
        {
            try
            {
                files.Add(
                    (
                        sheet,
                        asText(string.Join('\n', rows.Select(row => string.Join('\t', row.Cells))))
                            ?? asTable(TextTable.Of(name, rows))
                    )
                );
            }
            catch (BadInputException fault)
            {
                faults.Add(fault);
            }
        }

        var (chosen, file) = files.OrderBy(read => read.File is not FeedFile).FirstOrDefault();
        return file is null ? throw faults.FirstOrDefault() ?? new BadInputException($"{name}: the workbook is empty.")
            : sheets.Count == 1 ? file
            : file with
            {
                Notes =
                [
                    $"{name}: of its {sheets.Count} sheets, only '{TextFile.Excerpt(chosen)}' is read.",
                    .. file.Notes,
                ],
            };
    }

    /// <summary>The sheets that hold anything, each without its empty rows.</summary>
    /// <exception cref="BadInputException">It is damaged, or too large.</exception>
    public static List<(string Sheet, List<TableRow> Rows)> Sheets(string name, ArraySegment<byte> bytes, int maxBytes)
    {
        var cells = 0L;
        TableRow RowOf(IDictionary<string, object> row, int index) =>
            (cells += row.Count + 1) > MostCells
                ? throw new BadInputException($"{name}: it has more than the limit of {MostCells} cells. Split it.")
                : new TableRow(index + 1, [.. row.Values.Select(Text)]);

        try
        {
            using var archive = new System.IO.Compression.ZipArchive(bytes.AsStream());
            if (archive.Entries.Sum(entry => Math.Clamp(entry.Length, 0, int.MaxValue)) > maxBytes)
            {
                throw Content.TooLarge(name, maxBytes);
            }

            var settings = new OpenXmlConfiguration { EnableSharedStringCache = false };
            return
            [
                .. bytes
                    .AsStream()
                    .GetSheetNames(settings)
                    .Take(MostSheets)
                    .Select(sheet =>
                        (
                            sheet,
                            Rows: bytes
                                .AsStream()
                                .Query(sheetName: sheet, excelType: ExcelType.XLSX, configuration: settings)
                                .Cast<IDictionary<string, object>>()
                                .Take(MostRows)
                                .Select(RowOf)
                                .Where(row => Array.Exists(row.Cells, cell => cell.Length > 0))
                                .ToList()
                        )
                    )
                    .Where(sheet => sheet.Rows.Count > 0),
            ];
        }
        catch (Exception error) when (error is not (BadInputException or OutOfMemoryException))
        {
            // The library throws whatever its XML reader or its own arithmetic does.
            throw new BadInputException(
                $"{name}: the workbook is damaged. Open it and save it again, or save it as CSV."
            );
        }
    }

    // A number that is one already needs no doubt about its decimal mark, so one with three decimals gets a fourth.
    private static string Text(object? cell) =>
        cell switch
        {
            DateTime time => time.AddMilliseconds(500).ToString("s", CultureInfo.InvariantCulture),
            TimeSpan time => DateTime
                .UnixEpoch.Add(time)
                .AddMilliseconds(500)
                .ToString("HH:mm:ss", CultureInfo.InvariantCulture),
            double number when number.ToString("R", CultureInfo.InvariantCulture) is [.., '.', _, _, _] text => text
                + "0",
            _ => Convert.ToString(cell, CultureInfo.InvariantCulture)?.Trim().ReplaceLineEndings(" ") ?? "",
        };
}

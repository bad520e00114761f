using System.IO.Compression;
using System.Text.RegularExpressions;
using System.Xml;
using Plimsoll.Common;

namespace Plimsoll.Feeds.Tables;

/// <summary>
/// Reads the XML of a workbook (ECMA-376) as a stream. The work grows with the cells that are stored, and not with the
/// area that they span.
/// </summary>
internal sealed partial class WorkbookParts(string name, ZipArchive archive)
{
    private const int MostSheets = 20;
    private const int MostCells = 20_000_000;

    // Cells further right are strays, and longer texts are notes.
    private const int MostColumns = 1024;
    private const int LongestText = 300;

    private const int LettersInAlphabet = 26;
    private const int MostColumnLetters = 4;

    private long cellCount;

    /// <exception cref="BadInputException">The workbook has too many cells.</exception>
    /// <exception cref="XmlException">The workbook is damaged.</exception>
    public List<Sheet> ReadSheets()
    {
        var paths = new Dictionary<string, string>();
        foreach (var link in Elements("xl/_rels/workbook.xml.rels").Where(xml => xml.LocalName == "Relationship"))
        {
            var target = link.GetAttribute("Target") ?? "";
            paths[link.GetAttribute("Id") ?? ""] = target.StartsWith('/') ? target[1..] : $"xl/{target}";
        }

        var countsFrom1904 = false;
        var listed = new List<(string Name, string Path)>();
        foreach (var xml in Elements("xl/workbook.xml"))
        {
            countsFrom1904 |= xml.LocalName == "workbookPr" && (xml.GetAttribute("date1904") is "1" or "true");
            if (xml.LocalName == "sheet")
            {
                listed.Add((xml.GetAttribute("name") ?? "", paths.GetValueOrDefault(LinkOf(xml), "")));
            }
        }

        var cells = new WorkbookCells(ReadSharedTexts(), ReadDateStyles(), countsFrom1904);
        return
        [
            .. listed
                .Take(MostSheets)
                .Select(sheet => new Sheet(sheet.Name, ReadRows(sheet.Path, cells), countsFrom1904)),
        ];
    }

    // The namespace of the link differs between the two versions of the standard.
    private static string LinkOf(XmlReader sheet)
    {
        while (sheet.MoveToNextAttribute())
        {
            if (sheet.LocalName == "id")
            {
                return sheet.Value;
            }
        }

        return "";
    }

    // The text of a cell or of a shared string, without its formula and its phonetic reading.
    private static string ReadText(XmlReader xml)
    {
        var text = "";
        var depth = xml.Depth;
        var element = "";
        var isPhonetic = false;
        var isEmpty = xml.IsEmptyElement;
        while (!isEmpty && xml.Read() && xml.Depth > depth)
        {
            if (xml.NodeType == XmlNodeType.Element)
            {
                element = xml.LocalName;
                isPhonetic |= element == "rPh";
            }
            else if (xml.NodeType is XmlNodeType.Text or XmlNodeType.SignificantWhitespace or XmlNodeType.CDATA)
            {
                var isWanted = element is "v" or "t" && !isPhonetic && text.Length < LongestText;
                text += isWanted ? xml.Value : "";
            }
        }

        return text[..Math.Min(text.Length, LongestText)].Trim().ReplaceLineEndings(" ");
    }

    /// <returns>From 0; null if the cell has no reference, and so follows the one before.</returns>
    private static int? ColumnOf(string? reference)
    {
        if (reference is not [>= 'A' and <= 'Z', ..])
        {
            return null;
        }

        var number = 0;
        for (var i = 0; i < Math.Min(reference.Length, MostColumnLetters) && char.IsAsciiLetterUpper(reference[i]); i++)
        {
            number = (LettersInAlphabet * number) + reference[i] - 'A' + 1;
        }

        return number - 1;
    }

    // The numbers of the formats of dates and times that every workbook has, East Asian ones included.
    private static bool IsBuiltInDate(string format) =>
        int.TryParse(format, out var id)
        && id is (>= 14 and <= 22) or (>= 27 and <= 36) or (>= 45 and <= 47) or (>= 50 and <= 58);

    // Quoted text, escaped characters, colours and locales in a number format.
    [GeneratedRegex(
        """
            "[^"]*"|[\\_*].|\[[^\]]*\]
            """
    )]
    private static partial Regex Literals();

    private List<string> ReadSharedTexts() =>
        [.. Elements("xl/sharedStrings.xml").Where(xml => xml.LocalName == "si").Select(ReadText)];

    private List<bool> ReadDateStyles()
    {
        var customFormats = new Dictionary<string, bool>();
        var styles = new List<bool>();
        var list = "";
        foreach (var xml in Elements("xl/styles.xml"))
        {
            list = xml.Depth == 1 ? xml.LocalName : list;
            var format = xml.GetAttribute("numFmtId") ?? "";
            if (list == "numFmts" && xml.GetAttribute("formatCode") is { } code)
            {
                customFormats[format] = Literals().Replace(code, "").ToLowerInvariant().Any("ydhm".Contains);
            }
            else if (list == "cellXfs" && xml.LocalName == "xf")
            {
                styles.Add(customFormats.GetValueOrDefault(format, IsBuiltInDate(format)));
            }
        }

        return styles;
    }

    private List<TableRow> ReadRows(string path, WorkbookCells format)
    {
        var rows = new List<TableRow>();
        var cells = new List<string>();
        var line = 0;
        var column = -1;
        foreach (var xml in Elements(path))
        {
            if (xml.LocalName == "row")
            {
                AddRow(rows, line, cells);
                line = int.TryParse(xml.GetAttribute("r"), out var number) && number > line ? number : line + 1;
                column = -1;
            }
            else if (xml.LocalName == "c")
            {
                column = ColumnOf(xml.GetAttribute("r")) ?? column + 1;
                var text = format.TextOf(xml.GetAttribute("t"), xml.GetAttribute("s"), ReadText(xml));
                if (text.Length > 0 && column >= cells.Count && column < MostColumns)
                {
                    cells.AddRange(Enumerable.Repeat("", column - cells.Count));
                    cells.Add(text);
                }
            }
        }

        AddRow(rows, line, cells);

        // A sheet stores no empty cells, so a row that ends early has lost none.
        var width = rows.Take(TableLayout.RowsNeeded).Select(row => row.Cells.Length).DefaultIfEmpty().Max();
        Count(rows.Sum(row => (long)Math.Max(0, width - row.Cells.Length)));
        return rows.ConvertAll(row =>
            row.Cells.Length >= width
                ? row
                : new TableRow(row.Line, [.. row.Cells, .. Enumerable.Repeat("", width - row.Cells.Length)])
        );
    }

    private void AddRow(List<TableRow> rows, int line, List<string> cells)
    {
        if (cells.Count > 0)
        {
            Count(cells.Count);
            rows.Add(new TableRow(line, [.. cells]));
            cells.Clear();
        }
    }

    private void Count(long cells)
    {
        cellCount += cells;
        if (cellCount > MostCells)
        {
            throw new BadInputException($"{name}: it has more than the limit of {MostCells} cells. Split it.");
        }
    }

    // One reader, at the start of each element in turn. A part that is absent has none.
    private IEnumerable<XmlReader> Elements(string path)
    {
        if (archive.GetEntry(path) is not { } entry)
        {
            yield break;
        }

        using var stream = entry.Open();
        using var xml = XmlReader.Create(stream);
        while (xml.Read())
        {
            if (xml.NodeType == XmlNodeType.Element)
            {
                yield return xml;
            }
        }
    }
}

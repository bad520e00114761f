using System.IO.Compression;
using System.Security;
using System.Text;

namespace Plimsoll.TestHarness;

/// <summary>Archives and workbooks, made without any of the product's code.</summary>
internal static class Packed
{
    public static byte[] Gzip(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
        {
            gzip.Write(bytes);
        }

        return packed.ToArray();
    }

    public static string[] Lines(string gzipFile)
    {
        using var reader = new StreamReader(new GZipStream(File.OpenRead(gzipFile), CompressionMode.Decompress));
        return reader.ReadToEnd().Split('\n');
    }

    public static byte[] Zip(params (string Name, byte[] Content)[] entries)
    {
        using var packed = new MemoryStream();
        using (var archive = new ZipArchive(packed, ZipArchiveMode.Create))
        {
            foreach (var (name, content) in entries)
            {
                var entry = archive.CreateEntry(name, CompressionLevel.Fastest);
                entry.LastWriteTime = Weather.Start;
                using var stream = entry.Open();
                stream.Write(content);
            }
        }

        return packed.ToArray();
    }

    /// <summary>
    /// A workbook as Excel stores one: text shared, and a time as a count of days in a cell whose style is a date's.
    /// </summary>
    public static byte[] Workbook(IEnumerable<object[]> rows) => Zip(WorkbookParts(rows));

    public static (string Name, byte[] Content)[] WorkbookParts(IEnumerable<object[]> rows)
    {
        const string Main = "xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'";
        const string Office = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        const string Package = "http://schemas.openxmlformats.org/package/2006";
        const string Types =
            $"<Types xmlns='{Package}/content-types'>"
            + "<Default Extension='xml' ContentType='application/xml'/></Types>";
        const string Book =
            $"<workbook {Main} xmlns:r='{Office}'>"
            + "<sheets><sheet name='Data' sheetId='1' r:id='r1'/></sheets></workbook>";
        const string Styles =
            $"<styleSheet {Main}><cellXfs count='2'>"
            + "<xf numFmtId='0'/><xf numFmtId='22' applyNumberFormat='1'/></cellXfs></styleSheet>";

        static string Relationship(string type, string target) =>
            $"<Relationships xmlns='{Package}/relationships'>"
            + $"<Relationship Id='r1' Type='{Office}/{type}' Target='{target}'/></Relationships>";

        var sharedTexts = new List<string>();
        var sheet = string.Concat(rows.Select((row, index) => RowXml(row, index + 1, sharedTexts)));
        (string Name, string Xml)[] parts =
        [
            ("[Content_Types].xml", Types),
            ("_rels/.rels", Relationship("officeDocument", "xl/workbook.xml")),
            ("xl/workbook.xml", Book),
            ("xl/_rels/workbook.xml.rels", Relationship("worksheet", "worksheets/sheet1.xml")),
            ("xl/styles.xml", Styles),
            ("xl/worksheets/sheet1.xml", $"<worksheet {Main}><sheetData>{sheet}</sheetData></worksheet>"),
            ("xl/sharedStrings.xml", $"<sst {Main}>{string.Concat(sharedTexts)}</sst>"),
        ];
        return Array.ConvertAll(parts, part => (part.Name, Encoding.UTF8.GetBytes(part.Xml)));
    }

    private static string RowXml(object[] row, int number, List<string> sharedTexts)
    {
        var cells = row.Select((value, column) => CellXml(value, $"{(char)('A' + column)}{number}", sharedTexts));
        return $"<row r='{number}'>{string.Concat(cells)}</row>";
    }

    private static string CellXml(object value, string at, List<string> sharedTexts)
    {
        if (value is string text)
        {
            sharedTexts.Add($"<si><t>{SecurityElement.Escape(text)}</t></si>");
        }

        return value switch
        {
            null => "",
            string => $"<c r='{at}' t='s'><v>{sharedTexts.Count - 1}</v></c>",
            DateTime time => $"<c r='{at}' s='1'><v>{time.ToOADate()}</v></c>",
            _ => $"<c r='{at}'><v>{value}</v></c>",
        };
    }
}

using System.IO.Compression;
using Plimsoll.Common;
using Plimsoll.Domain.Feeds;
using Plimsoll.Feeds.Channels;
using Plimsoll.Feeds.Ndbc;
using Plimsoll.Feeds.NetCdf;
using Plimsoll.Feeds.Providers;
using Plimsoll.Feeds.Tables;
using Plimsoll.Feeds.Text;

namespace Plimsoll.Feeds;

/// <summary>What a data file holds: sea states, channels of a response, or a list of stations. Its format is told from its content, never from its name.</summary>
/// <param name="Name">What to call it in messages.</param>
/// <param name="Format">The name of its format.</param>
/// <param name="Damage">What could not be read.</param>
internal abstract record DataFile(string Name, string Format, Damage Damage)
{
    /// <summary>The most that a data file may hold, unpacked.</summary>
    public const int MaxBytes = 128 << 20;

    private const int MostEntries = 1000;

    /// <summary>What was assumed or left out.</summary>
    public string[] Notes { get; init; } = [];

    /// <summary>How each column of a table was understood.</summary>
    public ColumnUse[] Columns { get; init; } = [];

    public IEnumerable<string> Warnings => Notes.Concat(Damage.Warnings(Name));

    /// <exception cref="BadInputException">The file is missing, or holds nothing that can be read.</exception>
    public static DataFile Open(string path, ColumnMap map)
    {
        var bytes = Content.Read(path, MaxBytes);
        var file = Of(path, bytes, map, MaxBytes);

        // Sea states are copies, which hold on to none of the bytes.
        if (file is FeedFile)
        {
            Content.Release(bytes);
        }

        return file;
    }

    /// <exception cref="BadInputException">It holds nothing that can be read, or unpacks to more than <paramref name="maxBytes"/>.</exception>
    public static DataFile Of(string name, ArraySegment<byte> bytes, ColumnMap map, int maxBytes) =>
        bytes.AsSpan() switch
        {
            [(byte)'P', (byte)'K', 3 or 5, 4 or 6, ..] => Unzip(name, bytes, map, maxBytes),
            [(byte)'C', (byte)'D', (byte)'F', 1 or 2 or 5, ..] => NetCdfTables.Read(
                name,
                ClassicNetCdf.Open(name, bytes),
                map
            ),
            [0x89, (byte)'H', (byte)'D', (byte)'F', ..] => Hdf5NetCdf.Read(name, bytes, map),
            [0xD0, 0xCF, 0x11, 0xE0, ..] => throw new BadInputException(
                $"{name}: this is an old or a locked Excel workbook. Save it as .xlsx without a password, or as CSV."
            ),
            [>= 1 and <= 4, 0, ..] => FastBinary.Read(name, bytes),
            _ => (map.Variables.Count == 0 ? NdbcReader.ReadAscii(name, bytes) : null)
                ?? OfText(name, TextFile.Of(name, bytes).Text, map),
        };

    private static DataFile OfText(string name, string text, ColumnMap map) =>
        text.AsSpan().TrimStart() switch
        {
            ['<', ..] and var markup => markup[..Math.Min(markup.Length, 1000)]
                .Contains("<stations", StringComparison.Ordinal)
                ? StationList.Read(name, text.TrimStart())
                : throw new BadInputException(
                    $"{name}: this is an HTML page or XML, not data: probably a server's error page. Download the file again."
                ),
            ['{', ..] or ['[', '{' or ']' or ' ' or '\r' or '\n', ..] => JsonTables.Read(name, text, map),
            _ => map.Variables.Count == 0 && NdbcReader.Recognises(text)
                ? NdbcReader.Read(name, text)
                : OfTable(TextTable.Parse(name, text), "csv", map),
        };

    // A table is of sea states if it has a calendar and a variable that we know. Any other is of channels.
    private static DataFile OfTable(Table table, string plainFormat, ColumnMap map) =>
        !map.OfChannels
        && (
            map.Variables.Count + map.Time.Length > 0
            || (
                !ChannelFile.CountsSeconds(table)
                && TimeColumn.Find(table).Length > 0
                && ProviderTables.HasVariables(table)
            )
        )
            ? ProviderTables.Read(table, plainFormat, map)
            : ChannelFile.Of(table, map);

    private static DataFile Unzip(string name, ArraySegment<byte> bytes, ColumnMap map, int maxBytes)
    {
        try
        {
            using var archive = new ZipArchive(bytes.AsStream());
            if (
                archive.Entries.Count > MostEntries
                || archive.Entries.Sum(entry => Math.Clamp(entry.Length, 0, int.MaxValue)) > maxBytes
            )
            {
                throw archive.Entries.Count > MostEntries
                    ? new BadInputException($"{name}: it holds more than the limit of {MostEntries} files.")
                    : Content.TooLarge(name, maxBytes);
            }

            if (archive.GetEntry("xl/workbook.xml") is not null)
            {
                return Workbook.Read(
                    name,
                    bytes,
                    table => NdbcReader.Recognises(table) ? NdbcReader.Read(name, table) : null,
                    table => OfTable(table, "xlsx", map)
                );
            }

            var files = new List<DataFile>();
            var faults = new List<string>();
            var left = maxBytes;
            foreach (var entry in archive.Entries.Where(entry => entry.Length > 0 && !entry.Name.StartsWith('.')))
            {
                using var stream = entry.Open();
                var label = $"{name}/{TextFile.Excerpt(entry.FullName, 100)}";
                var content = Content.Read(label, stream, left);
                left -= content.Count;
                try
                {
                    files.Add(
                        content is [(byte)'P', (byte)'K', ..]
                            ? throw new BadInputException(
                                $"{label}: an archive or a workbook within an archive is not read. Unpack it."
                            )
                            : Of(label, content, map, left)
                    );
                }
                catch (BadInputException fault)
                {
                    faults.Add(fault.Message);
                }
            }

            return files.OfType<FeedFile>().ToList() is { Count: > 0 } feeds ? FeedFile.Joined(name, feeds, faults)
                : files is [var only] ? only
                : throw new BadInputException(
                    string.Join(
                        '\n',
                        faults
                            .Take(5)
                            .Append(
                                $"{name}: the archive holds {(files.Count == 0 ? "no file that can be read" : "several records. Unpack it")}."
                            )
                    )
                );
        }
        catch (Exception error) when (error is InvalidDataException or NotSupportedException or IOException)
        {
            throw new BadInputException(
                $"{name}: the zip archive is damaged, cut short or locked. Download it again, or unpack it."
            );
        }
    }
}

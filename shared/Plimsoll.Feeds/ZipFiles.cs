using System.IO.Compression;
using Plimsoll.Common;
using Plimsoll.Domain.Feeds;
using Plimsoll.Feeds.Series;
using Plimsoll.Feeds.Tables;
using Plimsoll.Feeds.Text;

namespace Plimsoll.Feeds;

/// <summary>
/// Reads a zip archive: a workbook, files of sea states that are joined, or one file of another kind.
/// </summary>
internal static class ZipFiles
{
    private const int MostEntries = 1000;
    private const int MostFaultsShown = 5;
    private const int LongestEntryNameShown = 100;

    /// <exception cref="BadInputException">Nothing can be read, or it unpacks to more than the limit.</exception>
    public static DataFile Read(string name, ArraySegment<byte> bytes, ColumnMap map, int maxBytes)
    {
        try
        {
            using var archive = new ZipArchive(bytes.AsStream());
            if (archive.Entries.Count > MostEntries)
            {
                throw new BadInputException($"{name}: it holds more than the limit of {MostEntries} files.");
            }

            CheckUnpackedSize(name, archive, maxBytes);
            var isWorkbook = archive.GetEntry("xl/workbook.xml") is not null;
            return isWorkbook ? Workbook.Read(name, bytes, map) : ReadEntries(name, archive, map, maxBytes);
        }
        catch (Exception error) when (error is InvalidDataException or NotSupportedException or IOException)
        {
            throw new BadInputException(
                $"{name}: the zip archive is damaged, cut short or locked. Download it again, or unpack it."
            );
        }
    }

    /// <exception cref="BadInputException">The sizes that the archive states add up to more than the limit.</exception>
    public static void CheckUnpackedSize(string name, ZipArchive archive, int maxBytes)
    {
        // A damaged size must not overflow the sum, nor lower it.
        if (archive.Entries.Sum(entry => Math.Clamp(entry.Length, 0, int.MaxValue)) > maxBytes)
        {
            throw new BadInputException(
                $"{name}: it unpacks to more than the limit of {maxBytes >> 20} MiB. Unpack it, or split it."
            );
        }
    }

    private static DataFile ReadEntries(string name, ZipArchive archive, ColumnMap map, int maxBytes)
    {
        var files = new List<DataFile>();
        var faults = new List<string>();
        var bytesLeft = maxBytes;
        foreach (var entry in archive.Entries.Where(entry => entry.Length > 0 && !entry.Name.StartsWith('.')))
        {
            using var stream = entry.Open();
            var entryName = $"{name}/{TextFile.Excerpt(entry.FullName, LongestEntryNameShown)}";
            var content = FileBytes.Read(entryName, stream, bytesLeft);
            bytesLeft -= content.Count;
            if (content is [(byte)'P', (byte)'K', ..])
            {
                faults.Add($"{entryName}: an archive or a workbook within an archive is not read. Unpack it.");
                continue;
            }

            try
            {
                files.Add(FileFormats.Read(entryName, content, map, bytesLeft));
            }
            catch (BadInputException fault)
            {
                faults.AddRange(fault.Message.Split('\n'));
            }
        }

        return Combine(name, files, faults);
    }

    private static DataFile Combine(string name, List<DataFile> files, List<string> faults)
    {
        var feeds = files.OfType<FeedFile>().ToList();
        if (RivalFiles.Find(feeds) is { } rivals)
        {
            throw new BadInputException($"{rivals} Unpack the archive, and name the files of one place.");
        }

        if (feeds.Count > 0)
        {
            var others = files.Where(file => file is not FeedFile);
            var unread = others.SelectMany(file =>
                file.Notes.Append($"{file.Name}: it has no sea states, and is not read.")
            );
            return FeedFile.Join(name, feeds, faults.Concat(unread));
        }

        if (files is [var only])
        {
            return only;
        }

        var contents = files.Count == 0 ? "no file that can be read" : "several records. Unpack it";
        var lines = faults.Take(MostFaultsShown).Append($"{name}: the archive holds {contents}.");
        throw new BadInputException(string.Join('\n', lines));
    }
}

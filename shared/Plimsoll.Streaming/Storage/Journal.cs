using System.Collections.Concurrent;
using System.Globalization;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using Plimsoll.Common;

namespace Plimsoll.Streaming.Storage;

/// <summary>A line of a <see cref="Journal"/>.</summary>
/// <param name="Format">The version of the line's format.</param>
/// <param name="Time">The clock's time when it happened, in Unix seconds.</param>
/// <param name="Entry">What happened.</param>
internal sealed record JournalLine<T>(
    [property: JsonPropertyName("format")] int Format,
    [property: JsonPropertyName("time")] long Time,
    [property: JsonPropertyName("entry")] T Entry
);

/// <summary>
/// What was done to each site from outside, and what was told of it: lines of JSON in a file for each kind and month,
/// which are only added to. Ingest's log cannot give these again, so they lie beside the databases and outlive a
/// rebuild.
/// </summary>
internal sealed class Journal(string dataFolder)
{
    private const int Format = 1;
    private const string FolderName = "journal";

    private static readonly ConcurrentDictionary<string, Lock> GatesByFolder = new();

    /// <summary>Copies the journals that lie beside a Publish database. Any other stage has none.</summary>
    public static void Copy(Address address, string fromDataFolder, string toDataFolder)
    {
        var from = FolderBeside(address, fromDataFolder);
        if (address.Role != Role.Publish || !Directory.Exists(from))
        {
            return;
        }

        foreach (var file in Directory.GetFiles(from, "*.jsonl", SearchOption.AllDirectories))
        {
            var copy = Path.Combine(FolderBeside(address, toDataFolder), Path.GetRelativePath(from, file));
            Directory.CreateDirectory(Path.GetDirectoryName(copy)!);
            using var source = OpenToRead(file);
            using var target = File.Create(copy);
            source.CopyTo(target);
            target.Flush(flushToDisk: true);
        }
    }

    /// <summary>As <see cref="Copy"/>, and then deletes the originals.</summary>
    public static void Move(Address address, string fromDataFolder, string toDataFolder)
    {
        Copy(address, fromDataFolder, toDataFolder);
        var from = FolderBeside(address, fromDataFolder);
        if (address.Role == Role.Publish && Directory.Exists(from))
        {
            Directory.Delete(from, recursive: true);
        }
    }

    /// <summary>Adds a line, and returns once it is on the disk.</summary>
    /// <exception cref="IOException">It cannot be written.</exception>
    /// <exception cref="UnauthorizedAccessException">It may not be written.</exception>
    public void Append<T>(JournalShelf shelf, string kind, long time, T entry)
    {
        var folder = FolderOf(shelf);
        var line = StoredJson.Plain.Encode(new JournalLine<T>(Format, time, entry));
        lock (GatesByFolder.GetOrAdd(folder, _ => new Lock()))
        {
            Directory.CreateDirectory(folder);
            var path = Path.Combine(folder, FileName(kind, time));
            using var file = new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.ReadWrite);
            SeekToNewLine(file);
            file.Write([.. line, (byte)'\n']);
            file.Flush(flushToDisk: true);
        }
    }

    /// <summary>The lines from one time until before another, the last written first.</summary>
    /// <exception cref="InvalidDataException">A later release wrote one of them.</exception>
    public IEnumerable<JournalLine<T>> NewestFirst<T>(JournalShelf shelf, string kind, long from, long to)
    {
        var folder = FolderOf(shelf);
        var files = Directory.Exists(folder) ? Directory.GetFiles(folder, $"{kind}-*.jsonl") : [];
        return files
            .OrderDescending(StringComparer.Ordinal)
            .SelectMany(file => ReadFile<T>(file).AsEnumerable().Reverse())
            .Where(line => line.Time >= from && line.Time < to);
    }

    private static string FolderBeside(Address address, string dataFolder) =>
        Path.Combine(address.FolderIn(dataFolder), FolderName);

    private static string FileName(string kind, long time) =>
        string.Create(CultureInfo.InvariantCulture, $"{kind}-{DateTimeOffset.FromUnixTimeSeconds(time):yyyy-MM}.jsonl");

    private static FileStream OpenToRead(string path) => new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);

    // A power cut may have left half a line, which must not swallow the next.
    private static void SeekToNewLine(FileStream file)
    {
        if (file.Length == 0)
        {
            return;
        }

        file.Seek(-1, SeekOrigin.End);
        if (file.ReadByte() != '\n')
        {
            file.WriteByte((byte)'\n');
        }
    }

    private static List<JournalLine<T>> ReadFile<T>(string path)
    {
        var lines = new List<JournalLine<T>>();
        using var reader = new StreamReader(OpenToRead(path));
        while (reader.ReadLine() is { } text)
        {
            if (Decode<T>(text) is not { Entry: not null } line)
            {
                continue;
            }

            if (line.Format > Format)
            {
                throw new InvalidDataException(
                    $"{path}: a later release wrote it, in format {line.Format}. Upgrade Plimsoll."
                );
            }

            lines.Add(line);
        }

        return lines;
    }

    /// <returns>Null for a line that was cut short.</returns>
    private static JournalLine<T>? Decode<T>(string text)
    {
        try
        {
            return StoredJson.Plain.Decode<JournalLine<T>>(Encoding.UTF8.GetBytes(text));
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private string FolderOf(JournalShelf shelf) =>
        Path.Combine(FolderBeside(new Address(Role.Publish, shelf.Partition), dataFolder), shelf.Name);
}

using Plimsoll.Common;
using Plimsoll.Domain.Sea;
using Plimsoll.Feeds;
using Plimsoll.Ingest.Sources.Kinds;

namespace Plimsoll.Ingest.Sources;

/// <summary>Follows a file, or the files of a folder, and reads each again whenever it changes.</summary>
internal sealed class FilePoller(FeedInlet inlet, FileFeed feed) : Poller(inlet, feed.Poll)
{
    // A row of a dozen bytes takes some 250 once it is read, and the other sites need the rest of the memory.
    private const int MemoryPerByteOfFile = 64;
    private const int MemoryPerObservation = 1024;
    private const int Mebibyte = 1 << 20;

    // Files are read one at a time in the whole process, so that the limit holds for all sites together.
    private static readonly Lock ReadingGate = new();

    private Dictionary<string, FileState> statesByName = [];

    /// <summary>After each round: which file is too large to read, or null if none is.</summary>
    public event Action<string?>? SizeChecked;

    /// <summary>The memory that the process may use, in bytes. It limits the size of a file.</summary>
    public long Memory { get; init; } = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    /// <summary>How many files are followed. Of more, those that were written last are.</summary>
    public int MaxFiles { get; init; } = 100_000;

    private int MaxBytes =>
        (int)Math.Clamp(Memory / MemoryPerByteOfFile / Mebibyte * Mebibyte, Mebibyte, DataFile.MaxBytes);

    protected override async Task<string?> PollAsync(CancellationToken cancellation)
    {
        List<FileInfo> files;
        int leftOut;
        try
        {
            (files, leftOut) = ListFiles();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return $"{feed.Path}: cannot be listed: {error.Message}";
        }

        await SubmitChangesAsync(files, cancellation);
        SizeChecked?.Invoke(statesByName.Values.LastOrDefault(state => state.IsTooLarge)?.Problem);
        if (files.Count == 0)
        {
            return $"{feed.Path}: there is no such file yet.";
        }

        var unreadable = statesByName.Values.LastOrDefault(state => state.Problem is not null)?.Problem;
        var future = statesByName.Values.LastOrDefault(state => state.Future is not null)?.Future;
        return unreadable ?? future?.Notice ?? (leftOut > 0 ? DescribeTooMany() : null);
    }

    private static bool IsHiddenOrTemporary(FileInfo file) =>
        file.Name[0] is '.' or '~' || file.Extension is ".part" or ".tmp";

    // Binary files and JSON cannot be read in part.
    private static bool IsMadeOfLines(ReadOnlySpan<byte> bytes) =>
        !bytes.Contains((byte)0) && bytes[0] is not ((byte)'{' or (byte)'[');

    private (List<FileInfo> OldestFirst, int LeftOut) ListFiles()
    {
        var isFolder = Directory.Exists(feed.Path);
        var folder = isFolder ? feed.Path : Path.GetDirectoryName(Path.GetFullPath(feed.Path))!;
        var pattern = isFolder ? "*" : Path.GetFileName(feed.Path);
        var files = new DirectoryInfo(folder).EnumerateFiles(pattern).Where(file => !IsHiddenOrTemporary(file));
        var newest = new PriorityQueue<FileInfo, DateTime>();
        var leftOut = 0;
        foreach (var file in files)
        {
            newest.Enqueue(file, file.LastWriteTimeUtc);
            if (newest.Count > MaxFiles)
            {
                newest.Dequeue();
                leftOut++;
            }
        }

        var kept = newest.UnorderedItems.Select(item => item.Element);
        return (
            [.. kept.OrderBy(file => file.LastWriteTimeUtc).ThenBy(file => file.Name, StringComparer.Ordinal)],
            leftOut
        );
    }

    private async Task SubmitChangesAsync(List<FileInfo> files, CancellationToken cancellation)
    {
        var changed = new List<Observation>();
        var bookmarks = new List<(string Source, string Version)>();
        var states = new Dictionary<string, FileState>();
        foreach (var file in files)
        {
            var source = $"file/{Inlet.Feed.Name}/{file.Name}";
            var version = $"{file.Length} {file.LastWriteTimeUtc.Ticks}";
            var last = statesByName.GetValueOrDefault(file.Name) ?? BookmarkedState(source);
            var hasRowsDue = last.Future is { } future && future.Due <= Inlet.Now;
            var isUpToDate = last.Version == version && last.IsFinal && !hasRowsDue;
            var state = isUpToDate ? last : Read(file, version, last, changed);
            states[file.Name] = state;
            if (!isUpToDate && state is { IsFinal: true, Problem: null, Future: null })
            {
                bookmarks.Add((source, version));
            }

            if (changed.Count > Memory / MemoryPerObservation)
            {
                await Inlet.SubmitAsync(Observation.SortAndMerge(changed), cancellation);
                changed.Clear();
            }
        }

        // As far as memory allows, all changes go in together and in time order. Otherwise the rows of every file
        // but the newest could be late.
        await Inlet.SubmitAsync(Observation.SortAndMerge(changed), cancellation);
        foreach (var (source, version) in bookmarks)
        {
            await Inlet.SetBookmarkAsync(source, version, cancellation);
        }

        statesByName = states;
    }

    private FileState BookmarkedState(string source) =>
        new(Inlet.Bookmark(source), DayChecksums.None, IsFinal: true, Problem: null);

    /// <summary>Reads a version of a file, and adds the observations of its changed days to a list.</summary>
    private FileState Read(FileInfo file, string version, FileState last, List<Observation> changed)
    {
        var hasStoodStill = last.Version == version;
        using var turn = ReadingGate.EnterScope();
        try
        {
            // A grid is read in place, at the site's position only, so its size does not matter.
            if (file.Extension == ".nc")
            {
                return TakeChanges(FeedFile.Read(file.FullName, Inlet.Feed.Map), isFinal: true);
            }

            // A last line without its end may be half written, and "12" would pass for 12.5. Such a line is taken once
            // the file has stood still for a round.
            var bytes = FileBytes.Read(file.FullName, MaxBytes);
            var endOfLines = bytes.AsSpan().LastIndexOfAny((byte)'\n', (byte)'\r') + 1;
            var isComplete = hasStoodStill || endOfLines == bytes.Count;
            var isReadable = isComplete || (endOfLines > 0 && IsMadeOfLines(bytes));
            if (!isReadable)
            {
                return last with { Version = version, IsFinal = false };
            }

            var content = isComplete ? bytes : bytes[..endOfLines];
            return TakeChanges(FeedFile.Read(file.FullName, content.AsStream(), Inlet.Feed.Map, MaxBytes), isComplete);
        }
        catch (Exception error) when (error is BadInputException or OutOfMemoryException)
        {
            var isTooLarge = IsAboutSize(error, file);
            var problem = isTooLarge ? DescribeTooLarge(file) : error.Message;
            if (error is BadInputException { IsEmpty: true })
            {
                problem = null;
            }

            if (problem is not null && problem != last.Problem)
            {
                Inlet.Warn(problem);
            }

            return new FileState(version, last.Days, IsFinal: hasStoodStill, problem) { IsTooLarge = isTooLarge };
        }

        FileState TakeChanges(FeedFile read, bool isFinal)
        {
            var rows = Inlet.UsableRowsOf(read);
            var (changes, checksums) = last.Days.Compare(rows.Observations);
            changed.AddRange(changes);
            return new FileState(version, checksums, isFinal, Problem: null) { Future = rows.Future };
        }
    }

    private bool IsAboutSize(Exception error, FileInfo file) =>
        error is OutOfMemoryException || error.Message == FileBytes.TooLarge(file.FullName, MaxBytes).Message;

    private string DescribeTooMany() =>
        $"{feed.Path}: it has more than {MaxFiles} files, and only the {MaxFiles} that were written last are read. "
        + "Move the older files away, or join them.";

    private string DescribeTooLarge(FileInfo file) =>
        $"{file.FullName}: it is too large, and none of it is judged. With {Memory / Mebibyte} MiB of memory, the "
        + $"file of a live feed may hold {MaxBytes / Mebibyte} MiB unpacked. Split it, or give Plimsoll more memory.";

    /// <summary>What is known of a file from its last reading.</summary>
    /// <param name="Version">The file's length and time of writing.</param>
    /// <param name="Days">The checksums of the days that have been submitted.</param>
    /// <param name="IsFinal">Whether that version needs no second reading.</param>
    /// <param name="Problem">Why the file could not be read.</param>
    private sealed record FileState(string? Version, DayChecksums Days, bool IsFinal, string? Problem)
    {
        public bool IsTooLarge { get; init; }

        /// <summary>The rows for which the file must be read again, even if it does not change.</summary>
        public FutureRows? Future { get; init; }
    }
}

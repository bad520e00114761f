using Plimsoll.Common;
using Plimsoll.Domain.Feeds;
using Plimsoll.Domain.Sea;
using Plimsoll.Feeds;

namespace Plimsoll.Ingest.Sources;

/// <summary>Follows a file that grows or is replaced, or the files of a folder. Each is read again whenever it changes.</summary>
internal sealed class FilePoller(FeedInlet inlet, FileFeed feed) : Poller(inlet, feed.Poll)
{
    private const int MostFiles = 100_000;

    private Dictionary<string, Followed> followed = [];

    protected override async Task<string?> PollAsync(CancellationToken cancellation)
    {
        List<FileInfo> files;
        try
        {
            var (folder, pattern) = Directory.Exists(feed.Path)
                ? (feed.Path, "*")
                : (Path.GetDirectoryName(Path.GetFullPath(feed.Path))!, Path.GetFileName(feed.Path));
            files =
            [
                .. new DirectoryInfo(folder)
                    .EnumerateFiles(pattern)
                    .Where(file => file.Name[0] is not ('.' or '~') && file.Extension is not (".part" or ".tmp"))
                    .Take(MostFiles)
                    .OrderBy(file => file.LastWriteTimeUtc),
            ];
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return $"{feed.Path}: cannot be listed: {error.Message}";
        }

        // All that changed goes in together and in time order, or the rows of every file but the newest would be late.
        var changed = new List<Observation>();
        var marks = new List<(string Source, string Version)>();
        var known = new Dictionary<string, Followed>();
        foreach (var file in files)
        {
            var source = $"file/{Inlet.Feed.Name}/{file.Name}";
            var version = $"{file.Length} {file.LastWriteTimeUtc.Ticks}";
            var last = followed.GetValueOrDefault(file.Name)
                ?? new Followed(Inlet.Bookmark(source), null, Whole: true, null);
            var now = known[file.Name] =
                last.Version == version && last.Whole ? last : Read(file, version, last, changed);
            marks.AddRange(now != last && now is { Whole: true, Problem: null } ? [(source, version)] : []);
        }

        await Inlet.SubmitAsync(Observation.InOrder(changed), cancellation);
        foreach (var (source, version) in marks)
        {
            await Inlet.MarkAsync(source, version, cancellation);
        }

        followed = known;
        return files.Count == 0
            ? $"{feed.Path}: there is no such file yet."
            : followed.Values.Select(known => known.Problem).LastOrDefault(problem => problem is not null);
    }

    private Followed Read(FileInfo file, string version, Followed last, List<Observation> changed)
    {
        try
        {
            // A last line without its end may be half written, and "12" would pass for 12.5. It is taken once the file has stood still for a round.
            var bytes = Content.Read(file.FullName, DataFile.MaxBytes);
            var lineEnd = bytes.AsSpan().LastIndexOfAny((byte)'\n', (byte)'\r') + 1;
            var whole = last.Version == version || lineEnd == bytes.Count;
            if (!whole && (lineEnd == 0 || bytes.AsSpan().Contains((byte)0) || bytes[0] is (byte)'{' or (byte)'['))
            {
                return last with { Version = version, Whole = false };
            }

            var observations = Inlet.Usable(
                FeedFile.Read(file.FullName, bytes[..(whole ? bytes.Count : lineEnd)].AsStream(), Inlet.Feed.Map)
            );
            return new Followed(version, FeedInlet.Changes(observations, last.Days, changed), whole, null);
        }
        catch (BadInputException error)
        {
            return new Followed(
                version,
                last.Days,
                Whole: last.Version == version,
                error.IsEmpty ? null
                    : error.Message == last.Problem ? error.Message
                    : Logged(error.Message)
            );
        }
    }

    /// <param name="Version">Its length and time when it was last read.</param>
    /// <param name="Days">What its days were then.</param>
    /// <param name="Whole">Whether that version needs no second reading.</param>
    /// <param name="Problem">Why it could not be read.</param>
    private sealed record Followed(string? Version, Dictionary<long, int>? Days, bool Whole, string? Problem);
}

using Plimsoll.Common;
using Plimsoll.Feeds.Text;
using Plimsoll.SiteFiles;

namespace Plimsoll.Hosting.Live;

/// <summary>What one look at a site file found.</summary>
/// <param name="Text">Its text; null if it cannot be read.</param>
/// <param name="Problem">Why it cannot be read.</param>
internal sealed record FileContent(string? Text, string? Problem = null)
{
    public bool IsEncodingGuessed { get; init; }
}

/// <summary>The site files that a command line names, by themselves or by their folders.</summary>
internal sealed class SiteFolders(IReadOnlyList<string> paths)
{
    private readonly Dictionary<string, string[]> lastListings = [];

    /// <summary>
    /// Every file with its content. Only a file that is missing from a folder which can be listed is left out: a lost
    /// mount must not pass for the removal of its sites.
    /// </summary>
    public Dictionary<string, FileContent> Read()
    {
        var contents = new Dictionary<string, FileContent>();
        foreach (var path in paths.SelectMany(List))
        {
            contents[path] = ReadFile(path);
        }

        return contents;
    }

    /// <summary>The fault of a start that has found no file at all.</summary>
    public string DescribeAbsence() => ReadFile(Path.Combine(paths[0], "*.yaml")).Problem!;

    // An editor's lock and backup files are no sites.
    private static bool IsSiteFile(string path) => Path.GetFileName(path)[0] is not ('.' or '~' or '#');

    private static FileContent ReadFile(string path)
    {
        try
        {
            var (text, isEncodingGuessed) = TextFile.Read(path, SiteFile.MaxBytes);
            return new FileContent(text) { IsEncodingGuessed = isEncodingGuessed };
        }
        catch (BadInputException error)
        {
            return new FileContent(Text: null, error.Message);
        }
    }

    // A lost mount leaves its folder behind, with nothing at all in it. One file alone may well have been deleted.
    private bool SeemsUnmounted(string folder) =>
        lastListings.GetValueOrDefault(folder) is { Length: > 1 }
        && !Directory.EnumerateFileSystemEntries(folder).Any();

    private string[] List(string path)
    {
        try
        {
            if (Directory.Exists(path) && !SeemsUnmounted(path))
            {
                lastListings[path] =
                [
                    .. Directory.GetFiles(path, "*.y*ml").Where(IsSiteFile).Order(StringComparer.Ordinal),
                ];
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // Each of its files is then reported as unreadable.
        }

        return lastListings.GetValueOrDefault(path) ?? [path];
    }
}

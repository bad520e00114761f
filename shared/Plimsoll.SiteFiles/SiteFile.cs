using Plimsoll.Common;
using Plimsoll.Domain.Sites;
using Plimsoll.Feeds.Text;
using Plimsoll.SiteFiles.Yaml;

namespace Plimsoll.SiteFiles;

/// <summary>A site file, read and checked.</summary>
/// <param name="Site">The site; null if there are errors.</param>
/// <param name="Errors">Every fault, each with its line and a likely mend.</param>
/// <param name="Warnings">What is allowed but probably not meant.</param>
internal sealed record SiteFile(Site? Site, IReadOnlyList<string> Errors, IReadOnlyList<string> Warnings)
{
    public const int MaxBytes = 1 << 20;
    public const int MaxAssets = 200;

    private const char NoBreakSpace = '\u00A0';
    private const char EnDash = '\u2013';
    private const char MinusSign = '\u2212';

    /// <exception cref="BadInputException">The file cannot be read as text.</exception>
    public static SiteFile Read(string path, KnownKinds kinds)
    {
        var (text, encodingIsGuessed) = TextFile.Read(path, MaxBytes);
        var file = Parse(path, text, kinds);
        if (!encodingIsGuessed)
        {
            return file;
        }

        return file with
        {
            Warnings = [DescribeGuessedEncoding(path), .. file.Warnings],
        };
    }

    public static string DescribeGuessedEncoding(string path) =>
        $"{path}: it is not UTF-8, and was read as Windows-1252. If a name looks wrong, save it as UTF-8.";

    /// <summary>Reads the text of a site file. The paths in it start from the folder of its name.</summary>
    public static SiteFile Parse(string name, string text, KnownKinds kinds)
    {
        // Text pasted from a document brings spaces and minus signs that only look like the plain ones.
        var plainText = text.Replace(NoBreakSpace, ' ').Replace(EnDash, '-').Replace(MinusSign, '-');
        var faults = new Faults(name);
        Site? site = null;
        if (YamlTree.Parse(plainText, faults) is { } document)
        {
            site = SiteReader.Read(Setting.Root(document, faults), Path.GetDirectoryName(name) ?? "", kinds);
        }

        return new SiteFile(faults.Count == 0 ? site : null, faults.Errors, faults.Warnings);
    }

    /// <summary>Shows the warnings, and returns the site.</summary>
    /// <exception cref="BadInputException">The file has faults; the message lists them all.</exception>
    public Site Accept(Action<string> warn)
    {
        foreach (var warning in Warnings)
        {
            warn(warning);
        }

        return Site ?? throw new BadInputException(string.Join('\n', Errors));
    }
}

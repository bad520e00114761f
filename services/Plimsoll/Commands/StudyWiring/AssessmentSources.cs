using System.Security.Cryptography;
using Plimsoll.Domain.Assets;
using Plimsoll.SiteFiles.Yaml;
using Plimsoll.Web.StudyPages;

namespace Plimsoll.Commands.StudyWiring;

/// <summary>Gathers what a printed assessment says of its inputs, so that another engineer can repeat it.</summary>
internal static class AssessmentSources
{
    private const int DigestLength = 16;

    /// <param name="assets">The assets that were assessed.</param>
    /// <param name="sitePath">The site file.</param>
    /// <param name="dataPaths">The data files, as they were named.</param>
    public static AssessmentInputs Describe(List<Asset> assets, string sitePath, IEnumerable<string> dataPaths)
    {
        // Whatever an asset's settings name beside the site file is one of its tables or programs.
        var folder = Path.GetDirectoryName(sitePath) ?? "";
        var tables = assets
            .SelectMany(asset => TextsIn(TreeOf(asset)))
            .Select(text => Path.Combine(folder, text))
            .Where(File.Exists)
            .Distinct();
        string[] files = [.. FilesOf(sitePath), .. tables, .. dataPaths.SelectMany(FilesOf)];
        return new AssessmentInputs(assets.ToDictionary(asset => asset.Name, SettingsOf), [.. files.Select(Describe)]);
    }

    private static Mapping TreeOf(Asset asset) => (Mapping)YamlTree.Parse(asset.Text, new Faults(asset.Name))!;

    private static IEnumerable<string> TextsIn(YamlNode node) =>
        node switch
        {
            Mapping block => block.Entries.SelectMany(entry => TextsIn(entry.Value)),
            Sequence list => list.Items.SelectMany(TextsIn),
            Scalar { Text: { } text } => [text],
            _ => [],
        };

    // A file may be named as that of a feed, as FEED=FILE.
    private static IEnumerable<string> FilesOf(string path) =>
        (File.Exists(path) ? [path] : DataFiles.Expand(path.Split('=', 2)[^1])).Where(File.Exists);

    private static InputFile Describe(string path)
    {
        // A pipe has been read already, and opening it again could wait for ever.
        if (new FileInfo(path) is not { Length: > 0 } file || path.StartsWith("/dev/", StringComparison.Ordinal))
        {
            return new InputFile(Path.GetFileName(path), Digest: "");
        }

        using var content = file.OpenRead();
        return new InputFile(file.Name, Convert.ToHexStringLower(SHA256.HashData(content))[..DigestLength]);
    }

    private static AssetSetting[] SettingsOf(Asset asset)
    {
        var settings = new List<AssetSetting>();
        foreach (var (key, value) in TreeOf(asset).Entries)
        {
            var block = key.Text ?? "";
            settings.AddRange(
                value switch
                {
                    Mapping named => named.Entries.Select(entry => new AssetSetting(
                        block,
                        entry.Key.Text ?? "",
                        TextOf(entry.Value)
                    )),
                    Sequence list => list.Items.Select(item => new AssetSetting(block, "", TextOf(item))),
                    _ => [new AssetSetting(block, "", TextOf(value))],
                }
            );
        }

        return [.. settings.Where(setting => setting.Key != "name")];
    }

    // As a person would write it, with no quotes.
    private static string TextOf(YamlNode node) =>
        node switch
        {
            Mapping block => string.Join(
                ", ",
                block.Entries.Select(entry => $"{entry.Key.Text}: {Nested(entry.Value)}")
            ),
            Sequence list => $"[{string.Join(", ", list.Items.Select(Nested))}]",
            _ => (node as Scalar)?.Text ?? "none",
        };

    private static string Nested(YamlNode node) => node is Mapping ? $"{{{TextOf(node)}}}" : TextOf(node);
}

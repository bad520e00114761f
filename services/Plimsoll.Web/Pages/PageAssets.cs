using System.Collections.Frozen;

namespace Plimsoll.Web.Pages;

/// <summary>The scripts, styles and page that this assembly embeds, by their paths in the folder Assets.</summary>
internal static class PageAssets
{
    // A build on Windows names its resources with backslashes.
    private static readonly FrozenDictionary<string, string> Resources = typeof(PageAssets)
        .Assembly.GetManifestResourceNames()
        .ToFrozenDictionary(name => name.Replace('\\', '/'));

    public static Stream? Open(string path) =>
        Resources.TryGetValue(path, out var name) ? typeof(PageAssets).Assembly.GetManifestResourceStream(name) : null;

    public static string Text(string path)
    {
        var content = Open(path) ?? throw new FileNotFoundException("The asset is not embedded.", path);
        using var reader = new StreamReader(content);
        return reader.ReadToEnd();
    }
}

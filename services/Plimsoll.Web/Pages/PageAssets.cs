namespace Plimsoll.Web.Pages;

/// <summary>The scripts, style and page that are embedded in this assembly.</summary>
internal static class PageAssets
{
    public static Stream? Open(string name) => typeof(PageAssets).Assembly.GetManifestResourceStream(name);

    public static string Text(string name)
    {
        var content = Open(name) ?? throw new FileNotFoundException("The asset is not embedded.", name);
        using var reader = new StreamReader(content);
        return reader.ReadToEnd();
    }
}

using Plimsoll.Domain.Feeds;
using Plimsoll.SiteFiles;

namespace Plimsoll.Hosting;

/// <summary>Reads site files with the kinds of feed and hook that this program has.</summary>
internal static class SiteLoader
{
    public static SiteFile Read(string path) => SiteFile.Read(path);

    public static SiteFile Parse(string name, string text) => SiteFile.Parse(name, text);

    public static (ColumnMap Map, string[] Names) ReadColumns(string path) => ColumnsReader.ReadFile(path);
}

using Plimsoll.Domain.Feeds;
using Plimsoll.Ingest.Sources;
using Plimsoll.Publish.Hooks;
using Plimsoll.SiteFiles;
using Plimsoll.SiteFiles.Feeds;

namespace Plimsoll.Hosting;

/// <summary>Reads site files with the kinds of feed and hook that this program has.</summary>
internal static class SiteLoader
{
    private static readonly KnownKinds Kinds = new(FeedKinds.All, HookKinds.All);

    public static SiteFile Read(string path) => SiteFile.Read(path, Kinds);

    public static SiteFile Parse(string name, string text) => SiteFile.Parse(name, text, Kinds);

    /// <inheritdoc cref="ColumnsFile.Read"/>
    public static (ColumnMap Map, string[] Names) ReadColumns(string path) => ColumnsFile.Read(path, Kinds);
}

using Plimsoll.Common;
using Plimsoll.Ingest;
using Plimsoll.Streaming;
using Plimsoll.Streaming.Storage;

namespace Plimsoll.TestHarness;

/// <summary>What Ingest has stored of a site in a data folder.</summary>
internal static class LoggedInputs
{
    public static List<T> Read<T>(string folder, string site)
        where T : Message
    {
        using var database = Open(folder, site);
        return [.. InputLog.Read(database.StateOf(site)).OfType<T>()];
    }

    public static string Bookmark(string folder, string site, string source)
    {
        using var database = Open(folder, site);
        return IngestStage.BookmarkOf(database.StateOf(site), source);
    }

    private static Database Open(string folder, string site) =>
        Database.OpenToRead(Address.ForSite(Role.Ingest, site).PathIn(folder));
}

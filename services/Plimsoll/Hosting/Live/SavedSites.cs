using System.Text.Json.Serialization;
using Plimsoll.Common;
using Plimsoll.Streaming;

namespace Plimsoll.Hosting.Live;

/// <summary>The text of a site file that was taken up.</summary>
internal sealed record SavedSite(
    [property: JsonPropertyName("site")] string Name,
    [property: JsonPropertyName("path")] string Path,
    [property: JsonPropertyName("text")] string Text
);

/// <summary>
/// The last good version of each site file, in the data folder. With it a faulty edit keeps the old file across a
/// restart, and the hooks of a site that was removed meanwhile are still known.
/// </summary>
internal sealed class SavedSites(PipelineSettings settings)
{
    private const string Ending = ".site.json";

    public List<SavedSite> ReadAll(int partition)
    {
        var folder = settings.OwnFolder(partition);
        var paths = Directory.Exists(folder) ? Directory.GetFiles(folder, $"*{Ending}") : [];
        return [.. paths.Select(SmallFile.Read<SavedSite>).OfType<SavedSite>()];
    }

    public void Save(SavedSite site)
    {
        if (SmallFile.Read<SavedSite>(PathOf(site.Name)) != site)
        {
            SmallFile.Write(PathOf(site.Name), site);
        }
    }

    public void Delete(string site) => SmallFile.Delete(PathOf(site));

    private string PathOf(string site) =>
        Path.Combine(settings.OwnFolder(Address.PartitionOf(site)), Digest.ShortHash(site) + Ending);
}

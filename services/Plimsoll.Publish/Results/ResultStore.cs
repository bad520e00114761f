using Plimsoll.Common;
using Plimsoll.Domain.Sites;
using Plimsoll.Streaming;
using Plimsoll.Streaming.Storage;

namespace Plimsoll.Publish.Results;

/// <summary>The stored results of some sites, to be read while the stream goes on or after it has stopped.</summary>
internal sealed class ResultStore : IDisposable
{
    /// <summary>The copy of its store that a replay leaves among its files.</summary>
    public const string ReplayFile = "results.db";

    private readonly StateFiles files = new();

    /// <param name="folder">A data folder, or the output folder of a replay.</param>
    /// <param name="sites">The sites to read.</param>
    /// <exception cref="BadInputException">The folder has no store for one of the sites.</exception>
    public ResultStore(string folder, IEnumerable<Site> sites)
    {
        try
        {
            Sites = [.. sites.Select(site => Open(folder, site))];
        }
        catch
        {
            files.Dispose();
            throw;
        }
    }

    public IReadOnlyList<SiteResults> Sites { get; }

    public static string PathOf(string dataFolder, Site site) =>
        Address.ForSite(Role.Publish, site.Name).PathIn(dataFolder);

    public static BadInputException Absent(string folder, Site site) =>
        new(
            $"{folder}: it holds no results of {site.Name}. "
                + "Name the folder that 'run --data' or 'replay --out' used with this site file."
        );

    public SiteResults? Find(string site) => Sites.FirstOrDefault(results => results.Site.Name == site);

    public void Dispose() => files.Dispose();

    private SiteResults Open(string folder, Site site)
    {
        string[] candidates = [PathOf(folder, site), Path.Combine(folder, ReplayFile)];
        if (Array.Find(candidates, File.Exists) is not { } path)
        {
            throw Absent(folder, site);
        }

        return new SiteResults(site, files.Open(path, site.Name));
    }
}

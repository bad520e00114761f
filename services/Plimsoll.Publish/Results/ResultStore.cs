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
    private readonly Lock gate = new();
    private readonly string folder;

    /// <param name="folder">A data folder, or the output folder of a replay.</param>
    /// <param name="sites">The sites to read.</param>
    /// <exception cref="BadInputException">The folder has no store for one of the sites.</exception>
    public ResultStore(string folder, IEnumerable<Site> sites)
    {
        this.folder = folder;
        try
        {
            Sites = [.. sites.Select(Open)];
        }
        catch
        {
            files.Dispose();
            throw;
        }
    }

    /// <summary>The sites as they are now. A live process adds, changes and removes them.</summary>
    public IReadOnlyList<SiteResults> Sites { get; private set; }

    public static string PathOf(string dataFolder, Site site) =>
        Address.ForSite(Role.Publish, site.Name).PathIn(dataFolder);

    public static BadInputException Absent(string folder, Site site) =>
        new(
            $"{folder}: it holds no results of {site.Name}. "
                + "Name the folder that 'run --data' or 'replay --out' used with this site file."
        );

    public SiteResults? Find(string site) => Sites.FirstOrDefault(results => results.Site.Name == site);

    /// <summary>Adds a site, or puts a new version in its place.</summary>
    public void Put(Site site)
    {
        lock (gate)
        {
            var sites = Sites.ToList();
            var index = sites.FindIndex(results => results.Site.Name == site.Name);
            if (index >= 0)
            {
                sites[index] = Open(site);
            }
            else
            {
                sites.Add(Open(site));
                sites.Sort((one, other) => string.CompareOrdinal(one.Site.Name, other.Site.Name));
            }

            Sites = sites;
        }
    }

    public void Remove(string site)
    {
        lock (gate)
        {
            Sites = [.. Sites.Where(results => results.Site.Name != site)];
        }
    }

    /// <summary>Removes the sites of a partition, and lets go of its file.</summary>
    public void Close(int partition)
    {
        lock (gate)
        {
            Sites = [.. Sites.Where(results => Address.PartitionOf(results.Site.Name) != partition)];
            files.Close(new Address(Role.Publish, partition).PathIn(folder));
        }
    }

    public void Dispose() => files.Dispose();

    private SiteResults Open(Site site)
    {
        string[] candidates = [PathOf(folder, site), Path.Combine(folder, ReplayFile)];
        if (Array.Find(candidates, File.Exists) is not { } path)
        {
            throw Absent(folder, site);
        }

        return new SiteResults(site, files.Open(path, site.Name));
    }
}

using Plimsoll.Common;
using Plimsoll.Domain.Sites;
using Plimsoll.Streaming;
using Plimsoll.Streaming.Storage;

namespace Plimsoll.Publish.Results;

/// <summary>Reads stored results over connections of its own, so that readers never hold up the stream.</summary>
internal sealed class ResultStore : IDisposable
{
    /// <summary>The copy of its store that a replay leaves among its files.</summary>
    public const string ReplayFile = "results.db";

    private readonly Dictionary<string, Database> databases = [];

    /// <param name="folder">A data folder, or the output folder of a replay.</param>
    /// <param name="sites">The sites to read.</param>
    /// <exception cref="BadInputException">It has no store for one of them.</exception>
    public ResultStore(string folder, IEnumerable<Site> sites)
    {
        Sites =
        [
            .. sites.Select(site =>
            {
                var path = Array.Find([PathOf(folder, site), Path.Combine(folder, ReplayFile)], File.Exists)
                    ?? throw Absent(folder, site);
                if (!databases.TryGetValue(path, out var database))
                {
                    databases[path] = database = Database.OpenToRead(path);
                }

                return new SiteResults(site, database.StateOf(site.Name));
            }),
        ];
    }

    public IReadOnlyList<SiteResults> Sites { get; }

    public static string PathOf(string dataFolder, Site site) => Address.Of(Role.Publish, site.Name).PathIn(dataFolder);

    public static BadInputException Absent(string folder, Site site) =>
        new(
            $"{folder}: it holds no results of {site.Name}. Name the folder that 'run --data' or 'replay --out' used with this site file."
        );

    public SiteResults? Find(string site) => Sites.FirstOrDefault(results => results.Site.Name == site);

    public void Dispose()
    {
        foreach (var database in databases.Values)
        {
            database.Dispose();
        }
    }
}

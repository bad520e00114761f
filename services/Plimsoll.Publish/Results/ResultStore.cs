using Plimsoll.Contracts.Sites;
using Plimsoll.Streaming;
using Plimsoll.Streaming.Storage;

namespace Plimsoll.Publish.Results;

/// <summary>Reads the results in a data folder over connections of its own, so that readers never hold up the stream.</summary>
internal sealed class ResultStore : IDisposable
{
    private readonly Dictionary<Address, Database> databases = [];

    public ResultStore(string dataFolder, IEnumerable<Site> sites)
    {
        Sites = [.. sites.Select(site =>
        {
            var address = Address.Of(Role.Publish, site.Name);
            if (!databases.TryGetValue(address, out var database))
            {
                databases[address] = database = Database.OpenToRead(address.PathIn(dataFolder));
            }

            return new SiteResults(site, database.StateOf(site.Name));
        })];
    }

    public IReadOnlyList<SiteResults> Sites { get; }

    public SiteResults? Find(string site) => Sites.FirstOrDefault(results => results.Site.Name == site);

    public void Dispose()
    {
        foreach (var database in databases.Values)
        {
            database.Dispose();
        }
    }
}

using System.Collections;
using Plimsoll.Domain.Sites;

namespace Plimsoll.Hosting.Live;

/// <summary>The newest version of each site. Any thread may read it while one adds to it.</summary>
internal sealed class SiteList : IReadOnlyList<Site>
{
    private List<Site> sites = [];

    public int Count => sites.Count;

    public Site this[int index] => sites[index];

    public void Put(Site site) => sites = [.. sites.Where(other => other.Name != site.Name), site];

    public IEnumerator<Site> GetEnumerator() => sites.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}

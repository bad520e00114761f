using System.Collections.Immutable;
using Plimsoll.Domain.Sites;

namespace Plimsoll.Hosting.Live;

/// <summary>The sites of one partition as they are meant to run, and the times that follow from them.</summary>
internal sealed class Roster
{
    private const int StatusesWithinPatience = 4;

    // A restart or a slow step must not page anyone, however short a site's stale_after is.
    private const double LeastPatienceSeconds = 15;
    private const double MostPatienceSeconds = 600;
    private const double LongestStatusPeriodSeconds = 60;

    private ImmutableDictionary<string, SiteVersion> versionsByName = ImmutableDictionary<string, SiteVersion>.Empty;

    public IEnumerable<SiteVersion> Versions => versionsByName.Values;

    /// <summary>The sites that have not been removed.</summary>
    public List<Site> Sites =>
        [.. Versions.Where(version => version.Standing != Standing.Removed).Select(version => version.Site)];

    /// <summary>
    /// How long a stage may be silent before the hooks are told: half the shortest stale_after, which leaves time for
    /// the word to reach them.
    /// </summary>
    public TimeSpan Patience { get; private set; } = TimeSpan.FromSeconds(MostPatienceSeconds);

    /// <summary>How often each stage says how it stands.</summary>
    public TimeSpan StatusPeriod =>
        TimeSpan.FromSeconds(Math.Min(Patience.TotalSeconds / StatusesWithinPatience, LongestStatusPeriodSeconds));

    /// <summary>Puts a version in place of any of its name. One task at a time may do so.</summary>
    public void Set(SiteVersion version)
    {
        versionsByName = versionsByName.SetItem(version.Site.Name, version);
        var shortest = Sites.Select(site => site.StaleAfter).DefaultIfEmpty(long.MaxValue).Min();
        Patience = TimeSpan.FromSeconds(Math.Clamp(shortest / 2.0, LeastPatienceSeconds, MostPatienceSeconds));
    }
}

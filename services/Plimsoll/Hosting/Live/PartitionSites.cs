using Plimsoll.Streaming;
using Plimsoll.Streaming.Repair;

namespace Plimsoll.Hosting.Live;

/// <summary>Runs the sites of an open partition, and follows the changes of its roster one site at a time.</summary>
internal sealed class PartitionSites
{
    /// <summary>The subject of a fault in a site file, in alerts and in the log.</summary>
    public const string FileSubject = "site_file";

    private readonly PartitionStages stages;
    private readonly Roster roster;
    private readonly Nudge rosterChanged;
    private readonly LiveContext context;
    private readonly Nudge retryDue = new();
    private readonly Dictionary<string, (SiteVersion Version, RunningSite Site)> runningByName = [];

    /// <summary>Puts the roster's sites in force.</summary>
    public PartitionSites(PartitionStages stages, Roster roster, Nudge rosterChanged, LiveContext context)
    {
        this.stages = stages;
        this.roster = roster;
        this.rosterChanged = rosterChanged;
        this.context = context;
        foreach (var version in roster.Versions)
        {
            PutInForce(version);
            ShowFault(version);
        }
    }

    public Task RunAsync(CancellationToken cancellation) => Together.RunAsync([FollowAsync, RetryAsync], cancellation);

    private async Task FollowAsync(CancellationToken cancellation)
    {
        try
        {
            await using var jobs = new JobGroup();
            foreach (var (name, running) in runningByName)
            {
                jobs.Start(name, running.Site.RunAsync);
            }

            while (true)
            {
                await jobs.WaitAsync(rosterChanged, cancellation);
                foreach (var version in roster.Versions)
                {
                    await UpdateAsync(version, jobs);
                }
            }
        }
        finally
        {
            foreach (var running in runningByName.Values)
            {
                running.Site.Dispose();
            }
        }
    }

    private async Task UpdateAsync(SiteVersion version, JobGroup jobs)
    {
        var name = version.Site.Name;
        var earlier = runningByName.GetValueOrDefault(name);
        if (!version.RunsLike(earlier.Version))
        {
            await jobs.StopAsync(name);
            jobs.Start(name, PutInForce(version).RunAsync);
            earlier.Site?.Dispose();
            retryDue.Give();
        }

        ShowFault(version);
    }

    // Inputs may have waited for a site's file, and an edit may have mended what parked it.
    private async Task RetryAsync(CancellationToken cancellation)
    {
        while (true)
        {
            await retryDue.TakeAsync(cancellation);
            foreach (var runner in stages.Runners.Reverse())
            {
                await runner.RetryAsync(cancellation);
            }
        }
    }

    private RunningSite PutInForce(SiteVersion version)
    {
        var site = new RunningSite(version, stages, context);
        runningByName[version.Site.Name] = (version, site);
        return site;
    }

    private void ShowFault(SiteVersion version)
    {
        var troubles = stages.Runners[0].Troubles;
        if (version.Fault is null)
        {
            troubles.Withdraw(version.Site.Name, FileSubject);
            return;
        }

        troubles.Raise(new Trouble(version.Site.Name, FileSubject, version.Fault, version.Standing == Standing.Parked));
    }
}

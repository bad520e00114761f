using System.Collections.Concurrent;
using Plimsoll.Commands;
using Plimsoll.Common;
using Plimsoll.Domain.Sites;
using Plimsoll.Ingest;
using Plimsoll.ModelFit.Responses;
using Plimsoll.Streaming;

namespace Plimsoll.Hosting.Live;

/// <summary>All sites of a live process, in their partitions. One task at a time may check and set sites.</summary>
internal sealed class LiveSites(LiveContext context)
{
    private readonly ConcurrentDictionary<int, LivePartition> partitions = new();
    private readonly Nudge partitionAdded = new();
    private bool isRunning;

    /// <summary>Checks all that this process needs of a site besides its file, and touches no data.</summary>
    /// <exception cref="BadInputException">A table, a solver's folder or a secret cannot be used.</exception>
    public void CheckNeeds(Site site)
    {
        var settings = context.Settings;
        if (settings.Runs(Role.Ingest))
        {
            Terminal.ReadAll(WatchedFile.AllFor(site), file => file.Read(_ => { }));
        }

        if (settings.Runs(Role.Fit))
        {
            SolverWorker.Prepare(site);
        }

        if (settings.Runs(Role.Publish))
        {
            context.Deliveries.CheckHooks(site);
        }

        if (settings.Runs(Role.Ingest))
        {
            using var feeds = context.NewFeeds();
            feeds.Follow(site);
        }
    }

    /// <summary>Checks that a site's stored history can go on under a new version of its file.</summary>
    /// <exception cref="BadInputException">It cannot.</exception>
    public void CheckContinues(Site site, Site? earlier)
    {
        // Only Ingest knows whether there is any history, and every process must come to the same verdict.
        var hasEveryRole = context.Settings.Roles.Count == Enum.GetValues<Role>().Length;
        var isChanged = earlier is not null && (earlier.Step != site.Step || !KeepsOwnNames(site, earlier));
        if (isChanged && !hasEveryRole)
        {
            throw new BadInputException(
                $"{site.Name}: its step and the order of its own variables cannot change. "
                    + "Put them back, or use another site name."
            );
        }

        try
        {
            context.Pipeline.CheckContinues(site);
        }
        catch (Exception error) when (error is not BadInputException)
        {
            // The store is failing, and is dealt with. Ingest makes this check again at each step.
        }
    }

    /// <summary>
    /// Opens a site's partition, unless it has been. One whose files fail is tried again once it runs.
    /// </summary>
    /// <exception cref="BadInputException">Another process has it, or it cannot be used as it is.</exception>
    public void OpenPartitionOf(string site)
    {
        var number = Address.PartitionOf(site);
        if (partitions.ContainsKey(number))
        {
            return;
        }

        var partition = new LivePartition(number, context);
        try
        {
            partition.Open();
        }
        catch (Exception error) when (LivePartition.IsFaultOfStore(error) || (isRunning && error is BadInputException))
        {
            // It fails again when it runs, and tells the hooks then.
        }

        partitions[number] = partition;
    }

    /// <summary>Says what is to be done with a site, whose partition has been opened.</summary>
    public void Set(SiteVersion version)
    {
        partitions[Address.PartitionOf(version.Site.Name)].Set(version);
        partitionAdded.Give();
    }

    /// <summary>Puts the sites of the start in force, before any request is served.</summary>
    public void Prepare()
    {
        isRunning = true;
        foreach (var partition in partitions.Values)
        {
            partition.PrepareSites();
        }
    }

    /// <summary>Runs every partition until cancelled. Before it fails, it tells the hooks why.</summary>
    public async Task RunAsync(CancellationToken cancellation)
    {
        try
        {
            await using var jobs = new JobGroup();
            while (true)
            {
                foreach (var (number, partition) in partitions.Where(each => !jobs.Has($"{each.Key}")))
                {
                    jobs.Start($"{number}", partition.RunAsync);
                }

                await jobs.WaitAsync(partitionAdded, cancellation);
            }
        }
        catch (Exception error) when (!cancellation.IsCancellationRequested)
        {
            await Task.WhenAll(partitions.Values.Select(partition => partition.SayLastWordAsync(error)));
            throw;
        }
    }

    private static bool KeepsOwnNames(Site site, Site earlier) =>
        earlier.OwnNames.Zip(site.OwnNames).All(names => names.First == names.Second);
}

using Microsoft.Extensions.Logging;
using Plimsoll.Common;
using Plimsoll.Domain.Sites;
using Plimsoll.Streaming;
using Plimsoll.Streaming.Logging;

namespace Plimsoll.Hosting.Live;

/// <summary>
/// Follows the site files. A new or changed one is checked and taken up, a faulty one leaves its last good version in
/// force, and the site of one that has gone is removed.
/// </summary>
/// <param name="folders">Where the files are.</param>
/// <param name="partitions">The partitions of this process. Other sites are only read.</param>
/// <param name="sites">Runs the sites.</param>
/// <param name="context">What the process shares.</param>
internal sealed class SiteWatcher(
    SiteFolders folders,
    IReadOnlyCollection<int> partitions,
    LiveSites sites,
    LiveContext context
)
{
    // A faulty file is tried again this often, since the fault may lie in a table that it names.
    private const int RoundsBetweenRetries = 30;

    // An editor or a deployment may take a file away for a moment.
    private const int RoundsBeforeRemoval = 3;

    private static readonly TimeSpan Period = TimeSpan.FromSeconds(2);

    private readonly SiteChecker checker = new(sites, context);
    private readonly Dictionary<string, FileContent> handledByPath = [];
    private readonly Dictionary<string, string> faultsByPath = [];
    private readonly Dictionary<string, SiteHolder> holdersByName = [];
    private readonly Dictionary<string, string> twinNamesByPath = [];
    private Dictionary<string, FileContent> present = [];

    public List<Site> Watched =>
        [.. holdersByName.Values.Select(holder => holder.Version).Where(IsWatched).Select(version => version!.Site)];

    /// <summary>Takes up every file, and removes the sites whose files have gone since the last run.</summary>
    /// <exception cref="BadInputException">No site can be monitored, or a partition cannot be had.</exception>
    public void Start()
    {
        foreach (var saved in partitions.SelectMany(context.SavedSites.ReadAll))
        {
            holdersByName[saved.Name] = new SiteHolder(saved.Path) { Saved = saved };
        }

        present = folders.Read();
        var readings = present.Select(file => checker.Read(file.Key, file.Value)).ToList();
        var ofNoSite = new List<string>();
        foreach (var reading in readings.OrderByDescending(IsOfItsHolder).ThenBy(reading => reading.Site is null))
        {
            if (Decide(reading) is null && faultsByPath.TryGetValue(reading.Path, out var fault))
            {
                ofNoSite.Add(fault);
            }
        }

        if (Watched.Count == 0)
        {
            throw new BadInputException(DescribeFailedStart());
        }

        foreach (var (name, holder) in holdersByName.ToList())
        {
            if (holder.Version is { } version)
            {
                sites.OpenPartitionOf(name);
                sites.Set(version);
            }
            else
            {
                Remove(name);
            }
        }

        foreach (var fault in ofNoSite)
        {
            Log(LogLevel.Error, fault, site: null);
        }
    }

    public async Task RunAsync(CancellationToken cancellation)
    {
        using var timer = new PeriodicTimer(Period, context.Terminal.Clock);
        for (var round = 1; await timer.WaitForNextTickAsync(cancellation); round++)
        {
            var before = present;
            present = folders.Read();
            var retriesFaults = round % RoundsBetweenRetries == 0;
            foreach (var (path, content) in present)
            {
                // A file is read once it has stood still for a round, and so not while it is being written.
                var isNews = content != handledByPath.GetValueOrDefault(path);
                var isDue = isNews || (retriesFaults && faultsByPath.ContainsKey(path));
                if (isDue && content == before.GetValueOrDefault(path))
                {
                    TakeUp(path, content);
                }
            }

            RemoveGone();
        }
    }

    private static bool IsWatched(SiteVersion? version) => version?.Standing == Standing.Watched;

    private bool IsOwn(string site) => partitions.Contains(Address.PartitionOf(site));

    private bool IsPresent(SiteHolder holder) => present.ContainsKey(holder.Path) || present.Keys.Any(holder.IsAt);

    private bool IsOfItsHolder(SiteReading reading) =>
        holdersByName.GetValueOrDefault(reading.Name ?? "")?.IsAt(reading.Path) == true;

    private string DescribeFailedStart()
    {
        if (faultsByPath.Count > 0)
        {
            return string.Join('\n', faultsByPath.Values.Distinct());
        }

        return present.Count == 0
            ? folders.DescribeAbsence()
            : "none of the sites is in these partitions. 'check' shows the partition of a site.";
    }

    private void TakeUp(string path, FileContent content)
    {
        var earlierFault = faultsByPath.GetValueOrDefault(path);
        if (Decide(checker.Read(path, content)) is not { } version)
        {
            if (faultsByPath.GetValueOrDefault(path) is { } fault && fault != earlierFault)
            {
                Log(LogLevel.Error, fault, site: null);
            }

            return;
        }

        sites.OpenPartitionOf(version.Site.Name);
        sites.Set(version);
        if (version.Fault is null)
        {
            Log(LogLevel.Information, $"{path} is taken up.", version.Site.Name);
        }
    }

    /// <summary>
    /// Notes what follows from a reading, and returns the version to run; null if it concerns no site here.
    /// </summary>
    private SiteVersion? Decide(SiteReading reading)
    {
        var path = reading.Path;
        handledByPath[path] = reading.Content;
        faultsByPath.Remove(path);
        twinNamesByPath.Remove(path);
        var fullPath = Path.GetFullPath(path);
        var holderOfFile = holdersByName.Values.FirstOrDefault(each => each.FullPath == fullPath && !each.IsLeft);
        if (reading.Site is { } foreign && !IsOwn(foreign.Name))
        {
            context.AllSites.Put(foreign);
            holderOfFile?.Leave();
            return null;
        }

        var holderOfName = holdersByName.GetValueOrDefault(reading.Name ?? "");
        var isTwin =
            holderOfName is { IsLeft: false } other
            && other != holderOfFile
            && IsWatched(other.Version)
            && IsPresent(other);
        var fault = isTwin
            ? SiteChecker.DescribeTwin(reading, holderOfName!.Path)
            : checker.FindFault(reading, holderOfName?.Earlier());
        if (fault is null)
        {
            holderOfFile?.Leave();
            return Hold(path, checker.Accept(reading, holderOfName?.Version, holderOfName?.Saved));
        }

        faultsByPath[path] = fault;
        if (isTwin && holderOfFile is null)
        {
            twinNamesByPath[path] = reading.Name!;
            var warned = holderOfName!.Version! with { Fault = SiteChecker.OnOneLine(fault) };
            return Hold(holderOfName.Path, warned, twinPath: path);
        }

        var own = holderOfFile ?? holderOfName;
        var fallback = checker.FallBack(reading, fault, own?.Version, own?.Saved);
        return fallback is not null && IsOwn(fallback.Site.Name) ? Hold(path, fallback) : null;
    }

    private SiteVersion Hold(string path, SiteVersion version, string? twinPath = null)
    {
        var saved = version.File ?? holdersByName.GetValueOrDefault(version.Site.Name)?.Saved;
        holdersByName[version.Site.Name] = new SiteHolder(path)
        {
            Version = version,
            Saved = saved,
            TwinPath = twinPath,
        };
        return version;
    }

    private void RemoveGone()
    {
        foreach (var path in handledByPath.Keys.Except(present.Keys).ToList())
        {
            handledByPath.Remove(path);
            faultsByPath.Remove(path);
            twinNamesByPath.Remove(path);
        }

        foreach (var (name, holder) in holdersByName.ToList())
        {
            var isGone = holder.IsLeft || !IsPresent(holder);
            holder.RoundsGone = isGone ? holder.RoundsGone + 1 : 0;
            if (holder.TwinPath is { } twin && isGone)
            {
                // The other file with this name is read again, and takes over.
                handledByPath.Remove(twin);
            }
            else if (holder.TwinPath is { } former && twinNamesByPath.GetValueOrDefault(former) != name)
            {
                // This file is read again, which ends the complaint about the other.
                handledByPath.Remove(holder.Path);
            }

            if (holder.RoundsGone >= RoundsBeforeRemoval)
            {
                Remove(name);
            }
        }
    }

    private void Remove(string name)
    {
        holdersByName.Remove(name, out var holder);
        var site = holder!.Version?.Site ?? StandIn.For(holder.Path, holder.Saved?.Text);
        if (site is null || (holder.Version is null && !context.Settings.Runs(Role.Publish)))
        {
            context.SavedSites.Delete(name);
            return;
        }

        try
        {
            sites.OpenPartitionOf(name);
        }
        catch (BadInputException)
        {
            // Another process on this data folder has the site now.
            return;
        }

        sites.Set(new SiteVersion(site, Standing.Removed));
        Log(LogLevel.Warning, $"{holder.Path} no longer describes the site, so it is removed.", name);
    }

    private void Log(LogLevel level, string message, string? site) =>
        context.Log.Write(level, PartitionSites.FileSubject, message, site);
}

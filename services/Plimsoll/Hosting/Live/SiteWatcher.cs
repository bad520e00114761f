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
    private readonly Dictionary<string, Holder> holdersByName = [];
    private Dictionary<string, FileContent> present = [];

    public List<Site> Watched =>
        [.. holdersByName.Values.Select(holder => holder.Version).Where(IsWatched).Select(version => version!.Site)];

    /// <summary>Takes up every file, and removes the sites whose files have gone since the last run.</summary>
    /// <exception cref="BadInputException">No site can be monitored, or a partition cannot be had.</exception>
    public void Start()
    {
        foreach (var saved in partitions.SelectMany(context.SavedSites.ReadAll))
        {
            holdersByName[saved.Name] = new Holder(saved.Path) { Saved = saved };
        }

        present = folders.Read();
        var readings = present.Select(file => checker.Read(file.Key, file.Value)).ToList();
        foreach (var reading in readings.OrderByDescending(IsOfItsHolder))
        {
            Decide(reading);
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

        foreach (var fault in faultsByPath.Where(fault => !IsShown(fault.Value)))
        {
            Log(LogLevel.Error, fault.Value, site: null);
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

    private static bool IsSamePath(string one, string other) => Path.GetFullPath(one) == Path.GetFullPath(other);

    private bool IsOwn(string site) => partitions.Contains(Address.PartitionOf(site));

    private bool IsPresent(string path) => present.ContainsKey(path) || present.Keys.Any(other => IsSamePath(other, path));

    private bool IsOfItsHolder(SiteReading reading) =>
        holdersByName.GetValueOrDefault(reading.Name ?? "") is { } holder && IsSamePath(holder.Path, reading.Path);

    private bool IsShown(string fault) =>
        holdersByName.Values.Any(holder => holder.Version?.Fault?.Contains(SiteChecker.OnOneLine(fault)) == true);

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

    /// <summary>Notes what follows from a reading, and returns the version to run; null if it concerns no site here.</summary>
    private SiteVersion? Decide(SiteReading reading)
    {
        var path = reading.Path;
        handledByPath[path] = reading.Content;
        faultsByPath.Remove(path);
        var held = holdersByName.Where(each => IsSamePath(each.Value.Path, path) && !each.Value.IsLeft).ToList();
        if (reading.Site is { } foreign && !IsOwn(foreign.Name))
        {
            context.AllSites.Put(foreign);
            Leave(held);
            return null;
        }

        var holder = holdersByName.GetValueOrDefault(reading.Name ?? "");
        var rival = holder is { Version: not null, IsLeft: false } && !IsSamePath(holder.Path, path) && IsPresent(holder.Path);
        var fault = rival ? SiteChecker.DescribeTwin(reading, holder!.Path) : checker.FindFault(reading, holder?.Earlier());
        if (fault is null)
        {
            Leave(held);
            return Hold(path, checker.Accept(reading, holder?.Version, holder?.Saved));
        }

        faultsByPath[path] = fault;
        var own = held.Select(each => each.Value).FirstOrDefault() ?? (rival ? null : holder);
        if (own is null && rival)
        {
            return Hold(holder!.Path, holder.Version! with { Fault = SiteChecker.OnOneLine(fault) }, faultyPath: path);
        }

        var fallback = checker.FallBack(reading, fault, own?.Version, own?.Saved);
        return fallback is not null && IsOwn(fallback.Site.Name) ? Hold(path, fallback) : null;
    }

    private SiteVersion Hold(string path, SiteVersion version, string? faultyPath = null)
    {
        var saved = version.File ?? holdersByName.GetValueOrDefault(version.Site.Name)?.Saved;
        holdersByName[version.Site.Name] = new Holder(path) { Version = version, Saved = saved, TwinPath = faultyPath };
        return version;
    }

    // The file now describes another site, so these have none.
    private static void Leave(List<KeyValuePair<string, Holder>> held)
    {
        foreach (var (_, holder) in held)
        {
            holder.IsLeft = true;
        }
    }

    private void RemoveGone()
    {
        foreach (var path in handledByPath.Keys.Except(present.Keys).ToList())
        {
            handledByPath.Remove(path);
            faultsByPath.Remove(path);
        }

        foreach (var (name, holder) in holdersByName.ToList())
        {
            var isGone = holder.IsLeft || !IsPresent(holder.Path);
            holder.RoundsGone = isGone ? holder.RoundsGone + 1 : 0;
            if (isGone || (holder.TwinPath is { } twin && !IsTwinOf(name, twin)))
            {
                // The other file with this name may take over, or the complaint about it may end.
                handledByPath.Remove((isGone ? holder.TwinPath : holder.Path) ?? "");
            }

            if (holder.RoundsGone >= RoundsBeforeRemoval)
            {
                Remove(name);
            }
        }
    }

    private bool IsTwinOf(string site, string path) =>
        faultsByPath.GetValueOrDefault(path)?.Contains($"named {site},", StringComparison.Ordinal) == true;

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

    /// <summary>The file that a site comes from, and the versions that it has had.</summary>
    private sealed record Holder(string Path)
    {
        /// <summary>What runs; null at a start until its file has been read.</summary>
        public SiteVersion? Version { get; init; }

        public SavedSite? Saved { get; init; }

        /// <summary>Another file that gives the same name, and is refused for it.</summary>
        public string? TwinPath { get; init; }

        /// <summary>Whether the file has come to describe another site.</summary>
        public bool IsLeft { get; set; }

        public int RoundsGone { get; set; }

        /// <summary>The last version that was monitored, if it can still be read.</summary>
        public Site? Earlier() => IsWatched(Version) ? Version!.Site : SiteChecker.Parse(Saved);
    }
}

using Microsoft.Extensions.Logging;
using Plimsoll.Common;
using Plimsoll.Domain.Sites;
using Plimsoll.SiteFiles;
using Plimsoll.Streaming.Logging;

namespace Plimsoll.Hosting.Live;

/// <summary>A site file as it was read, before it is checked against the process and the stored history.</summary>
/// <param name="Path">Where it is.</param>
/// <param name="Content">Its text.</param>
/// <param name="Site">The site; null if the file has faults.</param>
/// <param name="Fault">Those faults, one to a line.</param>
internal sealed record SiteReading(string Path, FileContent Content, Site? Site, string? Fault)
{
    /// <summary>For a faulty file, what can still be made out of it.</summary>
    public Site? StandIn { get; init; }

    public string? Name => (Site ?? StandIn)?.Name;
}

/// <summary>Reads and checks site files for a live process, and finds what is to run when one is faulty.</summary>
internal sealed class SiteChecker(LiveSites sites, LiveContext context)
{
    public static string OnOneLine(string fault) => fault.Replace('\n', ' ');

    public static string DescribeTwin(SiteReading reading, string otherPath) =>
        $"{reading.Path}: the site is named {reading.Name}, as is the one in {otherPath}. Give each its own name.";

    /// <summary>
    /// The site of a saved file; null if there is none, or if a file that it names has changed since.
    /// </summary>
    public static Site? Parse(SavedSite? saved)
    {
        Site? site = null;
        FaultIn(() => site = saved is null ? null : SiteLoader.Parse(saved.Path, saved.Text).Site);
        return site;
    }

    public SiteReading Read(string path, FileContent content)
    {
        Site? site = null;
        var fault = content.Problem ?? FaultIn(() => site = Load(path, content));
        if (site is null)
        {
            return new SiteReading(path, content, Site: null, fault) { StandIn = StandIn.For(path, content.Text) };
        }

        return new SiteReading(path, content, site, Fault: null);
    }

    /// <summary>Why a file cannot be taken up; null if it can.</summary>
    public string? FindFault(SiteReading reading, Site? earlier)
    {
        if (reading.Site is not { } site)
        {
            return reading.Fault;
        }

        var fault = FindFault(site, earlier);
        return fault is null || fault.Contains(reading.Path, StringComparison.Ordinal)
            ? fault
            : $"{reading.Path}: {fault}";
    }

    /// <summary>The version of a file that has no fault.</summary>
    public SiteVersion Accept(SiteReading reading, SiteVersion? running, SavedSite? saved)
    {
        var site = reading.Site!;
        var file = new SavedSite(site.Name, Path.GetFullPath(reading.Path), reading.Content.Text!);
        if (running is { Standing: Standing.Watched } && running.File == file)
        {
            return running with { Fault = null };
        }

        context.AllSites.Put(site);
        return new SiteVersion(site) { File = file, IsEdited = saved is not null && saved.Text != file.Text };
    }

    /// <summary>What runs in place of a faulty file: its last good version, or else a parked site.</summary>
    /// <returns>Null if the file does not even show which site it is about.</returns>
    public SiteVersion? FallBack(SiteReading reading, string fault, SiteVersion? running, SavedSite? saved)
    {
        var kept = $"{OnOneLine(fault)} The last good version of the file stays in force.";
        if (running is { Standing: Standing.Watched })
        {
            return running with { Fault = kept };
        }

        if (Parse(saved) is { } earlier && FindFault(earlier, earlier: null) is null)
        {
            context.AllSites.Put(earlier);
            return new SiteVersion(earlier) { File = saved, Fault = kept };
        }

        var standIn = saved is null ? null : StandIn.For(saved.Path, saved.Text);
        standIn ??= reading.StandIn ?? StandIn.For(reading.Path, reading.Content.Text);
        var isAsBefore =
            running is not null
            && running.Site.Name == standIn?.Name
            && running.Site.Hooks.SequenceEqual(standIn.Hooks);
        var parked = isAsBefore ? running!.Site : standIn;
        return parked is null ? null : new SiteVersion(parked, Standing.Parked) { Fault = OnOneLine(fault) };
    }

    // A bug in a reader is a fault of that one file, too.
    private static string? FaultIn(Action check)
    {
        try
        {
            check();
            return null;
        }
        catch (Exception error)
        {
            return error is BadInputException ? error.Message : $"it cannot be read, by a bug in Plimsoll: {error}";
        }
    }

    private string? FindFault(Site site, Site? earlier)
    {
        if (FaultIn(() => sites.CheckNeeds(site)) is { } fault)
        {
            return fault;
        }

        sites.OpenPartitionOf(site.Name);
        return FaultIn(() => sites.CheckContinues(site, earlier));
    }

    // The text that was seen is what is checked and saved, whatever the file holds by now.
    private Site Load(string path, FileContent content)
    {
        if (content.IsEncodingGuessed)
        {
            context.Log.Write(LogLevel.Warning, PartitionSites.FileSubject, SiteFile.DescribeGuessedEncoding(path));
        }

        var site = SiteLoader
            .Parse(path, content.Text!)
            .Accept(warning => context.Log.Write(LogLevel.Warning, PartitionSites.FileSubject, warning));
        var takesPushedSamples = site.Sensors?.TokenVariable is not null;
        if (site.Feeds.Length == 0 && !takesPushedSamples)
        {
            throw new BadInputException(
                $"{path}: the site has no feed to monitor. Add one, such as 'feeds: [{{ndbc: 46035}}]'."
            );
        }

        return site;
    }
}

using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.Logging;
using Plimsoll.Publish.Results;
using Plimsoll.Streaming;
using Plimsoll.Streaming.Logging;
using Plimsoll.Streaming.Storage;

namespace Plimsoll.Web.Audit;

/// <summary>Where commands are written down: those to a site with that site, and any other with the process.</summary>
/// <param name="journal">Holds the entries.</param>
/// <param name="store">Knows the sites that this process publishes.</param>
/// <param name="ownAddress">Gives a stage of this process, beside which it keeps its own entries.</param>
/// <param name="log">Takes failures to write.</param>
internal sealed class AuditTrail(Journal journal, ResultStore store, Func<Address> ownAddress, ILogger log)
{
    /// <summary>The log's topic for commands.</summary>
    public const string Topic = "audit";

    /// <summary>The site that a request is for; null if it names none that this process publishes.</summary>
    public string? SiteOf(HttpContext context) =>
        context.GetRouteValue("site") is string name ? store.Find(name)?.Site.Name : null;

    public bool TryAppend(string? site, long time, CommandRecord command)
    {
        try
        {
            var shelf = site is null ? JournalShelf.OfProcess(ownAddress()) : JournalShelf.OfSite(site);
            journal.Append(shelf, CommandRecord.Kind, time, command);
            return true;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            log.Write(LogLevel.Error, Topic, $"The audit trail cannot be written: {error.Message}", site);
            return false;
        }
    }

    /// <summary>The latest commands to the processes that use this data folder, and to a site, oldest first.</summary>
    public List<JournalLine<CommandRecord>> Latest(string? site, long from, long to, int limit)
    {
        var shelves = JournalShelf.OfProcesses.Concat(site is null ? [] : [JournalShelf.OfSite(site)]);
        return [.. shelves.SelectMany(LatestOn).OrderBy(line => line.Time).TakeLast(limit)];

        // Of a command's two lines, the one with its answer is the newer.
        IEnumerable<JournalLine<CommandRecord>> LatestOn(JournalShelf shelf) =>
            journal
                .NewestFirst<CommandRecord>(shelf, CommandRecord.Kind, from, to)
                .DistinctBy(line => line.Entry.Id)
                .Take(limit)
                .Reverse();
    }
}

using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Plimsoll.Common;
using Plimsoll.Publish.Delivery;
using Plimsoll.Publish.Results;
using Plimsoll.Streaming.Storage;
using Plimsoll.Web.Api;
using static Plimsoll.Web.Api.ApiAnswers;

namespace Plimsoll.Web.Audit;

/// <summary>Serves the audit trail of commands, and the history of deliveries.</summary>
internal sealed class AuditEndpoints(AuditTrail trail, Journal journal, ResultStore store)
{
    /// <summary>The route of the commands to the process itself, which every role has.</summary>
    public void MapProcess(WebApplication app) =>
        app.MapGet("/api/v1/audit", (HttpRequest request) => Answer(() => Commands(site: null, request.Query)));

    public void MapSites(WebApplication app)
    {
        app.MapGet("/api/v1/sites/{site}/audit", (string site, HttpRequest request) =>
            Answer(() => Commands(store.Site(site).Site.Name, request.Query))
        );
        app.MapGet("/api/v1/sites/{site}/deliveries", (string site, HttpRequest request) =>
            Answer(() => Deliveries(site, request.Query))
        );
    }

    private static object Show(JournalLine<CommandRecord> line) =>
        new
        {
            Time = IsoTime.Format(line.Time),
            line.Entry.Who,
            line.Entry.Method,
            line.Entry.Path,
            line.Entry.Request,
            line.Entry.Status,
            line.Entry.Answer,
            line.Entry.Omitted,
        };

    private static object Show(JournalLine<DeliveryRecord> line) =>
        new
        {
            Time = IsoTime.Format(line.Time),
            line.Entry.Receiver,
            line.Entry.Notice,
            line.Entry.Alert,
            line.Entry.Asset,
            line.Entry.State,
            line.Entry.Outcome,
            line.Entry.Problem,
        };

    private static long From(IQueryCollection query) => query.Time("from") ?? long.MinValue;

    private static long To(IQueryCollection query) => query.Time("to") ?? long.MaxValue;

    private object Commands(string? site, IQueryCollection query) =>
        new { Commands = trail.Latest(site, From(query), To(query), query.Number("limit")).ConvertAll(Show) };

    private object Deliveries(string site, IQueryCollection query)
    {
        var shelf = JournalShelf.OfSite(store.Site(site).Site.Name);
        var lines = journal.NewestFirst<DeliveryRecord>(shelf, DeliveryHistory.Kind, From(query), To(query));
        return new { Deliveries = lines.Take(query.Number("limit")).Reverse().Select(Show).ToList() };
    }
}

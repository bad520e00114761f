using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;
using Plimsoll.Common;
using Plimsoll.Publish.Delivery;
using Plimsoll.Publish.Results;
using Plimsoll.Streaming.Storage;
using Plimsoll.Web.Api;
using static Plimsoll.Web.Api.ApiAnswers;

namespace Plimsoll.Web.Audit;

/// <summary>Keeps the audit trail of a server's commands, and serves it beside the history of deliveries.</summary>
internal sealed class AuditEndpoints(Journal journal, ResultStore store, TimeProvider clock, ILogger log)
{
    public void Map(WebApplication app)
    {
        app.Use(new CommandAuditor(journal, store, clock, log).AuditAsync);
        app.MapGet("/api/v1/sites/{site}/audit", (string site, HttpRequest request) =>
            Answer(() => Commands(site, request.Query))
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

    // Of a command's two lines, the one with its answer is the newer.
    private object Commands(string site, IQueryCollection query)
    {
        var lines = Read<CommandRecord>(site, CommandRecord.Kind, query).DistinctBy(line => line.Entry.Id);
        return new { Commands = lines.Take(query.Number("limit")).Reverse().Select(Show).ToList() };
    }

    private object Deliveries(string site, IQueryCollection query)
    {
        var lines = Read<DeliveryRecord>(site, DeliveryHistory.Kind, query);
        return new { Deliveries = lines.Take(query.Number("limit")).Reverse().Select(Show).ToList() };
    }

    private IEnumerable<JournalLine<T>> Read<T>(string site, string kind, IQueryCollection query) =>
        journal.NewestFirst<T>(
            store.Site(site).Site.Name,
            kind,
            query.Time("from") ?? long.MinValue,
            query.Time("to") ?? long.MaxValue
        );
}

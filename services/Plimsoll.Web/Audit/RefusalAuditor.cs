using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;
using Plimsoll.Common;
using Plimsoll.Feeds.Text;
using Plimsoll.Streaming.Logging;
using Plimsoll.Web.Serving;

namespace Plimsoll.Web.Audit;

/// <summary>
/// Writes down the commands that were turned away for want of a token that may operate. Anyone can send those, so only
/// a few short lines an hour are kept for each caller, with a count of the rest, and never a body.
/// </summary>
internal sealed class RefusalAuditor(AuditTrail trail, TimeProvider clock, ILogger log)
{
    public const int MostInAnHour = 10;

    private const int LongestPath = 200;
    private const int LongestMethod = 10;

    private readonly Lock gate = new();

    // All strangers are one caller, so it has at most one entry more than there are tokens.
    private readonly Dictionary<string, Allowance> allowancesByCaller = [];

    public void Record(HttpContext context, Caller caller, int status)
    {
        var time = clock.GetUtcNow().ToUnixTimeSeconds();
        if (!TryTake(caller, IsoTime.Floor(time, Duration.Hour), out var omitted))
        {
            return;
        }

        var method = TextFile.Excerpt(context.Request.Method, LongestMethod);
        var path = TextFile.Excerpt(context.Request.Path.Value, LongestPath);
        var command = new CommandRecord(Guid.NewGuid().ToString("N"), caller.Name, method, path, Request: "")
        {
            Status = status,
            Omitted = omitted,
        };
        var site = trail.SiteOf(context);
        trail.TryAppend(site, time, command);
        log.Write(
            LogLevel.Warning,
            AuditTrail.Topic,
            $"{caller.Name}: {method} {path} was refused with {status}.",
            site
        );
    }

    /// <param name="caller">Who was refused.</param>
    /// <param name="hour">The start of the present hour.</param>
    /// <param name="omitted">How many of the caller's refusals were left out since the last that was kept.</param>
    private bool TryTake(Caller caller, long hour, out long omitted)
    {
        lock (gate)
        {
            var before = allowancesByCaller.GetValueOrDefault(caller.Name);
            var kept = before.Hour == hour ? before.Kept : 0;
            var hasRoom = kept < MostInAnHour;
            omitted = before.Omitted;
            allowancesByCaller[caller.Name] = hasRoom
                ? new Allowance(hour, kept + 1, Omitted: 0)
                : new Allowance(hour, kept, omitted + 1);
            return hasRoom;
        }
    }

    private readonly record struct Allowance(long Hour, int Kept, long Omitted);
}

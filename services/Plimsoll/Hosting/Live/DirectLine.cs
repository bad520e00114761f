using System.Text.Json.Serialization;
using Microsoft.Extensions.Logging;
using Plimsoll.Contracts;
using Plimsoll.Domain.Sites;
using Plimsoll.Publish;
using Plimsoll.Publish.Delivery;
using Plimsoll.Publish.Hooks;
using Plimsoll.Streaming.Logging;
using Plimsoll.Streaming.Repair;

namespace Plimsoll.Hosting.Live;

/// <summary>
/// Tells the hooks of a partition's sites of a fault that Publish cannot: it needs no database, no broker and no other
/// process. Each call makes one attempt at each hook that is not yet up to date, so callers repeat it.
/// </summary>
internal sealed class DirectLine(int partition, LiveContext context)
{
    private readonly string path = Path.Combine(context.Settings.OwnFolder(partition), "notices.json");
    private readonly Lock gate = new();
    private List<Notice>? openNotices;

    // They are kept on disk if it allows, so that a restart neither repeats a notice nor forgets its end.
    private List<Notice> OpenNotices => openNotices ??= SmallFile.Read<List<Notice>>(path) ?? [];

    private long Now => context.Terminal.Clock.GetUtcNow().ToUnixTimeSeconds();

    public Task RaiseAsync(IEnumerable<Site> sites, Trouble trouble, CancellationToken cancellation)
    {
        var now = Now;
        var (_, subject, fault, parks) = trouble;
        return ForEachHookAsync(sites, (site, hookId, sink) =>
        {
            if (Find(site, hookId, subject) is not null)
            {
                return Task.CompletedTask;
            }

            var fired = ServiceAlerts.Begin(site.Name, subject, fault, parks, now);
            return SendAsync(new Notice(site.Name, hookId, fired), sink, cancellation);
        });
    }

    public Task EndAsync(IEnumerable<Site> sites, string subject, CancellationToken cancellation)
    {
        lock (gate)
        {
            if (!OpenNotices.Exists(notice => notice.Change.Alert.Figure == subject))
            {
                return Task.CompletedTask;
            }
        }

        return ForEachHookAsync(sites, (site, hookId, sink) =>
        {
            if (Find(site, hookId, subject) is not { } open)
            {
                return Task.CompletedTask;
            }

            var end = ServiceAlerts.End(site.Name, open.Change.Alert, Now);
            return SendAsync(open with { Change = end }, sink, cancellation);
        });
    }

    private Task ForEachHookAsync(IEnumerable<Site> sites, Func<Site, string, HookSink, Task> tell)
    {
        var attempts = new List<Task>();
        foreach (var site in sites)
        {
            var usable = context.Deliveries.OpenUsableHooks(site).Where(each => !each.Hook.IsHeartbeat);
            attempts.AddRange(usable.Select(each => tell(site, each.Hook.Id, each.Sink)));
        }

        return Task.WhenAll(attempts);
    }

    private Notice? Find(Site site, string hookId, string subject)
    {
        lock (gate)
        {
            return OpenNotices.Find(notice =>
                notice.Site == site.Name && notice.HookId == hookId && notice.Change.Alert.Figure == subject
            );
        }
    }

    private async Task SendAsync(Notice notice, HookSink sink, CancellationToken cancellation)
    {
        var change = notice.Change;
        var attempt = await sink.SendAsync([(notice.Site, change)], cancellation);
        context.Deliveries.History?.Record(sink.Label, [(notice.Site, change)], attempt);
        var what = $"{change.Alert.Name} {change.State()} ({change.Id()})";
        if (attempt.Outcome != DeliveryOutcome.Delivered)
        {
            var failure = $"{what} was not delivered to {sink.Label}: {attempt.Problem}";
            context.Log.Write(LogLevel.Warning, Courier.Topic, failure, notice.Site);
            return;
        }

        context.Log.Write(LogLevel.Information, Courier.Topic, $"{what} was delivered to {sink.Label}.", notice.Site);
        lock (gate)
        {
            OpenNotices.RemoveAll(open => open.HookId == notice.HookId && open.Change.Alert.Id == change.Alert.Id);
            if (change.Firing)
            {
                OpenNotices.Add(notice);
            }

            SmallFile.Write(path, OpenNotices);
        }
    }

    private sealed record Notice(
        [property: JsonPropertyName("site")] string Site,
        [property: JsonPropertyName("hook")] string HookId,
        [property: JsonPropertyName("change")] AlertEvent Change
    );
}

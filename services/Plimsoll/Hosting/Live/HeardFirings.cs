using System.Text.Json;
using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Hooks;
using Plimsoll.Domain.Sites;
using Plimsoll.Publish.Delivery;
using Plimsoll.Publish.Hooks;
using Plimsoll.Streaming;
using Plimsoll.Streaming.Storage;
using Plimsoll.Streaming.Transport;

namespace Plimsoll.Hosting.Live;

/// <summary>
/// The firings that each hook of a site has taken, and not yet the ends of. They are kept apart from Publish's
/// database, so that its loss loses no end.
/// </summary>
internal sealed class HeardFirings(Site site, PipelineSettings settings)
{
    private readonly Lock gate = new();
    private readonly string path = Path.Combine(
        settings.OwnFolder(Address.PartitionOf(site.Name)),
        $"{Digest.ShortHash(site.Name)}.heard.json"
    );

    private Dictionary<string, List<AlertEvent>> ByHook =>
        field ??= SmallFile.Read<Dictionary<string, List<AlertEvent>>>(path) ?? [];

    /// <summary>Notes that a hook has taken a notice.</summary>
    public void Record(Hook hook, AlertEvent change)
    {
        if (change.Reminder is not null)
        {
            return;
        }

        lock (gate)
        {
            // Alertmanager holds one alert for all that are alike, and is not sent the end of the earlier.
            var firings = ByHook.GetValueOrDefault(hook.Id, []);
            firings.RemoveAll(fired =>
                change.Firing ? fired.Alert.IsLike(change.Alert) : fired.Alert.Id == change.Alert.Id
            );
            if (change.Firing)
            {
                firings.Add(change with { Belated = false });
            }

            ByHook[hook.Id] = firings;
            SmallFile.Write(path, ByHook);
        }
    }

    /// <summary>
    /// Those that Publish neither knows as told nor has queued an end for. No courier may be running.
    /// </summary>
    public List<UnendedFirings> Unended(StageRunner publisher)
    {
        var unended = new List<UnendedFirings>();
        foreach (var hook in site.Hooks.Where(hook => ByHook.GetValueOrDefault(hook.Id) is [_, ..]))
        {
            // An episode passes from the ledger to the lane in one transaction, so they are read in that order.
            var told = ToldTo(hook, publisher).Select(fired => fired.Alert.Id).ToList();
            var known = told.Concat(QueuedEnds(hook, publisher.Store.Outbox)).ToHashSet();
            if (ByHook[hook.Id].FindAll(fired => !known.Contains(fired.Alert.Id)) is [_, ..] firings)
            {
                unended.Add(new UnendedFirings(hook.Id, [.. firings]));
            }
        }

        return unended;
    }

    private static IReadOnlyList<Message> ReadableMessages(Envelope envelope)
    {
        try
        {
            return envelope.Open(MessageTypes.Json);
        }
        catch (Exception error) when (error is JsonException or InvalidDataException)
        {
            // A damaged notice must not stop the other sites. At worst, an end is sent twice.
            return [];
        }
    }

    private List<AlertEvent> ToldTo(Hook hook, StageRunner publisher)
    {
        try
        {
            return HookLedger.ToldTo(hook, publisher.Store.StateOf(site.Name));
        }
        catch (JsonException)
        {
            // This parks the site at Publish, and must not stop the other sites.
            return [];
        }
    }

    private IEnumerable<string> QueuedEnds(Hook hook, Outbox outbox)
    {
        var lane = OutboxLanes.Hook(site, hook);
        return outbox
            .Oldest(lane, int.MaxValue)
            .Concat(outbox.Oldest(Outbox.SetAsidePrefix + lane, int.MaxValue))
            .SelectMany(entry => ReadableMessages(entry.Envelope))
            .OfType<AlertEvent>()
            .Where(change => !change.Firing)
            .Select(change => change.Alert.Id);
    }
}

using Plimsoll.Contracts;
using Plimsoll.Publish.Hooks;
using Plimsoll.Publish.Results;

namespace Plimsoll.Publish.Recovery;

/// <summary>Puts back what a hook believes to be firing, after the Publish stage has lost track of it.</summary>
internal sealed class HookMemory(
    SiteResults results,
    SiteSummary summary,
    HookLedger ledger,
    AlertContinuity continuity
)
{
    /// <summary>It may come before a rebuild, during one or after it.</summary>
    public void Restore(UnendedFirings unended)
    {
        foreach (var fired in unended.Firings)
        {
            ledger.Record(unended.HookId, fired);
            if (!summary.Firing.Exists(known => known.Alert.Id == fired.Alert.Id))
            {
                EndOrReopen(fired);
            }
        }
    }

    private void EndOrReopen(AlertEvent fired)
    {
        var episode = fired.Alert.Id;
        var end = results.Alerts(fired.Time).FirstOrDefault(change => !change.Firing && change.Alert.Id == episode);
        if (end is not null)
        {
            ledger.Ends[episode] = end with { Notify = true };
            return;
        }

        var isOfService = ServiceAlerts.Includes(fired.Alert);
        if (isOfService && summary.Firing.Find(known => known.Alert.IsLike(fired.Alert)) is { } successor)
        {
            ledger.Ends[episode] = ServiceAlerts.End(results.Site.Name, fired.Alert, successor.Time);
            return;
        }

        // A rebuild ends it, or good data does, or the end of the service's fault. It may be over, so no other hook is
        // to hear of it.
        summary.Firing.Add(fired with { Notify = false });
        if (!isOfService)
        {
            continuity.Orphans.Add(episode);
        }
    }
}

using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Sites;
using Plimsoll.Streaming.State;

namespace Plimsoll.Risk.Alerts;

/// <summary>
/// Fires and clears a site's alerts, and decides whether the hooks are notified. Old data and silences keep an alert
/// from the hooks, but not from the history. If it still fires afterwards, the hooks are notified then.
/// </summary>
internal sealed class AlertLifecycle(string site, IState state, List<Message> outputs)
{
    private readonly AlertBook book = state.Edit(AlertBook.Key, () => new AlertBook());

    public IReadOnlyList<Watch> Watches => book.Watches;

    public RecentSea Sea => book.Sea;

    /// <summary>Ends the silences that have run out. In a replay there is no clock, and the time is null.</summary>
    public void AdvanceClock(long? time)
    {
        if (time is { } known)
        {
            book.Now = Math.Max(known, book.Now ?? long.MinValue);
        }

        if (book.Now is { } now)
        {
            book.Silences.RemoveAll(silence => silence.Until <= now);
        }
    }

    /// <summary>Forgets what was learned from times that the clock has not in truth reached.</summary>
    public void WindBack(long now)
    {
        book.Now = now;
        foreach (var watch in book.Watches)
        {
            watch.HeldUntil = null;
            watch.PendingSince = watch.PendingSince > now ? null : watch.PendingSince;
        }
    }

    public void AddSilence(Silence silence)
    {
        book.Silences.RemoveAll(earlier => earlier.Id == silence.Id);
        book.Silences.Add(silence);
        AdvanceClock(silence.Time);
    }

    /// <summary>The state of an alert, which is begun if there is none.</summary>
    public Watch WatchFor(string name, string? asset = null, string? figure = null)
    {
        var watch = book.Watches.Find(known => known.Name == name && known.Asset == asset && known.Figure == figure);
        if (watch is null)
        {
            watch = new Watch(name, asset, figure);
            book.Watches.Add(watch);
        }

        return watch;
    }

    /// <summary>Fires an alert, unless it is firing already.</summary>
    public void Fire(Watch watch, Severity severity, AlertCause cause, bool isDataFresh)
    {
        watch.RestsOnFreshData |= isDataFresh;
        if (watch.Fired is not null)
        {
            return;
        }

        watch.Repeats = watch.LastFired == cause.Time ? watch.Repeats + 1 : 0;
        watch.LastFired = cause.Time;
        var alert = Alert.Begin(site, watch.Subject(), severity, cause.Time, watch.Repeats);
        var summary = $"{Title(watch)}: {cause.Summary}";
        watch.Fired = new AlertEvent(alert, Firing: true, cause.Time, summary, cause.FiniteValue, cause.Threshold)
        {
            Action = cause.Action ?? BuiltInAlerts.ActionFor(watch.Name),
        };
        watch.IsNotified = MayNotify(watch);
        outputs.Add(watch.Fired with { Notify = watch.IsNotified });
    }

    /// <summary>Resolves an alert if it is firing, and any that it has taken over from.</summary>
    /// <param name="watch">The alert.</param>
    /// <param name="cause">Words the cause. Most rows end nothing, and so need no words.</param>
    public void Clear(Watch watch, Func<AlertCause> cause)
    {
        Resolve(watch, cause);
        while (book.Watches.Find(other => other.Heir is { } heir && heir == watch.Subject()) is { } predecessor)
        {
            Remove(predecessor, cause());
        }
    }

    /// <summary>Resolves an alert and drops its state.</summary>
    public void Remove(Watch watch, AlertCause cause)
    {
        Resolve(watch, () => cause);
        book.Watches.Remove(watch);
    }

    /// <summary>Notifies the hooks of a firing that was kept from them, if nothing keeps it any longer.</summary>
    public void NotifyIfOwed(Watch watch)
    {
        if (!watch.IsNotified && MayNotify(watch))
        {
            watch.IsNotified = true;
            outputs.Add(watch.Fired! with { Notify = true, Belated = true });
        }
    }

    private void Resolve(Watch watch, Func<AlertCause> wordCause)
    {
        if (watch.Fired is { Alert: var alert })
        {
            var cause = wordCause();
            var time = Math.Max(cause.Time, alert.Since);
            var summary = $"{Title(watch)} {(cause.Reason is null ? "is over" : "has ended")}: {cause.Summary}";
            var resolved = new AlertEvent(alert, Firing: false, time, summary, cause.FiniteValue, cause.Threshold);
            outputs.Add(resolved with { Notify = watch.IsNotified, Reason = cause.Reason });
        }

        watch.PendingSince = null;
        watch.Fired = null;
        watch.IsNotified = false;
        watch.RestsOnFreshData = false;
    }

    private bool MayNotify(Watch watch) =>
        watch is { RestsOnFreshData: true, Fired.Alert: var alert }
        && !book.Silences.Exists(silence => silence.Mutes(alert));

    private string Title(Watch watch) => BuiltInAlerts.Title(watch.Name, watch.Asset, site);
}

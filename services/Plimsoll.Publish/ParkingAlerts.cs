using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Sites;
using Plimsoll.Publish.Results;
using Plimsoll.Streaming;

namespace Plimsoll.Publish;

/// <summary>Raises an alert when a stage parks a site, and clears it when that stage goes on.</summary>
internal static class ParkingAlerts
{
    /// <summary>
    /// The batch with an alert event in place of each parked notice, or nothing where the notice is no news. The
    /// summary is told which stages have the site parked.
    /// </summary>
    public static List<Message> ReplaceNotices(Site site, SiteSummary summary, IReadOnlyList<Message> batch)
    {
        var messages = new List<Message>(batch.Count);
        foreach (var message in batch)
        {
            if (message is not ParkedNotice notice)
            {
                messages.Add(message);
                continue;
            }

            var change = notice.Fault is null ? Clear(site, summary, notice) : Raise(site, summary, notice);
            if (change is not null)
            {
                messages.Add(change);
            }
        }

        return messages;
    }

    private static AlertEvent? Raise(Site site, SiteSummary summary, ParkedNotice notice)
    {
        var text = $"{site.Name} is parked at the {notice.Stage} stage, so its risk is unknown: {notice.Fault}";
        summary.Parked[notice.Stage] = text;
        if (FindFiring(summary, notice.Stage) is not null)
        {
            return null;
        }

        var alert = Alert.Begin(
            site.Name,
            new AlertSubject(BuiltInAlerts.SiteParked, Asset: null, Figure: notice.Stage),
            Severity.Critical,
            notice.Time,
            summary.LastAlertNumber
        );

        // No silence covers this alert: silences travel in the very stream that is held up.
        return new AlertEvent(alert, Firing: true, notice.Time, text) { Notify = true };
    }

    private static AlertEvent? Clear(Site site, SiteSummary summary, ParkedNotice notice)
    {
        summary.Parked.Remove(notice.Stage);
        if (FindFiring(summary, notice.Stage) is not { } firing)
        {
            return null;
        }

        var text = $"{site.Name}: the {notice.Stage} stage has gone on.";
        return new AlertEvent(firing.Alert, Firing: false, notice.Time, text) { Notify = firing.Notify };
    }

    // This alert names its stage where others name their figure.
    private static AlertEvent? FindFiring(SiteSummary summary, string stage) =>
        summary.Firing.Find(fired => fired.Alert.Name == BuiltInAlerts.SiteParked && fired.Alert.Figure == stage);
}

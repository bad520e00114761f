using Plimsoll.Contracts;
using Plimsoll.Domain.Sites;
using Plimsoll.Publish.Results;
using Plimsoll.Streaming;
using Plimsoll.Streaming.Repair;

namespace Plimsoll.Publish;

/// <summary>
/// The alerts about the service itself, which Publish raises since the stages before it may be what has failed. Each
/// names its stage or subject where other alerts name their figure. No silence covers them: silences travel in the
/// very stream that may be held up.
/// </summary>
internal static class ServiceAlerts
{
    /// <summary>
    /// The warning that something is wrong though the site is still judged. A rule may have this name too.
    /// </summary>
    public const string ServiceFault = "service_fault";

    /// <summary>Whether an alert is one of these. That of a rule always has an asset.</summary>
    public static bool Includes(Alert alert) =>
        alert is { Name: BuiltInAlerts.SiteParked or ServiceFault, Asset: null };

    /// <summary>The event that begins such an alert.</summary>
    public static AlertEvent Begin(string site, string subject, string fault, bool parks, long time, long repeat = 0)
    {
        var about = new AlertSubject(parks ? BuiltInAlerts.SiteParked : ServiceFault, Asset: null, subject);
        var alert = Alert.Begin(site, about, parks ? Severity.Critical : Severity.Warning, time, repeat);
        var text = parks
            ? DescribeParking(site, subject, fault)
            : $"Plimsoll still judges {site}, but has met a fault: {fault}";
        var action = BuiltInAlerts.ActionFor(about.Name) ?? "Tell whoever runs Plimsoll.";
        return new AlertEvent(alert, Firing: true, time, text) { Notify = true, Action = action };
    }

    /// <summary>The event that ends one.</summary>
    public static AlertEvent End(string site, Alert alert, long time)
    {
        var subject = alert.Figure!;
        var news = IsStage(subject) ? $"the {subject} stage has gone on" : $"the fault of its {subject} is over";
        var text = $"{site}: {news.Replace('_', ' ')}. Its other alerts stand as they are.";
        return new AlertEvent(alert, Firing: false, Math.Max(time, alert.Since), text) { Notify = true };
    }

    /// <summary>The words for the end of a rebuild. They name what is firing, for whoever has missed an end.</summary>
    public static string DescribeRebuilt(string site, RebuildEnded end, SiteSummary summary)
    {
        var loss =
            end.Unreadable > 0 ? $" {end.Unreadable} of them were damaged, and are missing from its figures." : "";
        var firing = summary
            .Firing.Select(fired => fired.Alert)
            .Where(alert => !Includes(alert))
            .Select(alert => alert.Label())
            .ToList();
        var standing = firing.Count == 0 ? "No other alert is firing." : $"Still firing: {string.Join(", ", firing)}.";
        return $"{site} is judged again, rebuilt from {end.Inputs} logged inputs.{loss} {standing}";
    }

    /// <summary>Notes in the summary whether the site is parked, and gives the event for that if it is news.</summary>
    public static AlertEvent? Apply(Site site, SiteSummary summary, ParkedNotice notice)
    {
        if (notice.Fault is null)
        {
            summary.Parked.Remove(notice.Stage);
        }
        else
        {
            summary.Parked[notice.Stage] = DescribeParking(site.Name, notice.Stage, notice.Fault);
        }

        return Change(site, summary, new ServiceNotice(notice.Stage, notice.Fault, notice.Time), parks: true);
    }

    /// <summary>The event for a notice; null if it is no news.</summary>
    public static AlertEvent? Apply(Site site, SiteSummary summary, ServiceNotice notice) =>
        Change(site, summary, notice, parks: false);

    /// <summary>The warnings that are firing.</summary>
    public static IEnumerable<AlertEvent> Warnings(SiteSummary summary) =>
        summary.Firing.Where(fired => Includes(fired.Alert) && fired.Alert.Name == ServiceFault);

    private static AlertEvent? Change(Site site, SiteSummary summary, ServiceNotice notice, bool parks)
    {
        var name = parks ? BuiltInAlerts.SiteParked : ServiceFault;
        var index = summary.Firing.FindIndex(fired =>
            Includes(fired.Alert) && fired.Alert.Name == name && fired.Alert.Figure == notice.Subject
        );
        if (notice.Fault is null)
        {
            return index < 0 ? null : End(site.Name, summary.Firing[index].Alert, notice.Time);
        }

        var begun = Begin(site.Name, notice.Subject, notice.Fault, parks, notice.Time, summary.LastAlertNumber);
        if (index < 0)
        {
            return begun;
        }

        // The alert goes on, and shows its present cause.
        summary.Firing[index] = summary.Firing[index] with { Summary = begun.Summary };
        return null;
    }

    private static bool IsStage(string subject) => Enum.GetValues<Role>().Any(role => Address.NameOf(role) == subject);

    private static string DescribeParking(string site, string subject, string fault)
    {
        var place = IsStage(subject) ? $" at the {subject} stage" : "";
        return $"Plimsoll cannot judge {site}, which is parked{place}, so its risk is unknown: {fault}";
    }
}

using Plimsoll.Common;
using Plimsoll.Contracts;

namespace Plimsoll.Publish.Hooks.Kinds;

/// <summary>Prometheus's Alertmanager.</summary>
internal sealed class AlertmanagerHook : HttpHookKind
{
    private const string AlertsPath = "api/v2/alerts";

    // Alertmanager resolves an alert by itself once this passes. It is long, so that a Plimsoll that has died does not
    // cause a false all-clear at once.
    private const long AlertLifetime = Duration.Day;

    public override string Key => "alertmanager";

    public override string StoredWord => "Alertmanager";

    public override string Title => "Alertmanager";

    public override bool IsPeriodic => true;

    public override bool NeedsReminders => true;

    public override Uri Target(Uri address) =>
        address.AbsolutePath.EndsWith(AlertsPath, StringComparison.Ordinal) ? address : address.Under(AlertsPath);

    public override object Payload(HookPost post) =>
        post.Messages.Select(item => Describe(item.Site, (AlertEvent)item.Message, post));

    // Alertmanager judges the end by its own clock, so the times follow the present and not the alert's row.
    private static Dictionary<string, object> Describe(string site, AlertEvent change, HookPost post) =>
        new()
        {
            ["labels"] = Labels(site, change.Alert, post.SourceTag),
            ["annotations"] = new { change.Summary, Id = change.Id() },
            ["startsAt"] = IsoTime.Format(Math.Min(change.Alert.Since, post.Now)),
            ["endsAt"] = IsoTime.Format(change.Firing ? post.Now + AlertLifetime : post.Now),
        };

    // The labels are the alert's identity, so whatever changes must be an annotation.
    private static Dictionary<string, string?> Labels(string site, Alert alert, string source)
    {
        var labels = new Dictionary<string, string?>
        {
            ["alertname"] = alert.Name,
            ["site"] = site,
            ["asset"] = alert.Asset,
            ["figure"] = alert.Figure,
            ["severity"] = alert.Severity.ToString().ToLowerInvariant(),
            ["source"] = source,
        };
        return labels.Where(label => label.Value is not null).ToDictionary();
    }
}

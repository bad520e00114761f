using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Hooks;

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

    // It has a repeat_interval of its own.
    public override bool TakesReminders => false;

    public override bool ForgetsAlerts => true;

    /// <summary>The body of a post that takes the place of some alerts that Alertmanager holds.</summary>
    public static object Payload(HookPost post, IReadOnlyList<HeldAlert> held) =>
        post.Messages.Select(item => Describe((AlertEvent)item.Message, post, held));

    /// <summary>The labels are the alert's identity, so whatever changes must be an annotation.</summary>
    public static Dictionary<string, string> Labels(Alert alert, HookPost post) =>
        WithoutNulls(
            new()
            {
                ["alertname"] = alert.Name,
                ["site"] = post.Site,
                ["asset"] = alert.Asset,
                ["figure"] = alert.Figure,
                ["severity"] = alert.SeverityWord(),
                ["source"] = post.SourceTag,
            }
        );

    public override IHookChannel Open(Hook hook, Func<string, string?> environment) =>
        new AlertmanagerChannel(new HttpChannel(this, hook, environment), TimeSpan.FromSeconds(hook.Timeout));

    public override Uri Target(Uri address) =>
        address.AbsolutePath.EndsWith(AlertsPath, StringComparison.Ordinal) ? address : address.Under(AlertsPath);

    public override object Payload(HookPost post) => Payload(post, held: []);

    // Alertmanager judges the end by its own clock, so the times follow the present and not the alert's row.
    private static Dictionary<string, object> Describe(AlertEvent change, HookPost post, IReadOnlyList<HeldAlert> held)
    {
        var labels = Labels(change.Alert, post);
        var replaced = held.FirstOrDefault(alert => alert.Has(labels));
        var described = new Dictionary<string, object>
        {
            ["labels"] = labels,
            ["annotations"] = Annotations(change, post, replaced),
            ["startsAt"] = IsoTime.Format(Math.Min(change.Alert.Since, post.Now)),
            ["endsAt"] = IsoTime.Format(change.Firing ? post.Now + AlertLifetime : post.Now),
        };
        if (post.LinkTo(change.Alert) is { } link)
        {
            described["generatorURL"] = link;
        }

        return described;
    }

    // A post replaces all annotations, so what the other half of a pair knows is carried over.
    private static Dictionary<string, string> Annotations(AlertEvent change, HookPost post, HeldAlert? replaced)
    {
        string? Newer(long? own, long? others) =>
            new[] { own, others }.Max() is { } time ? IsoTime.Format(Math.Min(time, post.Now)) : null;

        return WithoutNulls(
            new()
            {
                ["summary"] = change.Summary,
                ["reason"] = change.Reason,
                ["action"] = change.Action,
                ["id"] = change.Id(),
                [HeldAlert.FiredAtKey] = Newer(change.Alert.Since, replaced?.FiredAt(post.Now)),
                [HeldAlert.DataUntilKey] = Newer(post.Present?.NewestData(change.Alert), replaced?.DataUntil(post.Now)),
            }
        );
    }

    private static Dictionary<string, string> WithoutNulls(Dictionary<string, string?> entries) =>
        entries.Where(entry => entry.Value is not null).ToDictionary(entry => entry.Key, entry => entry.Value!);
}

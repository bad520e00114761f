using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Feeds.Text;
using Plimsoll.Publish.Results;

namespace Plimsoll.Publish.Hooks;

/// <summary>A notice, in the shape that each kind of receiver expects.</summary>
internal static class HookPayloads
{
    // Alertmanager resolves an alert by itself once this passes. It is long, so that a Plimsoll that has died sends no false all-clear at once.
    private const long AlertmanagerHolds = 24 * 3600;

    private const int LongestText = 2000;

    public static object Webhook(string site, string source, AlertEvent change) =>
        new
        {
            Type = change.Firing ? "risk.alert.fired" : "risk.alert.resolved",
            Timestamp = IsoTime.Format(change.Time),
            Data = new Dictionary<string, object?>(PublishedJson.Alert(change))
            {
                ["site"] = site,
                ["source"] = source,
            },
        };

    /// <summary>The labels are the alert's identity, so whatever changes is an annotation. Its end is judged by Alertmanager's own clock.</summary>
    public static object Alertmanager(string site, string source, AlertEvent change, long now) =>
        new Dictionary<string, object>
        {
            ["labels"] = new Dictionary<string, string?>
            {
                ["alertname"] = change.Alert.Name,
                ["site"] = site,
                ["asset"] = change.Alert.Asset,
                ["figure"] = change.Alert.Figure,
                ["severity"] = change.Alert.Severity.ToString().ToLowerInvariant(),
                ["source"] = source,
            }
                .Where(label => label.Value is not null)
                .ToDictionary(),
            ["annotations"] = new { change.Summary, Id = change.Id() },
            ["startsAt"] = IsoTime.Format(Math.Min(change.Alert.Since, now)),
            ["endsAt"] = IsoTime.Format(change.Firing ? now + AlertmanagerHolds : now),
        };

    public static object Slack(string source, AlertEvent change) =>
        new
        {
            Text = Text(source, change).Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;"),
            Mrkdwn = false,
        };

    // A TextRun, unlike a TextBlock, is not read as Markdown.
    public static object Teams(string source, AlertEvent change) =>
        new
        {
            Type = "message",
            Attachments = new[]
            {
                new Dictionary<string, object?>
                {
                    ["contentType"] = "application/vnd.microsoft.card.adaptive",
                    ["contentUrl"] = null,
                    ["content"] = new Dictionary<string, object>
                    {
                        ["$schema"] = "http://adaptivecards.io/schemas/adaptive-card.json",
                        ["type"] = "AdaptiveCard",
                        ["version"] = "1.2",
                        ["body"] = new[]
                        {
                            new
                            {
                                Type = "RichTextBlock",
                                Inlines = new[] { new { Type = "TextRun", Text = Text(source, change) } },
                            },
                        },
                    },
                },
            },
        };

    private static string Text(string source, AlertEvent change) =>
        TextFile.Excerpt(
            $"{(source == PublishOptions.Live ? "" : $"[{source}] ")}{(change.Firing ? change.Alert.Severity.ToString().ToUpperInvariant() : "RESOLVED")} "
                + $"{change.Alert.Name} at {IsoTime.Format(change.Time)}. {change.Summary}",
            LongestText
        );
}

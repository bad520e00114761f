using Plimsoll.Contracts;
using Plimsoll.Domain.Wording;
using Plimsoll.Feeds.Text;

namespace Plimsoll.Publish.Hooks;

/// <summary>The change of an alert as plain text for people.</summary>
internal static class NoticeText
{
    // With the other lines, a notice stays within the 4,000 characters that Slack shows.
    private const int LongestSummary = 2000;

    /// <summary>What has happened, what to do, when it was, and where to look.</summary>
    public static string Describe(HookPost post)
    {
        var change = post.Change;
        string?[] lines =
        [
            $"{State(post)} {TextFile.Excerpt(change.Summary, LongestSummary)}",
            change.Reminder?.Latest,
            change.Action is null ? null : $"What to do: {change.Action}",
            Standing(change),
            post.LinkTo(change.Alert),
        ];
        return string.Join('\n', lines.OfType<string>());
    }

    /// <summary>The words with which a notice begins, such as CRITICAL or "[replay] RESOLVED".</summary>
    public static string State(HookPost post)
    {
        var change = post.Change;
        var origin = post.IsLive ? "" : $"[{post.SourceTag}] ";
        if (!change.Firing)
        {
            return origin + (change.Reason is null ? "RESOLVED" : $"ENDED ({change.Reason})");
        }

        var severity = change.Alert.Severity.ToString().ToUpperInvariant();
        return change.Reminder is null ? origin + severity : $"{origin}{severity} REMINDER";
    }

    private static string Standing(AlertEvent change)
    {
        var when = $"{(change.Firing ? "Fired" : "Ended")} at {Phrases.Moment(change.Time)}.";
        if (change is { Firing: true, Acknowledged.Who: var who })
        {
            return $"{when} Acknowledged by {who}.";
        }

        return change.Reminder is null ? when : $"{when} Nobody has acknowledged it.";
    }
}

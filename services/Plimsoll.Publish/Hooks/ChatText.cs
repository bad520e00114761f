using Plimsoll.Common;
using Plimsoll.Feeds.Text;

namespace Plimsoll.Publish.Hooks;

/// <summary>The change of an alert as plain text for people.</summary>
internal static class ChatText
{
    // The most characters in one message.
    private const int MaxLength = 2000;

    public static string Describe(HookPost post)
    {
        var change = post.Change;
        var origin = post.IsLive ? "" : $"[{post.SourceTag}] ";
        var end = change.Reason is null ? "RESOLVED" : $"ENDED ({change.Reason})";
        var state = change.Firing ? change.Alert.Severity.ToString().ToUpperInvariant() : end;
        var text = $"{origin}{state} {change.Alert.Name} at {IsoTime.Format(change.Time)}. {change.Summary}";
        return TextFile.Excerpt(text, MaxLength);
    }
}

namespace Plimsoll.Publish.Hooks.Kinds;

/// <summary>An incoming webhook of Slack.</summary>
internal sealed class SlackHook : HttpHookKind
{
    public override string Key => "slack";

    public override string StoredWord => "Slack";

    public override string Title => "Slack";

    public override bool HasSecretAddress => true;

    // Slack takes one message a second.
    public override TimeSpan Spacing => TimeSpan.FromSeconds(1);

    public override object Payload(HookPost post) => new { Text = Escape(NoticeText.Describe(post)), Mrkdwn = false };

    // Slack reads these three characters as links and mentions, even with Markdown off.
    private static string Escape(string text) => text.Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;");
}

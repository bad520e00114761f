namespace Plimsoll.Publish.Hooks.Kinds;

/// <summary>A webhook of Microsoft Teams, which takes Adaptive Cards.</summary>
internal sealed class TeamsHook : HttpHookKind
{
    public override string Key => "teams";

    public override string StoredWord => "Teams";

    public override string Title => "Teams";

    public override bool HasSecretAddress => true;

    // Teams takes four messages a second.
    public override TimeSpan Spacing => TimeSpan.FromMilliseconds(250);

    public override object Payload(HookPost post)
    {
        var attachment = new Dictionary<string, object?>
        {
            ["contentType"] = "application/vnd.microsoft.card.adaptive",
            ["contentUrl"] = null,
            ["content"] = Card(ChatText.Describe(post)),
        };
        return new { Type = "message", Attachments = new[] { attachment } };
    }

    private static Dictionary<string, object> Card(string text)
    {
        // A TextRun, unlike a TextBlock, is not read as Markdown.
        var run = new { Type = "TextRun", Text = text };
        var paragraph = new { Type = "RichTextBlock", Inlines = new[] { run } };
        return new Dictionary<string, object>
        {
            ["$schema"] = "http://adaptivecards.io/schemas/adaptive-card.json",
            ["type"] = "AdaptiveCard",
            ["version"] = "1.2",
            ["body"] = new[] { paragraph },
        };
    }
}
